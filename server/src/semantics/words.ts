// Finds names in values and text, which the scanner leaves whole.
import { span, type Span } from '@xylem/parser/diagnostics';
import {
  afterLastWord,
  beforeNextWord,
  Ch,
  characterTable,
  Class,
  isHighSurrogate,
  isLowSurrogate,
  isSpace,
  skipSpace,
  type SyntaxTree,
} from '@xylem/parser/syntax';

const TABLE = characterTable('1.0');

/** How far from the cursor a word is followed. */
export const LONGEST_WORD = 1024;

/** Steps back from `at` over the characters of an NCName. */
export function skipNCNameBack(text: string, at: number): number {
  for (; at > 0; at--) {
    const code = text.charCodeAt(at - 1);
    if (isLowSurrogate(code) && text.charCodeAt(at - 2) <= 0xdb7f && isHighSurrogate(text.charCodeAt(at - 2))) at--;
    else if ((TABLE[code] & Class.Name) === 0) break;
  }
  return at;
}

/** Steps back from `at` over name characters, colons included. */
export function skipNmtokenBack(text: string, at: number): number {
  while (text.charCodeAt((at = skipNCNameBack(text, at)) - 1) === Ch.Colon) at--;
  return at;
}

/** The runs between white space. Their offsets count from `base`. */
export function* wordsIn(text: string, base = 0): Generator<Span & { readonly text: string }> {
  for (let start = skipSpace(text, 0), end = start; start < text.length; end = start = skipSpace(text, end)) {
    while (end < text.length && !isSpace(text.charCodeAt(end))) end++;
    yield { start: base + start, end: base + end, text: text.slice(start, end) };
  }
}

export const touches = ({ start, end }: Span, offset: number): boolean => start <= offset && offset <= end;

/** The part of `whole` that can hold a word at `offset`. */
export const around = (whole: Span, offset: number): Span =>
  span(Math.max(whole.start, offset - LONGEST_WORD), Math.min(whole.end, offset + LONGEST_WORD));

/** The span without the white space at its ends. */
export function trimmed(tree: SyntaxTree, { start, end }: Span): Span {
  const last = afterLastWord(tree, end, start);
  return span(last === start ? last : beforeNextWord(tree, start), last);
}

export function firstOf<T>(items: Iterable<T>, test: (item: T) => boolean): T | undefined {
  for (const item of items) if (test(item)) return item;
  return undefined;
}
