/** The code units that the grammar names. */
export const enum Ch {
  Tab = 0x09,
  LineFeed = 0x0a,
  CarriageReturn = 0x0d,
  Space = 0x20,
  Exclamation = 0x21,
  Quote = 0x22,
  Hash = 0x23,
  Percent = 0x25,
  Ampersand = 0x26,
  Apostrophe = 0x27,
  Hyphen = 0x2d,
  Slash = 0x2f,
  Colon = 0x3a,
  Semicolon = 0x3b,
  LessThan = 0x3c,
  Equals = 0x3d,
  GreaterThan = 0x3e,
  Question = 0x3f,
  OpenBracket = 0x5b,
  CloseBracket = 0x5d,
  LowerX = 0x78,
  ByteOrderMark = 0xfeff,
}

/** The bits of a character table. Colons and surrogates have no name bits, so that hot loops stop at them. */
export const enum Class {
  NameStart = 1,
  Name = 2,
  Space = 4,
  /** Char, within the Basic Multilingual Plane. */
  Legal = 8,
  /** Legal, and needs no second look in text. */
  PlainText = 16,
  /** Legal, and needs no second look in an attribute value. */
  PlainValue = 32,
  /** Becomes a line feed when line ends are normalised. */
  LineEnd = 64,
}

export type XmlVersion = '1.0' | '1.1';

type Ranges = readonly (readonly [first: number, last: number])[];

// [4] NameStartChar, without the colon and the astral planes
// prettier-ignore
const NAME_START: Ranges = [
  [0x41, 0x5a], [0x5f, 0x5f], [0x61, 0x7a], [0xc0, 0xd6], [0xd8, 0xf6], [0xf8, 0x2ff], [0x370, 0x37d],
  [0x37f, 0x1fff], [0x200c, 0x200d], [0x2070, 0x218f], [0x2c00, 0x2fef], [0x3001, 0xd7ff], [0xf900, 0xfdcf],
  [0xfdf0, 0xfffd],
];

// [4a] NameChar, less NameStartChar
// prettier-ignore
const NAME_REST: Ranges = [[0x2d, 0x2e], [0x30, 0x39], [0xb7, 0xb7], [0x300, 0x36f], [0x203f, 0x2040]];

const PLAIN = Class.Legal | Class.PlainText | Class.PlainValue;
const LINE_END = Class.Legal | Class.Space | Class.LineEnd;

function buildTable(version: XmlVersion, replacementText: boolean): Uint8Array {
  // [2] Char
  const table = new Uint8Array(0x10000).fill(PLAIN, 0x20, 0xd800).fill(PLAIN, 0xe000, 0xfffe);
  if (version === '1.1' && replacementText) table.fill(PLAIN, 1, 0x20);
  for (const [first, last] of NAME_START) table.fill(PLAIN | Class.NameStart | Class.Name, first, last + 1);
  for (const [first, last] of NAME_REST) table.fill(PLAIN | Class.Name, first, last + 1);
  // [3] S
  table[Ch.Space] = PLAIN | Class.Space;
  table[Ch.Tab] = table[Ch.LineFeed] = Class.Legal | Class.PlainText | Class.Space;
  table[Ch.CarriageReturn] = LINE_END;
  table[Ch.LessThan] = table[Ch.Ampersand] = Class.Legal;
  table[Ch.CloseBracket] = Class.Legal | Class.PlainValue;
  table[Ch.Quote] = table[Ch.Apostrophe] = Class.Legal | Class.PlainText;
  if (version === '1.1' && !replacementText) {
    // [2a] RestrictedChar, and the two further line ends
    table.fill(0, 0x7f, 0xa0);
    table[0x85] = table[0x2028] = LINE_END;
  }
  return table;
}

const XML_1_0 = buildTable('1.0', false);
const XML_1_1: (Uint8Array | undefined)[] = [];

/** The class of every code unit. Replacement text may hold what XML 1.1 otherwise allows only as references. */
export function characterTable(version: XmlVersion, replacementText = false): Uint8Array {
  return version === '1.0' ? XML_1_0 : (XML_1_1[Number(replacementText)] ??= buildTable(version, replacementText));
}

/** Three characters at a time take a quarter less. */
const runOf = ({ source }: RegExp): RegExp => new RegExp(`(?:${source}{3})*${source}*`, 'y');
/** `Class.PlainText` in XML 1.0. */
const PLAIN_TEXT_RUN = runOf(/[\t\n\x20-\x25\x27-\x3b\x3d-\x5c\x5e-\ud7ff\ue000-\ufffd]/);
/** `Class.PlainValue` in XML 1.0. */
const PLAIN_VALUE_RUN = runOf(/[\x20\x21\x23-\x25\x28-\x3b\x3d-\ud7ff\ue000-\ufffd]/);
/** The engine's own loop is several times as fast as ours, but costs as much to enter as so many characters. */
const SHORT_RUN = 16;

