// Text and tags in their usual spelling. At the first surprise, the token is left to those who read with care.
import { Ch, Class, skipPlainText, skipPlainValue } from './characters';
import { scanUnusualCharacter, scanUnusualText } from './content';
import type { Scanner } from './scanner';
import { scanUnusualTag } from './tag-recovery';
import { TokenFlag, TokenKind } from './token';
import { UNITS } from './units';

/** From here on, a regular expression repays the cost of entering it. */
const LONG_RUN = 64;
const UNUSUAL = -1;

/** Whether a `<` that this follows is sure to start markup. */
export const followsOpener = (code: number, table: Uint8Array): boolean =>
  code === Ch.Slash || (table[code] & Class.NameStart) !== 0 || code === Ch.Exclamation;

// [14] CharData ::= [^<&]* - ([^<&]* ']]>' [^<&]*)
export function scanText(scanner: Scanner, start: number, offset: number): TokenKind {
  const { table } = scanner;
  const units = UNITS;
  let i = start - offset;
  let seen = 0;
  for (let bits; ((bits = table[units[i]]) & Class.Space) !== 0; i++) seen |= bits;
  const flags = (seen & Class.LineEnd) !== 0 ? TokenFlag.Unnormalized : 0;
  const afterSpace = i;
  if (units[i] === Ch.ByteOrderMark && i + offset === scanner.origin) {
    scanner.flags = 0;
    scanner.end = i + offset + 1;
    return TokenKind.ByteOrderMark;
  }
  for (const stop = i + LONG_RUN; i < stop && (table[units[i]] & Class.PlainText) !== 0;) i++;
  if (units[i] !== Ch.LessThan || !followsOpener(units[i + 1], table))
    return scanLongText(scanner, i + offset, flags, i === afterSpace);
  scanner.flags = i === afterSpace ? flags | TokenFlag.Blank : flags;
  scanner.end = i + offset;
  return TokenKind.Text;
}

/** Goes on where the text is long, the units have run out, or something needs a second look. */
function scanLongText(scanner: Scanner, at: number, flags: number, isBlank: boolean): TokenKind {
  const { text, table } = scanner;
  for (let bits; isBlank && at < text.length && ((bits = table[text.charCodeAt(at)]) & Class.Space) !== 0; at++)
    if ((bits & Class.LineEnd) !== 0) flags |= TokenFlag.Unnormalized;
  const end = skipPlainText(text, at, table);
  if (end + 1 >= text.length || text.charCodeAt(end) !== Ch.LessThan || !followsOpener(text.charCodeAt(end + 1), table))
    return scanUnusualText(scanner, end, flags);
  scanner.flags = isBlank && end === at ? flags | TokenFlag.Blank : flags;
  scanner.end = end;
  return TokenKind.Text;
}

/** Reads a QName of the Basic Multilingual Plane and sets `colon`. Anything else stops it early. */
export function skipQName(scanner: Scanner, start: number, offset: number): number {
  const { table } = scanner;
  const units = UNITS;
  let i = start - offset;
  scanner.colon = -1;
  while ((table[units[++i]] & Class.Name) !== 0);
  if (units[i] !== Ch.Colon || (table[units[i + 1]] & Class.NameStart) === 0) return i + offset;
  if (scanner.namespaces) scanner.colon = i + offset;
  while ((table[units[++i]] & Class.Name) !== 0);
  return i + offset;
}

// [40] STag ::= '<' Name (S Attribute)* S? '>'
// [44] EmptyElemTag ::= '<' Name (S Attribute)* S? '/>'
export function scanStartTag(scanner: Scanner, start: number, nameEnd: number, offset: number): TokenKind {
  const { table, colon } = scanner;
  const units = UNITS;
  scanner.nameStart = start + 1;
  scanner.nameEnd = nameEnd;
  scanner.attributeCount = scanner.flags = 0;
  for (let at = nameEnd; ; offset = scanner.cover(at)) {
    let i = at - offset;
    while ((table[units[i]] & Class.Space) !== 0) i++;
    const code = units[i];
    const isEmpty = code === Ch.Slash && units[i + 1] === Ch.GreaterThan;
    if (isEmpty || code === Ch.GreaterThan) {
      scanner.colon = colon;
      scanner.end = i + offset + (isEmpty ? 2 : 1);
      if (scanner.attributeCount > 1) scanner.checkUniqueAttributes();
      return isEmpty ? TokenKind.EmptyTag : TokenKind.StartTag;
    }
    const isAttribute = i + offset > at && (table[code] & Class.NameStart) !== 0;
    at = isAttribute ? scanAttribute(scanner, i + offset, offset) : UNUSUAL;
    if (at === UNUSUAL) return scanUnusualTag(scanner);
  }
}

// [41] Attribute ::= Name Eq AttValue
function scanAttribute(scanner: Scanner, nameStart: number, offset: number): number {
  const { table } = scanner;
  const units = UNITS;
  const nameEnd = skipQName(scanner, nameStart, offset);
  let i = nameEnd - offset;
  const quote = units[i + 1];
  if (units[i] !== Ch.Equals || (quote !== Ch.Quote && quote !== Ch.Apostrophe)) return UNUSUAL;
  const tagFlags = scanner.flags;
  scanner.flags = 0;
  i += 2;
  for (const stop = i + LONG_RUN; i < stop && (table[units[i]] & Class.PlainValue) !== 0;) i++;
  const end = units[i] === quote ? i + offset : skipLongValue(scanner, i + offset, quote);
  if (end === UNUSUAL) return UNUSUAL;
  scanner.addAttribute(nameStart, scanner.colon, nameEnd, nameEnd + 2, end, end + 1);
  scanner.flags |= tagFlags;
  return end + 1;
}

function skipLongValue(scanner: Scanner, at: number, quote: number): number {
  const { text, table } = scanner;
  while ((at = skipPlainValue(text, at, table)) < text.length) {
    const code = text.charCodeAt(at);
    if (code === quote) return at;
    if (code === Ch.LessThan) break;
    at = scanUnusualCharacter(scanner, at, true);
  }
  return UNUSUAL;
}

// [42] ETag ::= '</' Name S? '>'
export function scanEndTag(scanner: Scanner, start: number, offset: number): TokenKind {
  if ((scanner.table[UNITS[start + 2 - offset]] & Class.NameStart) === 0) return scanUnusualTag(scanner);
  const nameEnd = skipQName(scanner, start + 2, offset);
  if (UNITS[nameEnd - offset] !== Ch.GreaterThan) return scanUnusualTag(scanner);
  scanner.nameStart = start + 2;
  scanner.nameEnd = nameEnd;
  scanner.end = nameEnd + 1;
  scanner.attributeCount = scanner.flags = 0;
  return TokenKind.EndTag;
}
