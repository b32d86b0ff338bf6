import { Ch, sameText } from '../scanner/characters';
import type { Scanner } from '../scanner/scanner';
import { TokenKind } from '../scanner/token';
import { UNITS } from '../scanner/units';
import { bounded, isAligned, type LooseTag, type Residue } from './residue';
import { Slot, TokenTable } from './token-table';

/** Makes the residue of one block while it is scanned. */
export class LooseTags {
  /** The tags that have not cancelled so far. */
  private readonly stack = new TokenTable(new Int32Array(16 * Slot.Size));
  private text = '';
  private base = 0;
  private aligned = false;
  private allAligned = true;

  /** Starts on a block at `base` of `text`. With `aligned`, names are not enough for tags to cancel. */
  reset(text: string, base: number, aligned: boolean): this {
    this.text = text;
    this.base = base;
    this.aligned = aligned;
    this.allAligned = true;
    this.stack.size = 0;
    return this;
  }

  get count(): number {
    return this.stack.size / Slot.Size;
  }

  /** Takes the start or end tag that the scanner has just read. */
  add(scanner: Scanner, indent: number): void {
    const { kind, nameStart, nameEnd, flags } = scanner;
    const isDue = kind === TokenKind.EndTag && nameEnd - nameStart === this.dueLength() && this.isDueAt(nameStart);
    if (!(isDue && this.cancel(indent, flags))) this.stack.add(scanner, this.base, indent);
  }

  /** If the `</` at `start` is the end tag that is due, takes it and gives its end; otherwise -1. */
  skipEndTag(start: number, offset: number, indent: number): number {
    const { slots, size } = this.stack;
    const units = UNITS;
    const length = this.dueLength();
    if (length <= 0) return -1;
    const own = this.base + slots[size - Slot.Size + Slot.NameStart] - offset;
    const other = start + 2 - offset;
    // The start tag is no longer among the units.
    if (own < 0) return -1;
    for (let i = 0; i < length; i++) if (units[own + i] !== units[other + i] || units[other + i] === 0) return -1;
    return units[other + length] === Ch.GreaterThan && this.cancel(indent, 0) ? start + length + 3 : -1;
  }

  toResidue(): Residue {
    const { text, base, allAligned } = this;
    const { slots, size } = this.stack;
    const tags: LooseTag[] = [];
    const offsets: number[] = [];
    for (let at = 0; at < size; at += Slot.Size) {
      offsets.push(slots[at]);
      tags.push({
        opens: slots[at + Slot.Kind] === TokenKind.StartTag,
        name: text.slice(base + slots[at + Slot.NameStart], base + slots[at + Slot.NameEnd]),
        length: slots[at + Slot.End] - slots[at],
        indent: slots[at + Slot.Indent],
        flags: slots[at + Slot.Flags],
      });
    }
    // The copies keep no room for more.
    return bounded({ tags: tags.slice(), offsets: offsets.slice(), allAligned }, this.aligned);
  }

  /** The length of the name of the end tag that is due, or -1 if the last loose tag is no start tag. */
  private dueLength(): number {
    const { slots, size } = this.stack;
    const top = size - Slot.Size;
    if (top < 0 || slots[top + Slot.Kind] !== TokenKind.StartTag) return -1;
    return slots[top + Slot.NameEnd] - slots[top + Slot.NameStart];
  }

  private isDueAt(nameStart: number): boolean {
    const { slots, size } = this.stack;
    const start = slots[size - Slot.Size + Slot.NameStart];
    return sameText(this.text, this.base + start, nameStart, slots[size - Slot.Size + Slot.NameEnd] - start);
  }

  private cancel(indent: number, flags: number): boolean {
    const { stack } = this;
    const top = stack.size - Slot.Size;
    if (!isAligned(stack.slots[top + Slot.Indent], indent, stack.slots[top + Slot.Flags] | flags)) {
      if (this.aligned) return false;
      this.allAligned = false;
    }
    stack.size = top;
    return true;
  }
}
