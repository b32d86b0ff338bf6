// Functions and Operators, 5 and 6: strings and URIs.
import { excerpt, type Span } from '@xylem/parser/diagnostics';
import { isChar } from '@xylem/parser/syntax';
import { collapse, itemsOf } from '../datatypes/white-space';
import { CODEPOINT_URI, collationOf } from '../model/collation';
import type { Context, Session } from '../model/context';
import { fail } from '../model/errors';
import { type AtomicValue, type Integer, type Item, stringOf, textOf } from '../model/items';
import { define, type Definition, withContext } from './define';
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

/** The first match of `part` that starts or ends `text`, if it must. */
function search(
  text: string,
  part: string,
  uri: string | undefined,
  session: Session,
  edge?: keyof Span,
): Span | undefined {
  const { compare, fold, matches } = collationOf(uri);
  if (fold !== undefined) {
    const [within, sought] = [fold(text), fold(part)];
    const start = edge === undefined ? within.indexOf(sought) : edge === 'start' ? 0 : text.length - part.length;
    return start >= 0 && within.startsWith(sought, start) ? { start, end: start + part.length } : undefined;
  }
  if (matches === undefined) fail('FOCH0004', 'This collation cannot match parts of strings.');
  if (compare(part, '') === 0) return { start: 0, end: 0 };
  for (const match of matches(text, part, session)) {
    const rest = edge === undefined ? '' : edge === 'start' ? text.slice(0, match.start) : text.slice(match.end);
    if (compare(rest, '') === 0) return match;
    if (edge === 'start') break;
  }
  return undefined;
}

const searching = (
  name: string,
  result: string,
  use: (match: Span | undefined, text: string) => unknown,
  edge?: keyof Span,
): Definition =>
  withContext(
    `${name}(value: string?, substring: string?, collation?: string): ${result}`,
    ({ session }, text: string, part: string, uri?: string) => use(search(text, part, uri, session, edge), text),
  );

function collationKey({ session }: Context, text: string, uri?: string): string {
  const fold = collationOf(uri).fold ?? fail('FOCH0004', 'This collation has no keys.');
  return eachCharacter(fold(text), session, (character) => {
    const code = character.codePointAt(0) ?? 0;
    return String.fromCharCode(code >> 16, (code >> 8) & 255, code & 255);
  });
}

const CHARACTERS_IN_A_PIECE = 4096;

/** Replaces every character. It works in pieces, since a string that grows by one takes 32 bytes for each. */
function eachCharacter(text: string, session: Session, replace: (character: string) => string): string {
  let result = '';
  let piece: string[] = [];
  for (const character of text) {
    if (piece.push(replace(character)) < CHARACTERS_IN_A_PIECE) continue;
    session.spend(piece.length);
    result += piece.join('');
    piece = [];
  }
  return result + piece.join('');
}

/** The offset that lies `count` characters after `from`, or the end. */
function offsetAfter(text: string, from: number, count: number): number {
  let at = from;
  for (let left = count; left > 0 && at < text.length; left--) at += (text.codePointAt(at) ?? 0) > 0xffff ? 2 : 1;
  return at;
}

function substring(text: string, start: number, length?: number): string {
  const [from, to] = rangeOf(start, length);
  if (!hasSurrogates(text)) return text.slice(from, to);
  const offset = offsetAfter(text, 0, from);
  return text.slice(offset, offsetAfter(text, offset, to - from));
}

function stringLength(text: string): number {
  if (!hasSurrogates(text)) return text.length;
  let count = 0;
  for (let at = 0; at < text.length; at = offsetAfter(text, at, 1)) count++;
  return count;
}

const percentEncoded =
  (unsafe: RegExp) =>
  ({ session }: Context, text: string): string =>
    eachCharacter(text, session, (character) =>
      !unsafe.test(character)
        ? character
        : character < '\x80'
          ? `%${character.charCodeAt(0).toString(16).toUpperCase().padStart(2, '0')}`
          : encodeURIComponent(character.replace(/\p{Cs}/u, '\ufffd')),
    );

function translate({ session }: Context, text: string, from: string, to: string): string {
  const replacements = to[Symbol.iterator]();
  const table = new Map<string, string>();
  for (const character of from) {
    session.spend(1);
    const { value = '' } = replacements.next();
    if (!table.has(character)) table.set(character, value);
  }
  return eachCharacter(text, session, (character) => table.get(character) ?? character);
}

function normalizeUnicode(text: string, written = 'NFC'): string {
  const form = collapse(written).toUpperCase();
  if (form === '') return text;
  return /^NFK?[CD]$/.test(form)
    ? text.normalize(form)
    : fail('FOCH0003', `The form ${excerpt(form)} is not supported.`);
}

export const STRINGS = [
  withContext('string(value: item()? = .): string', ({ session }, item?: Item) => textOf(item ?? '', session)),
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
  define('substring(value: string?, start: double, length?: double): string', substring),
  define('string-length(value: string? = string(.)): integer', stringLength),
  define('normalize-space(value: string? = string(.)): string', collapse),
  define('normalize-unicode(value: string?, form?: string): string', normalizeUnicode),
  define('upper-case(value: string?): string', (text: string) => text.toUpperCase()),
  define('lower-case(value: string?): string', (text: string) => text.toLowerCase()),
  withContext('translate(value: string?, replace: string, with: string): string', translate),
  searching('contains', 'boolean', Boolean),
  searching('starts-with', 'boolean', Boolean, 'start'),
  searching('ends-with', 'boolean', Boolean, 'end'),
  searching('substring-before', 'string', (match, text) => text.slice(0, match?.start ?? 0)),
  searching('substring-after', 'string', (match, text) => text.slice(match?.end ?? text.length)),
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
  withContext('collation-key(value: string, collation?: string): base64Binary', collationKey),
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
    session.spend(text.length);
    return Array.from(text, (character) => character.codePointAt(0));
  }),
  define('default-collation(): string', () => CODEPOINT_URI),
  define('default-language(): language', () => 'en'),
  withContext('encode-for-uri(value: string?): string', percentEncoded(/[^\w.~-]/u)),
  withContext('iri-to-uri(value: string?): string', percentEncoded(/[^!-~]|[<>"{}|\\^`]/u)),
  withContext('escape-html-uri(value: string?): string', percentEncoded(/[^ -~]/u)),
  withContext(
    'resolve-uri(relative: string?, base?: string): anyURI?',
    ({ statics }, relative: string, base?: string) => resolveUri(relative, base ?? statics.baseUri),
  ),
  withContext('static-base-uri(): anyURI?', ({ statics }) => statics.baseUri),
];
