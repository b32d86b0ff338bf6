import { Ch, isLineBreak } from '../../scanner/characters';
import type { Scanner } from '../../scanner/scanner';
import type { Layout } from './layout';

/** Takes what a replay writes, as its differences from the source, in order. */
export interface ChangeSink {
  /** Whether this stretch of the source may change. */
  allows(start: number, end: number): boolean;
  add(start: number, end: number, text: string): void;
}

/** Stands on the token being replayed. A `TreeWalker` is one. */
export interface ReplaySource {
  /** Its text holds the token and the white space before it. */
  readonly scanner: Pick<Scanner, 'text' | 'start' | 'end' | 'nameEnd' | 'kind' | 'attributes' | 'attributeCount'> &
    Partial<Pick<Scanner, 'placeholders'>>;
  /** What to add to the scanner's offsets. */
  readonly base: number;
  readonly tree: { charCodeAt(offset: number): number };
}

/** The start of the last line in a stretch, or -1 if it has no line break. */
export function lastLineStart(text: string, start: number, end: number): number {
  while (end > start && !isLineBreak(text.charCodeAt(end - 1))) end--;
  return end > start ? end : -1;
}

const splitsLineEnd = (text: string, at: number): boolean =>
  at > 0 && text.charCodeAt(at - 1) === Ch.CarriageReturn && text.charCodeAt(at) === Ch.LineFeed;

/** Writes over stretches of the source, and passes on only what differs. Offsets are the scanner's. */
export class Reviser {
  constructor(
    readonly source: ReplaySource,
    readonly sink: ChangeSink,
    private readonly layout: Layout,
    private readonly maxBlankLines: number,
  ) {}

  /** Also beyond the scanner's text. NaN at the end of the document. */
  peek(at: number): number {
    const { scanner, base, tree } = this.source;
    return at < scanner.text.length ? scanner.text.charCodeAt(at) : tree.charCodeAt(base + at);
  }

  allows(start: number, end: number): boolean {
    return this.sink.allows(this.source.base + start, this.source.base + end);
  }

  /** False if the stretch may not change. */
  replace(start: number, end: number, text: string): boolean {
    if (!this.allows(start, end)) return false;
    this.record(start, end, text);
    return true;
  }

  /** Tidies the line breaks of white space, up to the start of its last line: no trailing spaces, few blank lines. */
  tidyBreaks(start: number, lineStart: number): void {
    const { text } = this.source.scanner;
    let breaks = 0;
    let hasSpaces = false;
    for (let at = start; at < lineStart; at++) {
      if (!isLineBreak(text.charCodeAt(at))) hasSpaces = true;
      else if (!splitsLineEnd(text, at + 1)) breaks++;
    }
    const kept = Math.min(breaks, this.maxBlankLines + 1);
    if (hasSpaces || kept < breaks) this.record(start, lineStart, this.layout.lineEnd.repeat(kept));
  }

  private record(start: number, end: number, text: string): void {
    const { scanner, base } = this.source;
    const old = scanner.text;
    let first = 0;
    let last = text.length;
    for (; start < end && first < last && old.charCodeAt(start) === text.charCodeAt(first); first++) start++;
    for (; start < end && first < last && old.charCodeAt(end - 1) === text.charCodeAt(last - 1); last--) end--;
    if (start === end && first === last) return;
    // An editor has no position between CR and LF.
    if (first > 0 && splitsLineEnd(old, start)) [start, first] = [start - 1, first - 1];
    if (last < text.length && splitsLineEnd(old, end)) [end, last] = [end + 1, last + 1];
    if (this.allows(start, end)) this.sink.add(base + start, base + end, text.slice(first, last));
  }
}
