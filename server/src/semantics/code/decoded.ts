// A value as XPath gets it, with its references replaced, and the way back to the document.
import { span, type Span } from '@xylem/parser/diagnostics';
import { type Doctype, referencesIn } from '@xylem/parser/syntax';

/** What the entities of one value may add, and how deeply they may nest. */
const LONGEST_EXPANSION = 100_000;
const DEEPEST_ENTITY = 20;

/** The span is the replacement in the decoded text. */
interface Replacement extends Span {
  readonly written: Span;
  readonly isEntity: boolean;
}

/** Undefined when it, or an entity within it, is not known or passes a limit. */
export function entityText(
  name: string,
  doctype: Doctype,
  budget = { left: LONGEST_EXPANSION },
  depth = 0,
): string | undefined {
  const raw = depth < DEEPEST_ENTITY ? doctype.replacementText(name) : undefined;
  if (raw === undefined || (budget.left -= raw.length + 1) < 0) return undefined;
  let [text, copied] = ['', 0];
  for (const { start, end, name: inner = '', character } of referencesIn(raw)) {
    const replacement = character ?? entityText(inner, doctype, budget, depth + 1);
    if (replacement === undefined) return undefined;
    text += raw.slice(copied, start) + replacement;
    copied = end;
  }
  return text + raw.slice(copied);
}

export class Decoded {
  readonly text: string;
  /** The references whose text is not known. They are left as they are written. */
  readonly unknown: Span[] = [];
  private readonly replacements: Replacement[] = [];

  /** `raw` stands at `start`. Without a `doctype` it is taken literally, as in a CDATA section. */
  constructor(
    raw: string,
    private readonly start: number,
    doctype: Doctype | undefined,
  ) {
    let [text, copied] = ['', 0];
    const budget = { left: LONGEST_EXPANSION };
    if (doctype !== undefined && raw.includes('&')) {
      for (const { start: from, end, name = '', character } of referencesIn(raw)) {
        const written = span(start + from, start + end);
        const replacement = character ?? entityText(name, doctype, budget);
        if (replacement === undefined) {
          this.unknown.push(written);
          continue;
        }
        text += raw.slice(copied, from);
        this.replacements.push({
          start: text.length,
          end: text.length + replacement.length,
          written,
          isEntity: character === undefined,
        });
        text += replacement;
        copied = end;
      }
    }
    this.text = text + raw.slice(copied);
  }

  /** Where a part of the text is written. What comes from a reference has the whole of that. */
  written({ start, end }: Span): Span {
    const from = this.writtenAt(start, 'start');
    return span(from, end > start ? this.writtenAt(end - 1, 'end') : from);
  }

  /** The place in the text of an offset in the document. */
  indexAt(offset: number): number {
    const last = this.lastWhere(({ written }) => written.start < offset);
    return last ? last.end + Math.max(0, offset - last.written.end) : offset - this.start;
  }

  touchesEntity({ start, end }: Span): boolean {
    const last = this.lastWhere((each) => each.start < end);
    return last !== undefined && last.isEntity && last.end > start;
  }

  private writtenAt(index: number, side: 'start' | 'end'): number {
    const last = this.lastWhere(({ start }) => start <= index);
    if (last && index < last.end) return last.written[side];
    return (last ? last.written.end + index - last.end : this.start + index) + Number(side === 'end');
  }

  private lastWhere(test: (replacement: Replacement) => boolean): Replacement | undefined {
    let [low, high] = [0, this.replacements.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (test(this.replacements[middle])) low = middle + 1;
      else high = middle;
    }
    return low === 0 ? undefined : this.replacements[low - 1];
  }
}
