import { Ch } from '../scanner/characters';

/** Turns offsets into lines and columns, both from 1, in a text that is seen a part at a time and from front to back. */
export class LineCounter {
  line = 1;
  column = 1;
  private offset = 0;

  /** Moves forward to `offset` in `text`. */
  advance(text: string, offset: number): this {
    if (offset <= this.offset) return this;
    // Searching a slice keeps each search from running on to the end of a text with one long line.
    const part = text.slice(this.offset, offset);
    let lineStart = -1;
    for (let at = part.indexOf('\n'); at >= 0; at = part.indexOf('\n', at + 1)) {
      this.line++;
      lineStart = at + 1;
    }
    for (let at = part.indexOf('\r'); at >= 0; at = part.indexOf('\r', at + 1)) {
      if (text.charCodeAt(this.offset + at + 1) === Ch.LineFeed) continue;
      this.line++;
      lineStart = Math.max(lineStart, at + 1);
    }
    const isAtMark = this.line === 1 && this.column === 1 && part.charCodeAt(0) === Ch.ByteOrderMark;
    this.column = lineStart < 0 ? this.column + part.length - Number(isAtMark) : part.length - lineStart + 1;
    this.offset = offset;
    return this;
  }

  /** Goes on in a text that starts where this counter stands. */
  rebase(): void {
    this.offset = 0;
  }
}

export const positionIn = (text: string, offset: number): { readonly line: number; readonly column: number } =>
  new LineCounter().advance(text, offset);
