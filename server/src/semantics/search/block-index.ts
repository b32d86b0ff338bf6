import { span } from '@xylem/parser/diagnostics';
import type { Block, Scanner, SyntaxTree } from '@xylem/parser/syntax';
import { blocksAround } from './neighbourhood';
import { visitBlock } from './sieve';

/** Gathers facts that a token shows by itself, and keeps them with its block, so that an edit rereads one block. */
export class BlockIndex<Fact> {
  private readonly known = new WeakMap<Block, readonly Fact[]>();

  constructor(
    private readonly mayHold: (text: string) => boolean,
    private readonly factsOf: (scanner: Scanner) => Iterable<Fact>,
  ) {}

  /** The facts within `reach` of `offset`, in document order. */
  *around(tree: SyntaxTree, offset: number, reach: number): Generator<Fact> {
    for (const { block } of blocksAround(tree, offset, reach)) yield* this.known.get(block) ?? this.read(tree, block);
  }

  private read(tree: SyntaxTree, block: Block): readonly Fact[] {
    const facts: Fact[] = [];
    if (this.mayHold(block.text)) {
      visitBlock({ block, start: 0 }, tree.newScanner(), span(0, block.length), (scanner) => {
        for (const fact of this.factsOf(scanner)) facts.push(fact);
        return undefined;
      });
    }
    this.known.set(block, facts);
    return facts;
  }
}
