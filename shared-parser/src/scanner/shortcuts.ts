// For a caller that knows which token to expect. Each reads and compares in one pass what `Scanner.scan` would read as
// that token without a problem, and otherwise leaves the work to it.
import { Ch, Class, skipRun } from './characters';
import type { Scanner } from './scanner';

/** From this many spaces on, the engine's own loop is quicker. */
const DEEP = 14;
const SPACES = / */y;

/** The code units of a well-formed name. They are quicker to compare than a string. */
export type NameCodes = readonly number[];

export function standsAt(name: NameCodes, text: string, start: number): boolean {
  for (let i = 0; i < name.length; i++) if (name[i] !== text.charCodeAt(start + i)) return false;
  return true;
}

/** Whether the `<` at `start` is followed by this name, and then by what usually ends one. */
export function startsTag(text: string, start: number, name: NameCodes): boolean {
  const end = start + 1 + name.length;
  if (end >= text.length) return false;
  const next = text.charCodeAt(end);
  return (next === Ch.GreaterThan || next === Ch.Space || next === Ch.Slash) && standsAt(name, text, start + 1);
}

/** The end of the tag whose `</` is at `start`, if it is `</name>`; otherwise -1. */
export function skipEndTag(text: string, start: number, name: NameCodes): number {
  const end = start + 2 + name.length;
  return end < text.length && text.charCodeAt(end) === Ch.GreaterThan && standsAt(name, text, start + 2) ? end + 1 : -1;
}

/** The end of the spaces after the line feed at `start`, if a tag or a comment follows them; otherwise -1. */
export function skipIndentation({ text, table }: Scanner, start: number): number {
  const last = text.length - 1;
  let at = start + 1;
  let code = 0;
  if (at + DEEP < last && text.charCodeAt(at + DEEP) === Ch.Space) at = Math.min(skipRun(text, at, SPACES), last);
  while (at < last && (code = text.charCodeAt(at)) === Ch.Space) at++;
  if (code !== Ch.LessThan) return -1;
  const next = text.charCodeAt(at + 1);
  return next === Ch.Slash || (table[next] & Class.NameStart) !== 0 || next === Ch.Exclamation ? at : -1;
}
