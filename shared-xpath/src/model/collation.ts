// Functions and Operators, 5.3: Comparison of strings.
import { excerpt, type Span } from '@xylem/parser/diagnostics';
import { FN } from '../names';
import type { Session } from './context';
import { fail } from './errors';

export interface Collation {
  readonly compare: (a: string, b: string) => number;
  /** A text of the same length, in which equal characters are identical. Absent where there is no such thing. */
  readonly fold?: (text: string) => string;
  /** For one that cannot fold: every minimal match of `part`, from left to right. */
  readonly matches?: (text: string, part: string, session: Session) => Iterable<Span>;
}

export const CODEPOINT_URI = `${FN}/collation/codepoint`;
const UCA = 'http://www.w3.org/2013/collation/UCA';

function byCodePoint(a: string, b: string): number {
  const length = Math.min(a.length, b.length);
  let at = 0;
  while (at < length && a.charCodeAt(at) === b.charCodeAt(at)) at++;
  return at === length ? a.length - b.length : (a.codePointAt(at) ?? 0) - (b.codePointAt(at) ?? 0);
}

export const CODEPOINT: Collation = { compare: byCodePoint, fold: (text) => text };
const lowerAscii = (text: string): string => text.replace(/[A-Z]+/g, (letters) => letters.toLowerCase());
const ASCII_CASELESS: Collation = { compare: (a, b) => byCodePoint(lowerAscii(a), lowerAscii(b)), fold: lowerAscii };
const UCA_SETTINGS =
  /^(?:fallback=no|lang=[a-z]{2,3}(?:-[A-Z]{2})?|strength=(?:primary|secondary|tertiary|quaternary|identical|[1-5])|alternate=(?:non-ignorable|blanked)|(?:numeric|caseLevel|normalization)=(?:yes|no)|backwards=no|maxVariable=punct|caseFirst=(?:upper|lower))$/;
let last: { uri: string; collation: Collation } | undefined;

// 5.3.3 The Unicode Collation Algorithm
function unicodeCollation(query: string): Collation | undefined {
  const settings = query.split(';').filter((setting) => UCA_SETTINGS.test(setting));
  if (settings.includes('fallback=no') && settings.length < query.split(';').length) return undefined;
  const {
    lang = 'en',
    strength = '',
    numeric,
    caseFirst,
    caseLevel,
  } = Object.fromEntries(settings.map((setting) => setting.split('='))) as Partial<Record<string, string>>;
  const primary = caseLevel === 'yes' ? 'case' : 'base';
  const options: Intl.CollatorOptions = {
    sensitivity: /^[p1]/.test(strength)
      ? primary
      : /^[s2]/.test(strength) && caseLevel !== 'yes'
        ? 'accent'
        : 'variant',
    numeric: numeric === 'yes',
    caseFirst: caseFirst as 'upper' | 'lower' | undefined,
    // What is shifted counts again from the fourth level on.
    ignorePunctuation:
      /\balternate=blanked/.test(query) || (/\balternate=shifted/.test(query) && !/^[qi45]/.test(strength)),
  };
  const [collator, letters] = [options, { ...options, sensitivity: 'base' as const }].map(
    (each) => new Intl.Collator(lang, each),
  );
  const compare: Collation['compare'] = (a, b) =>
    collator.compare(a, b) || (/^[i5]/.test(strength) ? byCodePoint(a.normalize('NFD'), b.normalize('NFD')) : 0);
  // The weight of a digit depends on its neighbours when numbers are compared as such.
  return { compare, matches: options.numeric ? undefined : (...args) => minimalMatches(compare, letters, ...args) };
}

/** A character with its accents. */
const UNIT = /.\p{M}*/suy;
/** The platform's collator is about this many steps slow. */
const STEPS_TO_COMPARE = 10;

// 5.5 Functions based on substring matching. The platform gives no collation units, so stretches are compared whole.
function* minimalMatches(
  compare: Collation['compare'],
  letters: Intl.Collator,
  text: string,
  part: string,
  session: Session,
): Iterable<Span> {
  const after = (at: number): number => ((UNIT.lastIndex = at), UNIT.test(text) ? UNIT.lastIndex : Infinity);
  for (let start = 0; start < text.length; start = after(start)) {
    session.spend(STEPS_TO_COMPARE);
    if (compare(text.slice(start, after(start)), '') === 0) continue;
    // One miss may be half of a contraction, such as the Czech ch.
    for (let end = after(start), misses = 0; end <= text.length && misses < 2; end = after(end)) {
      const stretch = text.slice(start, end);
      session.spend(3 * STEPS_TO_COMPARE + (stretch.length >> 1));
      if (compare(stretch, part) === 0) {
        yield { start, end };
        break;
      }
      // U+FFFF sorts after everything, so this asks whether `part` can start so.
      const isPrefix = letters.compare(stretch, part) <= 0 && letters.compare(`${stretch}\uffff`, part) >= 0;
      misses = isPrefix ? 0 : misses + 1;
    }
  }
}

export function collationOf(uri: string | undefined): Collation {
  if (uri === undefined || uri === CODEPOINT_URI) return CODEPOINT;
  if (uri === `${FN}/collation/html-ascii-case-insensitive`) return ASCII_CASELESS;
  if (last?.uri === uri) return last.collation;
  const collation = uri === UCA || uri.startsWith(`${UCA}?`) ? unicodeCollation(uri.slice(UCA.length + 1)) : undefined;
  if (collation === undefined) fail('FOCH0002', `The collation ${excerpt(uri)} is not supported.`);
  last = { uri, collation };
  return collation;
}
