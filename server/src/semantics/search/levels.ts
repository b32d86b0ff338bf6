import type { Element, SyntaxTree, Token } from '@xylem/parser/syntax';

export type Node = Element | Token;

/** A cursor costs far more than a step of the walker, so tasks that use them pause this often. */
export const NODES_PER_STEP = 64;

/**
 * The groups of siblings in a document, outer levels first. The caller adds the elements to descend into. Whatever
 * it leaves out is stepped over by the summaries, so a capped answer costs the same in a document of any size.
 */
export class Levels<Context> {
  private readonly queue: [Element, Context][] = [];

  constructor(
    private readonly tree: SyntaxTree,
    private readonly top: Context,
  ) {}

  descend(element: Element, context: Context): void {
    this.queue.push([element, context]);
  }

  *[Symbol.iterator](): Generator<[siblings: Iterable<Node>, context: Context]> {
    yield [this.tree.children(), this.top];
    for (const [element, context] of this.queue) yield [element.children(), context];
  }
}
