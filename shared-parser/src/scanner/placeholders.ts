// A placeholder is text between a template's delimiters, such as `${port}`. It is opaque: no rule applies inside it.
import { Class } from './characters';
import { LOOKAHEAD } from './lookahead';
import type { Scanner } from './scanner';

export type Delimiters = readonly [opener: string, closer: string];

/** As in `${a:${b}}`. The bound also keeps many unclosed openers cheap. */
const DEEPEST_NESTING = 8;
/** One character for both ends, as in `@version@`, also occurs in addresses, which must not pair across markup. */
const ENDS_A_WORD = /[\s<>"']/;

/** The pairs in force, the longest opener first. Undefined if there are none. */
export function usableDelimiters(pairs: readonly Delimiters[] = []): readonly Delimiters[] | undefined {
  const usable = pairs
    .map(([opener, closer]): Delimiters => [opener.trim(), closer.trim()])
    .filter(([opener, closer]) => opener !== '' && closer !== '');
  return usable.length === 0 ? undefined : usable.sort(([a], [b]) => b.length - a.length);
}

const tables = new WeakMap<readonly Delimiters[], { plain: Uint8Array; stopping: Uint8Array }>();

/** A character table in which whatever may start a placeholder needs a second look. */
export function stoppingAtOpeners(plain: Uint8Array, pairs: readonly Delimiters[]): Uint8Array {
  const known = tables.get(pairs);
  if (known?.plain === plain) return known.stopping;
  const stopping = plain.slice();
  for (const [opener] of pairs) stopping[opener.charCodeAt(0)] &= ~(Class.PlainText | Class.PlainValue);
  tables.set(pairs, { plain, stopping });
  return stopping;
}

/** The end of the placeholder that starts at `start`, or `start`. An opener that is not closed is plain text. */
export function skipPlaceholder(scanner: Scanner, start: number): number {
  if (scanner.placeholders === undefined) return start;
  for (const pair of scanner.placeholders) {
    const end = scanner.lookingAt(pair[0], start) ? closedAt(scanner, start, pair) : -1;
    if (end >= 0) return end;
  }
  return start;
}

export const startsPlaceholder = (scanner: Scanner, at: number): boolean => skipPlaceholder(scanner, at) > at;

function closedAt(scanner: Scanner, start: number, [opener, closer]: Delimiters): number {
  const isOneWord = opener === closer && opener.length === 1;
  let depth = 1;
  for (let at = start + opener.length; at < start + LOOKAHEAD && depth <= DEEPEST_NESTING && scanner.peek(at) >= 0;) {
    if (scanner.lookingAt(closer, at)) {
      at += closer.length;
      if (--depth === 0) return at;
    } else if (scanner.lookingAt(opener, at)) {
      at += opener.length;
      depth++;
    } else if (isOneWord && ENDS_A_WORD.test(scanner.text[at])) break;
    else at++;
  }
  return -1;
}

/** Steps over white space and placeholders. */
export function skipOpaqueSpace(scanner: Scanner, at: number): number {
  while (scanner.peek(at) >= 0) {
    const next = (scanner.table[scanner.peek(at)] & Class.Space) !== 0 ? at + 1 : skipPlaceholder(scanner, at);
    if (next === at) break;
    at = next;
  }
  return at;
}

/** A stretch of the scanner's text, with spaces in the place of its placeholders. */
export function withoutPlaceholders(scanner: Scanner, start: number, end: number): string {
  let result = '';
  let copied = start;
  for (let at = start; scanner.placeholders !== undefined && at < end;) {
    const next = Math.min(skipPlaceholder(scanner, at), end);
    if (next > at) [result, copied] = [result + scanner.text.slice(copied, at) + ' '.repeat(next - at), next];
    at = Math.max(next, at + 1);
  }
  return result + scanner.text.slice(copied, end);
}
