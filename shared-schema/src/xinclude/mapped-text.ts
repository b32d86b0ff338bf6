// Text that is put together from several files, and knows where each stretch came from.
import type { Span } from '@xylem/parser/diagnostics';
import { parse, type SyntaxTree, type Task } from '@xylem/parser/syntax';

/** One file of an assembled document. */
export interface Part {
  readonly uri: string;
  readonly tree: SyntaxTree;
}

/** A span in one of the files. */
export interface Origin extends Span {
  readonly part: Part;
  /** `copied` text stands there as it is, `derived` text is what stands there means, and nobody wrote `added` text. */
  readonly kind: 'copied' | 'derived' | 'added';
}

interface Segment extends Origin {
  /** Where it starts in the mapped text. */
  readonly offset: number;
}

/** The span is that of what took the place of an `xi:include`. */
export interface Inclusion {
  start: number;
  end: number;
  /** Where problems of the include are shown. */
  readonly at: Origin;
  /** The qualified name of the include. */
  readonly name: string;
}

/** The index of the first item whose key is at least `value`. */
export function firstFrom<Item>(items: readonly Item[], value: number, keyOf: (item: Item) => number): number {
  let [low, high] = [0, items.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (keyOf(items[middle]) < value) low = middle + 1;
    else high = middle;
  }
  return low;
}

export class MappedText {
  constructor(
    readonly tree: SyntaxTree,
    private readonly segments: readonly Segment[],
    /** By their starts, outer ones first. */
    readonly inclusions: readonly Inclusion[],
  ) {}

  static of(part: Part): MappedText {
    return new MappedText(part.tree, [{ part, kind: 'copied', offset: 0, start: 0, end: part.tree.length }], []);
  }

  /** A span that runs on into another file is cut where it leaves its own. */
  originOf({ start, end }: Span): Origin {
    const first = this.segments[this.indexAt(start)];
    if (first.kind !== 'copied') return first;
    const last = this.segments[this.indexAt(Math.max(start, end - 1))];
    const goesOn = last === first || (last.part === first.part && last.kind === 'copied' && last.start >= first.end);
    const to = goesOn ? last.start + end - last.offset : first.end;
    return { part: first.part, kind: 'copied', start: first.start + start - first.offset, end: to };
  }

  /** The very same text in the file at `uri`, if it stands there in one piece. */
  copyIn(uri: string, { start, end }: Span): Span | undefined {
    for (const at of start === end ? [start, start - 1] : [start]) {
      const segment = this.segments[this.indexAt(at)];
      const shift = segment.start - segment.offset;
      if (segment.kind === 'copied' && segment.part.uri === uri && end + shift <= segment.end)
        return { start: start + shift, end: end + shift };
    }
    return undefined;
  }

  /** Where a place in one of the files first appears. */
  offsetOf(uri: string, offset: number): number | undefined {
    const holds = ({ part, kind, start, end }: Segment): boolean =>
      kind === 'copied' && part.uri === uri && start <= offset && offset < end;
    const segment = this.segments.find(holds);
    return segment && segment.offset + offset - segment.start;
  }

  /** The stretches of a span, each with its text. */
  *piecesOf(start: number, end: number): Generator<[text: string, origin: Origin]> {
    for (let i = this.indexAt(start), at = start; at < end; i++) {
      const to = Math.min(end, this.segments.at(i + 1)?.offset ?? end);
      yield [this.tree.slice(at, to), this.originOf({ start: at, end: to })];
      at = to;
    }
  }

  private indexAt(offset: number): number {
    return Math.max(0, firstFrom(this.segments, offset + 1, (segment) => segment.offset) - 1);
  }
}

/** How much is parsed between two pauses, at the least. */
const CHARACTERS_PER_STEP = 1 << 16;

export class TextBuilder {
  length = 0;
  /** How much of it includes have brought in. */
  included = 0;
  readonly inclusions: Inclusion[] = [];
  private readonly texts: string[] = [];
  private readonly segments: Segment[] = [];

  write(text: string, { part, kind, start, end }: Origin): void {
    if (text === '') return;
    const last = this.segments.at(-1);
    const isAlike = last?.part === part && last.kind === kind;
    if (isAlike && kind === 'copied' && last.end === start) this.segments[this.segments.length - 1] = { ...last, end };
    else if (!isAlike || kind === 'copied' || last.start !== start)
      this.segments.push({ part, kind, start, end, offset: this.length });
    this.texts.push(text);
    this.length += text.length;
  }

  copy(from: MappedText, start: number, end: number): void {
    for (const [text, origin] of from.piecesOf(start, end)) this.write(text, origin);
  }

  /** Takes over the inclusions within a node that has just been copied to `offset`, with changes to its first tag. */
  adopt({ inclusions }: MappedText, node: Span, offset: number): void {
    const shift = this.length - node.end;
    for (let i = firstFrom(inclusions, node.start, ({ start }) => start); inclusions[i]?.start < node.end; i++) {
      const { start, end } = inclusions[i];
      const from = start === node.start ? offset : start + shift;
      this.inclusions.push({ ...inclusions[i], start: from, end: Math.min(end, node.end) + shift });
    }
  }

  *finish(part: Part, options: SyntaxTree['options']): Task<MappedText> {
    const text = this.texts.join('');
    let tree = parse(text.slice(0, CHARACTERS_PER_STEP), options);
    while (tree.length < text.length) {
      yield;
      // A step may end within a huge token, which the next then scans again. Growing steps keep that linear.
      const last = tree.tokenAt(tree.length - 1);
      const step = Math.max(CHARACTERS_PER_STEP, tree.length - (last?.start ?? 0));
      const cut = text.indexOf('>', tree.length + step) + 1 || text.length;
      tree = tree.edit(tree.length, tree.length, text.slice(tree.length, cut));
    }
    const nothing: Segment = { part, kind: 'added', offset: 0, start: 0, end: 0 };
    return new MappedText(tree, this.segments.length > 0 ? this.segments : [nothing], this.inclusions);
  }
}
