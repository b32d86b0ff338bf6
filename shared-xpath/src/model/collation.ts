// Functions and Operators, 5.3: Comparison of strings.
import { excerpt } from '@xylem/parser/diagnostics';
import { FN } from '../names';
import { fail } from './errors';

export interface Collation {
  readonly compare: (a: string, b: string) => number;
  /** A text of the same length, in which equal characters are identical. Absent where there is no such thing. */
  readonly fold?: (text: string) => string;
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
  /^(?:fallback=no|lang=[a-z]{2,3}(?:-[A-Z]{2})?|strength=(?:primary|secondary|tertiary|[123])|numeric=(?:yes|no)|caseFirst=(?:upper|lower))$/;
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
  } = Object.fromEntries(settings.map((setting) => setting.split('='))) as Partial<Record<string, string>>;
  const sensitivity = /^[p1]/.test(strength) ? 'base' : /^[s2]/.test(strength) ? 'accent' : 'variant';
  const collator = new Intl.Collator(lang, {
    sensitivity,
    numeric: numeric === 'yes',
    caseFirst: caseFirst as 'upper' | 'lower' | undefined,
  });
  return { compare: (a, b) => collator.compare(a, b) };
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
