import type { Scanner } from '../scanner/scanner';
import { TokenKind } from '../scanner/token';
import { blockAt } from './rope';
import type { SyntaxTree } from './tree';

interface Correction {
  readonly offset: number;
  /** What the token at the offset counts as; undefined for an end that is implied before it. */
  readonly kind: TokenKind | undefined;
}

/**
 * Reads a tree from start to end without making objects, for work on the whole document. Tags come as repaired: every
 * `StartTag` gets its `EndTag`, an implied one if need be, and a stray end tag comes as `Garbage`. A tree never
 * changes, so a walk may pause for as long as it likes.
 */
export class TreeWalker {
  /** Stands on the current token, unless that is implied. Add `base` to its offsets. */
  readonly scanner: Scanner;
  base = 0;
  kind: TokenKind = TokenKind.Text;
  /** Whether this is the end of an element that has no end tag. It is empty. */
  implied = false;
  start: number;
  end: number;
  private blockEnd = 0;
  /** The next one last. */
  private readonly corrections: Correction[];
  private nextCorrection: number;
  /** Kept only where there is no repair to say which tags lack a partner; otherwise -1. */
  private depth: number;

  /** `from` must be a token boundary, such as the start of an element. */
  constructor(
    readonly tree: SyntaxTree,
    from = 0,
  ) {
    this.scanner = tree.newScanner();
    this.start = this.end = from;
    this.depth = tree.structure.isOverwhelmed ? 0 : -1;
    this.corrections = correctionsOf(tree).filter(
      ({ offset, kind }) => offset > from || (offset === from && kind !== undefined),
    );
    this.nextCorrection = this.corrections.at(-1)?.offset ?? -1;
  }

  /** Moves to the next token. False at the end of the document. */
  next(): boolean {
    const start = (this.start = this.end);
    if (start === this.nextCorrection) return this.nextCorrected();
    this.implied = false;
    return this.depth < 0 ? this.scan(start) : this.nextCounted();
  }

  /** The name of the current tag or DOCTYPE, or the target of the current instruction. */
  get name(): string {
    return this.scanner.text.slice(this.scanner.nameStart, this.scanner.nameEnd);
  }

  get text(): string {
    return this.implied ? '' : this.scanner.text.slice(this.scanner.start, this.scanner.end);
  }

  private scan(start: number): boolean {
    if (start >= this.blockEnd) {
      if (start >= this.tree.length) return false;
      const { block, start: base } = blockAt(this.tree.rope, start);
      block.prepare(this.scanner);
      this.base = base;
      this.blockEnd = base + block.length;
    }
    this.kind = this.scanner.scan(start - this.base);
    this.end = this.base + this.scanner.end;
    return true;
  }

  private nextCounted(): boolean {
    this.implied = !this.scan(this.start);
    if (this.implied && this.depth === 0) return false;
    if (this.implied) this.kind = TokenKind.EndTag;
    if (this.kind === TokenKind.StartTag) this.depth++;
    else if (this.kind === TokenKind.EndTag) {
      if (this.depth === 0) this.kind = TokenKind.Garbage;
      else this.depth--;
    }
    return true;
  }

  private nextCorrected(): boolean {
    const kind = this.corrections.pop()?.kind;
    this.nextCorrection = this.corrections.at(-1)?.offset ?? -1;
    this.implied = kind === undefined;
    if (!this.implied) this.scan(this.start);
    this.kind = kind ?? TokenKind.EndTag;
    return true;
  }
}

function correctionsOf({ structure }: SyntaxTree): Correction[] {
  const corrections: Correction[] = structure.strays.map(({ start }) => ({ offset: start, kind: TokenKind.Garbage }));
  for (const { startTag, endTag, end } of structure.elements) {
    if (!startTag.opens) corrections.push({ offset: startTag.start, kind: TokenKind.StartTag });
    if (endTag === undefined) corrections.push({ offset: end, kind: undefined });
    else if (endTag.opens) corrections.push({ offset: endTag.start, kind: TokenKind.EndTag });
  }
  return corrections.sort((a, b) => b.offset - a.offset || Number(a.kind === undefined) - Number(b.kind === undefined));
}
