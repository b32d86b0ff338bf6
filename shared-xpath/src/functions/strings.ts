// Functions and Operators, 5 and 6: strings and URIs.
import { excerpt } from '@xylem/parser/diagnostics';
import { isChar } from '@xylem/parser/syntax';
import { collapse, itemsOf } from '../datatypes/white-space';
import { CODEPOINT_URI, collationOf } from '../model/collation';
import type { Session } from '../model/context';
import { fail } from '../model/errors';
import { type AtomicValue, type Integer, type Item, stringOf } from '../model/items';
import { define, withContext } from './define';
import { resolveUri } from './uri';

const hasSurrogates = (text: string): boolean => /[\ud800-\udfff]/.test(text);

/** The part from a position that counts from 1, as `fn:substring` and `fn:subsequence` round it. */
export function rangeOf(start: number, length: number | undefined): [number, number] {
  const from = Math.round(start);
  const to = length === undefined ? Infinity : from + Math.round(length);
  return to > from ? [Math.max(from, 1) - 1, Math.max(to, 1) - 1] : [0, 0];
}

export function joined(parts: readonly string[], separator: string, session: Session): string {
  session.spendText(parts.reduce((sum, part) => sum + part.length + separator.length, 0));
  return parts.join(separator);
}

function folder(uri: string | undefined): (text: string) => string {
  return collationOf(uri).fold ?? fail('FOCH0004', 'This collation cannot match parts of strings.');
}

const searching = (
  name: string,
  result: string,
  use: (value: string, text: string, part: string) => unknown,
): ReturnType<typeof define> =>
  define(
    `${name}(value: string?, substring: string?, collation?: string): ${result}`,
    (value: string, part: string, uri?: string) => {
      const fold = folder(uri);
      return use(value, fold(value), fold(part));
    },
  );

const percentEncoded =
  (unsafe: RegExp) =>
  (text: string): string =>
    text.replace(unsafe, (character) =>
      character < '\x80'
        ? `%${character.charCodeAt(0).toString(16).toUpperCase().padStart(2, '0')}`
        : encodeURIComponent(character.replace(/\p{Cs}/u, '\ufffd')),
    );

function translate(text: string, from: string, to: string): string {
  const replacements = [...to];
  const table = new Map(
    [...from].map((character, at): [string, string] => [character, replacements.at(at) ?? '']).reverse(),
  );
  let result = '';
  for (const character of text) result += table.get(character) ?? character;
  return result;
}

function normalizeUnicode(text: string, written = 'NFC'): string {
  const form = collapse(written).toUpperCase();
  if (form === '') return text;
  return /^NFK?[CD]$/.test(form)
    ? text.normalize(form)
    : fail('FOCH0003', `The form ${excerpt(form)} is not supported.`);
}

export const STRINGS = [
  define('string(value: item()? = .): string', (item?: Item) => stringOf(item ?? '')),
  withContext(
    'concat(first: atomic?, next: atomic?, ...): string',
    ({ session }, ...values: (AtomicValue | undefined)[]) =>
      joined(
        values.map((value) => stringOf(value ?? '')),
        '',
        session,
      ),
  ),
  withContext(
    'string-join(values: atomic*, separator?: string): string',
    ({ session }, values: AtomicValue[], separator?: string) => joined(values.map(stringOf), separator ?? '', session),
  ),
  define(
    'substring(value: string?, start: double, length?: double): string',
    (text: string, start: number, length?: number) =>
      hasSurrogates(text) ? [...text].slice(...rangeOf(start, length)).join('') : text.slice(...rangeOf(start, length)),
  ),
  define(
    'string-length(value: string? = string(.)): integer',
    (text: string) => (hasSurrogates(text) ? [...text] : text).length,
  ),
  define('normalize-space(value: string? = string(.)): string', collapse),
  define('normalize-unicode(value: string?, form?: string): string', normalizeUnicode),
  define('upper-case(value: string?): string', (text: string) => text.toUpperCase()),
  define('lower-case(value: string?): string', (text: string) => text.toLowerCase()),
  define('translate(value: string?, replace: string, with: string): string', translate),
  searching('contains', 'boolean', (_, text, part) => text.includes(part)),
  searching('starts-with', 'boolean', (_, text, part) => text.startsWith(part)),
  searching('ends-with', 'boolean', (_, text, part) => text.endsWith(part)),
  searching('substring-before', 'string', (value, text, part) => value.slice(0, Math.max(0, text.indexOf(part)))),
  searching('substring-after', 'string', (value, text, part) =>
    text.includes(part) ? value.slice(text.indexOf(part) + part.length) : '',
  ),
  withContext(
    'contains-token(values: string*, token: string, collation?: string): boolean',
    ({ session }, values: string[], token: string, uri?: string) => {
      const [{ compare }, wanted] = [collationOf(uri), collapse(token)];
      return itemsOf(collapse(joined(values, ' ', session))).some((each) => compare(each, wanted) === 0);
    },
  ),
  define(
    'compare(first: string?, second: string?, collation?: string): integer?',
    (a: string, b?: string, uri?: string) => (b === undefined ? b : Math.sign(collationOf(uri).compare(a, b))),
  ),
  define('codepoint-equal(first: string?, second: string?): boolean?', (a: string, b?: string) =>
    b === undefined ? b : a === b,
  ),
  define('collation-key(value: string, collation?: string): base64Binary', (text: string, uri?: string) =>
    Array.from(folder(uri)(text), (character) => character.codePointAt(0) ?? 0)
      .map((code) => String.fromCharCode(code >> 16, (code >> 8) & 255, code & 255))
      .join(''),
  ),
  define('codepoints-to-string(codepoints: integer*): string', (codes: Integer[]) =>
    codes
      .map((code) =>
        isChar(Number(code), '1.0') && code >= 0
          ? String.fromCodePoint(Number(code))
          : fail('FOCH0001', `${code} is not a character of XML.`),
      )
      .join(''),
  ),
  withContext('string-to-codepoints(value: string?): integer*', ({ session }, text: string) => {
    session.checkLength(text.length);
    return Array.from(text, (character) => character.codePointAt(0));
  }),
  define('default-collation(): string', () => CODEPOINT_URI),
  define('default-language(): language', () => 'en'),
  define('encode-for-uri(value: string?): string', percentEncoded(/[^\w.~-]/gu)),
  define('iri-to-uri(value: string?): string', percentEncoded(/[^!-~]|[<>"{}|\\^`]/gu)),
  define('escape-html-uri(value: string?): string', percentEncoded(/[^ -~]/gu)),
  withContext(
    'resolve-uri(relative: string?, base?: string): anyURI?',
    ({ statics }, relative: string, base?: string) => resolveUri(relative, base ?? statics.baseUri),
  ),
  withContext('static-base-uri(): anyURI?', ({ statics }) => statics.baseUri),
];
