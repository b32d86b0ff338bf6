// What is left of a run of tags when every start tag that meets its own end tag has cancelled with it.
// A start tag can only cancel to its right and an end tag to its left, so the order of cancelling does not matter,
// and neither does where the blocks were cut.
import { TokenFlag } from '../scanner/token';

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
  /** Whether every pair that cancelled was aligned, so that both kinds of residue are the same. */
  readonly allAligned: boolean;
}

/** Stands for a residue too long to keep. */
export const OVERFLOW: Residue = { tags: [], offsets: [], allAligned: false };

/** With more loose tags than this, a document is too broken for a search among explanations. */
export const MOST_LOOSE_TAGS = 20_000;
/** With more than this, the indentation of a document says nothing about its structure. */
const MOST_MISALIGNED_TAGS = 1000;

/**
 * Only the end tags at the start and the start tags at the end can still cancel. What lies between them stays in
 * every longer stretch, so an overflow here is one for the whole document, wherever it was cut.
 */
export function bounded(residue: Residue, aligned: boolean): Residue {
  const { tags } = residue;
  const limit = aligned ? MOST_MISALIGNED_TAGS : MOST_LOOSE_TAGS;
  if (tags.length <= limit) return residue;
  const first = tags.findIndex(({ opens }) => opens);
  return first >= 0 && tags.findLastIndex(({ opens }) => !opens) - first >= limit ? OVERFLOW : residue;
}

/** Whether the layout of a pair leaves no doubt that it is one. */
export const isAligned = (startIndent: number, endIndent: number, flags: number): boolean =>
  (endIndent < 0 || endIndent === startIndent) && (flags & TokenFlag.Doubtful) === 0;

/** The aligned residue of a stretch, where its residue by name already is that. */
export const asAligned = (byName: Residue): Residue | undefined =>
  byName.allAligned ? bounded(byName, true) : undefined;

/** Joins the residues of neighbours. The second starts `shift` after the first, and is only asked for if needed. */
export function joinResidues(first: Residue, getSecond: () => Residue, shift: number, aligned: boolean): Residue {
  const second = first === OVERFLOW ? OVERFLOW : getSecond();
  if (second === OVERFLOW) return OVERFLOW;
  let kept = first.tags.length;
  let skipped = 0;
  let allAligned = first.allAligned && second.allAligned;
  for (; kept > 0 && skipped < second.tags.length; kept--, skipped++) {
    const start = first.tags[kept - 1];
    const end = second.tags[skipped];
    if (!start.opens || end.opens || start.name !== end.name) break;
    if (isAligned(start.indent, end.indent, start.flags | end.flags)) continue;
    if (aligned) break;
    allAligned = false;
  }
  // An array that is pushed to keeps room for a dozen more, and a large document has tens of thousands of these.
  const tags = first.tags.slice(0, kept).concat(second.tags.slice(skipped));
  const offsets = first.offsets.slice(0, kept).concat(second.offsets.slice(skipped));
  for (let i = kept; i < offsets.length; i++) offsets[i] += shift;
  return bounded({ tags, offsets, allAligned }, aligned);
}
