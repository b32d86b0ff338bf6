import { Ch, isLineBreak } from '../scanner/characters';
import type { Scanner } from '../scanner/scanner';

/** The layout of one token in a `TokenTable`. Offsets count from the start of the block. */
export const enum Slot {
  Start,
  End,
  Kind,
  Flags,
  NameStart,
  NameEnd,
  /** The width of the indentation before markup that is first on its line, or -1. */
  Indent,
  Size,
}

const TAB_WIDTH = 4;

/** The tokens of one block, packed. */
export class TokenTable {
  /** `size` is the number of slots in use. */
  constructor(
    public slots = new Int32Array(256 * Slot.Size),
    public size = 0,
  ) {}

  copy(): TokenTable {
    return new TokenTable(this.slots.slice(0, this.size), this.size);
  }

  /** Adds the token that the scanner has just read, in a block that starts at `base` of its text. */
  add(scanner: Scanner, base: number, indent: number): void {
    const at = this.size;
    if (at === this.slots.length) {
      const grown = new Int32Array(2 * at);
      grown.set(this.slots);
      this.slots = grown;
    }
    const slots = this.slots;
    slots[at + Slot.Start] = scanner.start - base;
    slots[at + Slot.End] = scanner.end - base;
    slots[at + Slot.Kind] = scanner.kind;
    slots[at + Slot.Flags] = scanner.flags;
    slots[at + Slot.NameStart] = scanner.nameStart - base;
    slots[at + Slot.NameEnd] = scanner.nameEnd - base;
    slots[at + Slot.Indent] = indent;
    this.size = at + Slot.Size;
  }

  /** The first slot of the token that holds `offset`. */
  slotAt(offset: number): number {
    let low = 0;
    let high = this.size / Slot.Size - 1;
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (this.slots[middle * Slot.Size] <= offset) low = middle;
      else high = middle - 1;
    }
    return low * Slot.Size;
  }
}

/**
 * `Slot.Indent` for the markup at `start`, in a block that starts at `base`. Markup never ends in white space, and a
 * block never starts between text and markup, so this stays in the block.
 */
export function indentation({ text, origin }: Scanner, start: number, base: number): number {
  let width = 0;
  for (let at = start - 1; at >= base; at--) {
    const code = text.charCodeAt(at);
    if (code === Ch.Space) width++;
    else if (code === Ch.Tab) width += TAB_WIDTH;
    else return isLineBreak(code) || (code === Ch.ByteOrderMark && at === origin) ? width : -1;
  }
  return base === origin ? width : -1;
}
