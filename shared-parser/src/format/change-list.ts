import type { Span, TextChange } from '../diagnostics/problem';
import type { ChangeSink } from '../stream/writer/reviser';
import { type Task, TOKENS_PER_STEP } from '../task';

interface Text {
  readonly length: number;
  slice(start: number, end: number): string;
}

/** Editors slow down with more edits than this. */
const MOST_EDITS = 10_000;
/** The most source that one coalesced edit covers, so that each is a short step. */
const LONGEST_EDIT = 65_536;

const PAGE_BITS = 10;
const PAGE_SIZE = 1 << PAGE_BITS;
const NOTHING = /^/;

/** Changes in document order. They are packed, because a long one-line file has millions. */
export class ChangeList implements ChangeSink, Iterable<TextChange> {
  size = 0;
  /** By how many characters they lengthen the text. */
  growth = 0;
  /** One long array would stall the server each time that it grew. */
  private readonly pages: { readonly bounds: Int32Array; readonly texts: string[] }[] = [];
  /** Sorted and apart. */
  private readonly ranges: Span[] | undefined;

  /** With `ranges`, only what lies inside one of them may change. */
  constructor(ranges?: readonly Span[]) {
    this.ranges = ranges && merged(ranges);
  }

  allows(start: number, end: number): boolean {
    const { ranges } = this;
    if (ranges === undefined) return true;
    let [low, high] = [0, ranges.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      // A range that ends at the start of a line does not include that line's indentation.
      if (ranges[middle].end <= start) low = middle + 1;
      else high = middle;
    }
    return low < ranges.length && ranges[low].start <= start && end <= ranges[low].end;
  }

  add(start: number, end: number, text: string): void {
    const slot = this.size++ & (PAGE_SIZE - 1);
    if (slot === 0) this.pages.push({ bounds: new Int32Array(2 * PAGE_SIZE), texts: [] });
    const { bounds, texts } = this.pages[this.pages.length - 1];
    bounds[2 * slot] = start;
    bounds[2 * slot + 1] = end;
    texts.push(text);
    this.growth += text.length - (end - start);
  }

  startOf(index: number): number {
    return this.pages[index >> PAGE_BITS].bounds[2 * (index & (PAGE_SIZE - 1))];
  }

  endOf(index: number): number {
    return this.pages[index >> PAGE_BITS].bounds[2 * (index & (PAGE_SIZE - 1)) + 1];
  }

  textOf(index: number): string {
    return this.pages[index >> PAGE_BITS].texts[index & (PAGE_SIZE - 1)];
  }

  *[Symbol.iterator](): Generator<TextChange> {
    for (let i = 0; i < this.size; i++) yield { start: this.startOf(i), end: this.endOf(i), text: this.textOf(i) };
  }

  applyTo(text: string): string {
    let result = '';
    let copied = 0;
    for (let first = 0; first < this.size; first += PAGE_SIZE) {
      const limit = Math.min(first + PAGE_SIZE, this.size);
      result += this.applyBetween(text, copied, this.endOf(limit - 1), first, limit);
      copied = this.endOf(limit - 1);
    }
    return result + text.slice(copied);
  }

  /** The text from `start` to `end`, with the changes from `first` up to `limit`, which lie in it. */
  applyBetween(text: Text, start: number, end: number, first: number, limit: number): string {
    const source = text.slice(start, end);
    let result = '';
    let copied = 0;
    for (let i = first; i < limit; i++) {
      result += source.slice(copied, this.startOf(i) - start) + this.textOf(i);
      copied = this.endOf(i) - start;
    }
    return flattened(result + source.slice(copied));
  }

  /** The changes as they are, or, if there are very many, with the closest ones joined. */
  *toEdits(text: Text): Task<TextChange[]> {
    if (this.size <= MOST_EDITS) return [...this];
    const reach = yield* this.joiningDistance();
    const edits: TextChange[] = [];
    for (let first = 0, limit = 1; first < this.size; first = limit++) {
      const start = this.startOf(first);
      const joins = (i: number): boolean =>
        this.startOf(i) - this.endOf(i - 1) < reach && this.endOf(i) - start <= LONGEST_EDIT;
      while (limit < this.size && joins(limit)) limit++;
      const end = this.endOf(limit - 1);
      edits.push({ start, end, text: this.applyBetween(text, start, end, first, limit) });
      yield;
    }
    return edits;
  }

  /** The least power of two such that joining changes closer than it leaves few enough. */
  private *joiningDistance(): Task<number> {
    const countByBits = new Int32Array(33);
    for (let i = 1; i < this.size; i++) {
      countByBits[32 - Math.clz32(this.startOf(i) - this.endOf(i - 1))]++;
      if (i % (64 * TOKENS_PER_STEP) === 0) yield;
    }
    let bits = 0;
    for (let left = this.size - countByBits[0]; left > MOST_EDITS; left -= countByBits[bits]) bits++;
    return 2 ** bits;
  }
}

/** V8 keeps a sum of strings as a tree of its parts, many times the size of the text, until it is first searched. */
function flattened(text: string): string {
  NOTHING.test(text);
  return text;
}

function merged(ranges: readonly Span[]): Span[] {
  const result: Span[] = [];
  for (const { start, end } of ranges.toSorted((a, b) => a.start - b.start)) {
    const last = result.at(-1);
    if (last === undefined || last.end < start) result.push({ start, end });
    else result[result.length - 1] = { start: last.start, end: Math.max(last.end, end) };
  }
  return result;
}
