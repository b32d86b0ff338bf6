// For a caller that knows which token to expect. Each reads and compares in one pass what `Scanner.scan` would read as
// that token without a problem, and otherwise leaves the work to it. `offset` is what `Scanner.cover` gave for `start`.
import { Ch } from './characters';
import { UNITS } from './units';
import { followsOpener } from './usual';

/** The code units of a well-formed name. They are quicker to compare than a string. */
export type NameCodes = readonly number[];

export function standsAt(name: NameCodes, text: string, start: number): boolean {
  for (let i = 0; i < name.length; i++) if (name[i] !== text.charCodeAt(start + i)) return false;
  return true;
}

/** The index in the units after `name`, or -1 if it does not stand at `index`. No name holds their closing zero. */
function after(name: NameCodes, index: number): number {
  const units = UNITS;
  for (let i = 0; i < name.length; i++) if (name[i] !== units[index + i]) return -1;
  return index + name.length;
}

/** Whether the `<` at `start` is followed by this name, and then by what usually ends one. */
export function startsTag(start: number, offset: number, name: NameCodes): boolean {
  const end = after(name, start + 1 - offset);
  const next = end < 0 ? 0 : UNITS[end];
  return next === Ch.GreaterThan || next === Ch.Space || next === Ch.Slash;
}

/** The end of the tag whose `</` is at `start`, if it is `</name>`; otherwise -1. */
export function skipEndTag(start: number, offset: number, name: NameCodes): number {
  const end = after(name, start + 2 - offset);
  return end >= 0 && UNITS[end] === Ch.GreaterThan ? end + offset + 1 : -1;
}

/** The end of the spaces after the line feed at `start`, if a tag or a comment follows them; otherwise -1. */
export function skipIndentation(start: number, offset: number, table: Uint8Array): number {
  const units = UNITS;
  let i = start + 1 - offset;
  while (units[i] === Ch.Space) i++;
  return units[i] === Ch.LessThan && followsOpener(units[i + 1], table) ? i + offset : -1;
}
