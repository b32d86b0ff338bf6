// What is left of a run of tags when every start tag that meets its own end tag has cancelled with it.
// A start tag can only cancel to its right and an end tag to its left, so the order of cancelling does not matter,
// and neither does where the blocks were cut.
import { sameText } from '../scanner/characters';
import { TokenFlag, TokenKind } from '../scanner/token';
import { Slot, type TokenTable } from './token-table';

export interface LooseTag {
  readonly opens: boolean;
  readonly name: string;
  readonly length: number;
  readonly indent: number;
  readonly flags: number;
}

export interface Residue {
  readonly tags: readonly LooseTag[];
  /** Apart from the tags, so that joining residues shares the tags and only shifts numbers. */
  readonly offsets: readonly number[];
  /** How often a start tag is followed by an end tag that it does not cancel. Joining never lowers it. */
  readonly clashes: number;
}

export const EMPTY_RESIDUE: Residue = { tags: [], offsets: [], clashes: 0 };

/** With more clashes than this, the indentation of a document says nothing about its structure. */
const MOST_CLASHES = 500;
export const UNALIGNED: Residue = { tags: [], offsets: [], clashes: Infinity };

/** Whether the layout of a pair leaves no doubt that it is one. */
const isAligned = (startIndent: number, endIndent: number, flags: number): boolean =>
  (endIndent < 0 || endIndent === startIndent) && (flags & TokenFlag.Doubtful) === 0;

export interface Residues {
  readonly byName: Residue;
  /** Undefined when some pair cancels by name alone, and the aligned residue needs a pass of its own. */
  readonly aligned: Residue | undefined;
}

/** Cancels the tags of one block, whose text starts at `base`. With `aligned`, names are not enough. */
export function reduce({ slots, size }: TokenTable, text: string, base: number, aligned: boolean): Residues {
  const left: number[] = [];
  let clashes = 0;
  let allAligned = true;
  for (let at = 0; at < size; at += Slot.Size) {
    const kind = slots[at + Slot.Kind];
    if (kind !== TokenKind.StartTag && kind !== TokenKind.EndTag) continue;
    const top = left.length > 0 ? left[left.length - 1] : -1;
    if (kind === TokenKind.EndTag && top >= 0 && slots[top + Slot.Kind] === TokenKind.StartTag) {
      const length = slots[at + Slot.NameEnd] - slots[at + Slot.NameStart];
      if (
        length === slots[top + Slot.NameEnd] - slots[top + Slot.NameStart] &&
        sameText(text, base + slots[top + Slot.NameStart], base + slots[at + Slot.NameStart], length)
      ) {
        const flags = slots[top + Slot.Flags] | slots[at + Slot.Flags];
        const fits = isAligned(slots[top + Slot.Indent], slots[at + Slot.Indent], flags);
        if (!fits) allAligned = false;
        if (fits || !aligned) {
          left.pop();
          continue;
        }
      }
      clashes++;
    }
    left.push(at);
  }
  const tags = left.map((at) => ({
    opens: slots[at + Slot.Kind] === TokenKind.StartTag,
    name: text.slice(base + slots[at + Slot.NameStart], base + slots[at + Slot.NameEnd]),
    length: slots[at + Slot.End] - slots[at],
    indent: slots[at + Slot.Indent],
    flags: slots[at + Slot.Flags],
  }));
  const residue = { tags, offsets: left.map((at) => slots[at]), clashes };
  return {
    byName: residue,
    aligned: allAligned || aligned ? (clashes > MOST_CLASHES ? UNALIGNED : residue) : undefined,
  };
}

/** Joins the residues of neighbours; the second starts `shift` after the first. */
export function joinResidues(first: Residue, second: Residue, shift: number, aligned: boolean): Residue {
  let kept = first.tags.length;
  let skipped = 0;
  let clashes = first.clashes + second.clashes;
  for (; kept > 0 && skipped < second.tags.length; kept--, skipped++) {
    const [start, end] = [first.tags[kept - 1], second.tags[skipped]];
    if (!start.opens || end.opens) break;
    if (start.name === end.name && (!aligned || isAligned(start.indent, end.indent, start.flags | end.flags))) continue;
    clashes++;
    break;
  }
  if (aligned && clashes > MOST_CLASHES) return UNALIGNED;
  const tags = first.tags.slice(0, kept).concat(second.tags.slice(skipped));
  const offsets = first.offsets.slice(0, kept).concat(second.offsets.slice(skipped).map((offset) => offset + shift));
  return { tags, offsets, clashes };
}
