// Finds what a misspelt name or value was meant to be, among any number of candidates.
import { slipsBetween } from '@xylem/parser/diagnostics';
import { type ExpandedName, sameName } from '@xylem/parser/syntax';

/** Comparing is slow, and is done for each error. */
const MOST_COMPARED = 600;
const MOST_SLIPS = 3;
/** The wrong namespace is a smaller mistake than a wrong letter. */
const OTHER_NAMESPACE = 0.5;

/** The candidates that `name` may be a misspelling of, the likeliest first. */
export function similarTo<T extends { readonly name: ExpandedName }>(name: ExpandedName, candidates: Iterable<T>): T[] {
  const found: { candidate: T; slips: number }[] = [];
  const lowerCase = name.localName.toLowerCase();
  let compared = 0;
  for (const candidate of candidates) {
    const { namespace, localName } = candidate.name;
    if (Math.abs(localName.length - name.localName.length) > MOST_SLIPS || sameName(name, candidate.name)) continue;
    if (++compared > MOST_COMPARED && localName.toLowerCase() !== lowerCase) continue;
    const slips = slipsBetween(name.localName, localName) + (namespace === name.namespace ? 0 : OTHER_NAMESPACE);
    if (slips < Infinity) found.push({ candidate, slips });
  }
  return found.sort((a, b) => a.slips - b.slips).map(({ candidate }) => candidate);
}

/** In a shorter name, one other letter makes another word as often as a slip. */
const SHORTEST_MENDED = 4;

export const digitsOf = (name: string): string => name.replace(/\D/g, '');

/**
 * Whether `name` can only be a misspelling of `meant`: it differs in case or prefix, or by one slip that is no digit,
 * and none of the `rivals` is as close.
 */
export function isEvidently(
  name: ExpandedName,
  meant: ExpandedName,
  rivals: Iterable<{ readonly name: ExpandedName }>,
): boolean {
  const slips = slipsBetween(name.localName, meant.localName);
  const isSlip = slips === 1 && name.namespace === meant.namespace && meant.localName.length >= SHORTEST_MENDED;
  if (slips > 0 && !(isSlip && digitsOf(name.localName) === digitsOf(meant.localName))) return false;
  return !similarTo(name, rivals).some(
    (rival) => !sameName(rival.name, meant) && slipsBetween(name.localName, rival.name.localName) <= slips,
  );
}

export const closestTo = <T extends { readonly name: ExpandedName }>(
  name: ExpandedName,
  candidates: Iterable<T>,
): T | undefined => similarTo(name, candidates).at(0);

export function closestValue(value: string, candidates: Iterable<string>): string | undefined {
  const named: { name: ExpandedName }[] = [];
  for (const localName of candidates)
    if (named.push({ name: { namespace: '', localName } }) >= 10 * MOST_COMPARED) break;
  return closestTo({ namespace: '', localName: value }, named)?.name.localName;
}
