// Bounded searches for reading around a mistake. Each notes how far it looked.
import { isLineBreak } from './characters';
import type { Scanner } from './scanner';

/** How far recovery looks for evidence. It bounds the cost of a mistake, and how far an edit can matter backwards. */
export const LOOKAHEAD = 16_384;

/** The first `needle` that starts at or after `from` and before `limit`, or -1. */
export function find(scanner: Scanner, needle: string, from: number, limit: number): number {
  const end = limit + needle.length - 1;
  const found = scanner.text.slice(from, end).indexOf(needle);
  scanner.touch(found < 0 ? end : from + found + needle.length);
  return found < 0 ? -1 : from + found;
}

export const LONGEST_LINE = 500;

/** The end of the line, or `from` itself on a line too long to say anything about the mistake. */
export function endOfLine(scanner: Scanner, from: number): number {
  for (let at = from; at < from + LONGEST_LINE; at++) {
    const code = scanner.peek(at);
    if (code < 0 || isLineBreak(code)) return at;
  }
  return from;
}