function skipRun(text: string, at: number, run: RegExp): number {
  run.lastIndex = at;
  run.test(text);
  return run.lastIndex;
}

/** The end of the `Class.PlainText` at `at`. */
export function skipPlainText(text: string, at: number, table: Uint8Array): number {
  const stop = table === XML_1_0 && at + SHORT_RUN < text.length ? at + SHORT_RUN : text.length;
  while (at < stop && (table[text.charCodeAt(at)] & Class.PlainText) !== 0) at++;
  return at < stop || at >= text.length ? at : skipRun(text, at, PLAIN_TEXT_RUN);
}

/** The end of the `Class.PlainValue` at `at`. */
export function skipPlainValue(text: string, at: number, table: Uint8Array): number {
  const stop = table === XML_1_0 && at + SHORT_RUN < text.length ? at + SHORT_RUN : text.length;
  while (at < stop && (table[text.charCodeAt(at)] & Class.PlainValue) !== 0) at++;
  return at < stop || at >= text.length ? at : skipRun(text, at, PLAIN_VALUE_RUN);
}

export const isSpace = (code: number): boolean =>
  code === Ch.Space || code === Ch.LineFeed || code === Ch.Tab || code === Ch.CarriageReturn;
export const isLineBreak = (code: number): boolean => code === Ch.LineFeed || code === Ch.CarriageReturn;
export const isQuote = (code: number): boolean => code === Ch.Quote || code === Ch.Apostrophe;
export const isHighSurrogate = (code: number): boolean => (code & 0xfc00) === 0xd800;
export const isLowSurrogate = (code: number): boolean => (code & 0xfc00) === 0xdc00;

/** [2] Char: whether a character reference may stand for this code point. */
export function isChar(codePoint: number, version: XmlVersion): boolean {
  if (codePoint < 0x20) return version === '1.1' ? codePoint > 0 : isSpace(codePoint);
  return (
    codePoint < 0xd800 || (codePoint >= 0xe000 && codePoint < 0xfffe) || (codePoint > 0xffff && codePoint <= 0x10ffff)
  );
}

/** The length of the name character at `at`: 1, 2 for an astral one, or 0 when there is none. */
function nameCharLength(text: string, at: number, bit: Class): number {
  if (at >= text.length) return 0;
  const code = text.charCodeAt(at);
  if ((XML_1_0[code] & bit) !== 0 || code === Ch.Colon) return 1;
  return code >= 0xd800 && code <= 0xdb7f && isLowSurrogate(text.charCodeAt(at + 1)) ? 2 : 0;
}

export const startsName = (text: string, at: number): boolean => nameCharLength(text, at, Class.NameStart) > 0;

/** [7] Nmtoken ::= (NameChar)+. Gives its end, which is `at` when there is none. */
export function skipNmtoken(text: string, at: number): number {
  for (let length; (length = nameCharLength(text, at, Class.Name)) > 0;) at += length;
  return at;
}

/** [5] Name ::= NameStartChar (NameChar)*. Gives its end, which is `at` when there is none. */
export const skipName = (text: string, at: number): number => (startsName(text, at) ? skipNmtoken(text, at) : at);

export function skipSpace(text: string, at: number): number {
  while (at < text.length && isSpace(text.charCodeAt(at))) at++;
  return at;
}

/** Steps back from `at` over white space, no further than `floor`. */
export function skipSpaceBack(text: string, at: number, floor = 0): number {
  while (at > floor && isSpace(text.charCodeAt(at - 1))) at--;
  return at;
}

export const isBlank = (text: string): boolean => skipSpace(text, 0) === text.length;
export const isNmtoken = (text: string): boolean => text !== '' && skipNmtoken(text, 0) === text.length;
export const isName = (text: string): boolean => text !== '' && skipName(text, 0) === text.length;

export function isNCName(text: string): boolean {
  let at = 0;
  while (at < text.length && (XML_1_0[text.charCodeAt(at)] & (at === 0 ? Class.NameStart : Class.Name)) !== 0) at++;
  return at === text.length ? at > 0 : isName(text) && !text.includes(':');
}

/** Namespaces [7] QName ::= (NCName ':')? NCName */
export function isQName(text: string): boolean {
  const colon = text.indexOf(':');
  return colon < 0 ? isName(text) : isNCName(text.slice(0, colon)) && isNCName(text.slice(colon + 1));
}

/** Whether two stretches of `text`, each `length` long, are the same. */
export function sameText(text: string, a: number, b: number, length: number): boolean {
  for (let i = 0; i < length; i++) if (text.charCodeAt(a + i) !== text.charCodeAt(b + i)) return false;
  return true;
}
