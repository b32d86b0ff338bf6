// Text and attribute values, from the first character that needs a second look.
import * as report from '../diagnostics/lexical';
import { span } from '../diagnostics/problem';
import {
  Ch,
  Class,
  isChar,
  isHighSurrogate,
  isLowSurrogate,
  skipName,
  skipNmtoken,
  skipPlainText,
  startsName,
} from './characters';
import { skipPlaceholder, startsPlaceholder } from './placeholders';
import { characterReferenceValue, skipDigits, skipPredefinedReference } from './references';
import type { Scanner } from './scanner';
import { TokenFlag, TokenKind } from './token';

export const CONFLICT_START = '<<<<<<<';

/** Entities so common that `&name` without its semicolon is more likely a slip than a plain ampersand. */
const FAMILIAR_ENTITIES = new Set(['amp', 'lt', 'gt', 'quot', 'apos']);

/** The end of the name characters at `at`, noting that the character after them was looked at. */
export function peekNmtoken(scanner: Scanner, at: number): number {
  const end = skipNmtoken(scanner.text, at);
  scanner.touch(isHighSurrogate(scanner.peek(end)) ? end + 2 : end + 1);
  return end;
}

export function peekSpace(scanner: Scanner, at: number): number {
  while (scanner.peek(at) >= 0 && (scanner.table[scanner.text.charCodeAt(at)] & Class.Space) !== 0) at++;
  return at;
}

export function startsConflict(scanner: Scanner, at: number): boolean {
  return scanner.lookingAt(CONFLICT_START, at) && scanner.peek(at + CONFLICT_START.length) !== Ch.LessThan;
}

/** Where the name starts in `<\name>`, `<\/name>` or `< /name>`, whose `<` is at `at`; otherwise -1. */
export function nameOfMistypedEndTag(scanner: Scanner, at: number): number {
  const hasSlash = scanner.lookingAt(' /', at + 1) || scanner.lookingAt('\\/', at + 1);
  const nameStart = hasSlash ? at + 3 : scanner.lookingAt('\\', at + 1) ? at + 2 : -1;
  const nameEnd = nameStart < 0 ? -1 : peekNmtoken(scanner, nameStart);
  return nameEnd > nameStart && scanner.lookingAt('>', nameEnd) ? nameStart : -1;
}

/** Whether the `<` at `at` starts markup, however mistyped, and is not a less-than sign in text. */
export function startsMarkup(scanner: Scanner, at: number): boolean {
  if (startsPlaceholder(scanner, at)) return false;
  if (startsPlaceholder(scanner, at + 1)) return true;
  const next = scanner.peek(at + 1);
  if (next === Ch.Slash || next === Ch.Exclamation || next === Ch.Question) return true;
  if (next >= 0 && (scanner.table[next] & Class.NameStart) !== 0) return true;
  if (next === Ch.LessThan) return startsConflict(scanner, at);
  if (nameOfMistypedEndTag(scanner, at) >= 0) return true;
  const nameStart = next === Ch.Space ? at + 2 : at + 1;
  const nameEnd = peekNmtoken(scanner, nameStart);
  const named = startsName(scanner.text, nameStart);
  if (named && next !== Ch.Space) return true;
  if (nameEnd === nameStart || (!named && next === Ch.Space)) return false;
  // `< b>` and `<2nd a="">` are tags; `a < b` and `x <3` are text.
  if (scanner.lookingAt('>', nameEnd) || scanner.lookingAt('/>', nameEnd)) return true;
  const attributeEnd = peekNmtoken(scanner, peekSpace(scanner, nameEnd));
  return attributeEnd > nameEnd && scanner.lookingAt('="', attributeEnd);
}

/** Goes on with a text token at `at`. */
export function scanUnusualText(scanner: Scanner, at: number, flags: number): TokenKind {
  const { text, table } = scanner;
  scanner.flags = flags & ~TokenFlag.Blank;
  while (at < text.length) {
    const code = text.charCodeAt(at);
    if ((table[code] & Class.PlainText) !== 0) at = skipPlainText(text, at + 1, table);
    else if (startsPlaceholder(scanner, at)) at = scanUnusualCharacter(scanner, at, false);
    else if (code === Ch.LessThan) {
      if (startsMarkup(scanner, at)) break;
      const runStart = at++;
      while (
        scanner.peek(at) === Ch.LessThan &&
        !startsPlaceholder(scanner, at) &&
        (scanner.peek(at + 1) === Ch.LessThan || !startsMarkup(scanner, at))
      )
        at++;
      scanner.report(report.bareLessThan(span(runStart, at)));
    } else if (code === Ch.CloseBracket) {
      if (scanner.lookingAt(']]>', at)) scanner.report(report.cdataEndInText(at));
      at++;
    } else at = scanUnusualCharacter(scanner, at, false);
  }
  scanner.touch(at + 1);
  scanner.end = at;
  if (peekSpace(scanner, scanner.start) === at) scanner.flags |= TokenFlag.Blank;
  return TokenKind.Text;
}

/** Reads a placeholder, a reference, a line end, an astral character or an illegal one, and gives its end. */
export function scanUnusualCharacter(scanner: Scanner, at: number, inValue: boolean): number {
  const code = scanner.text.charCodeAt(at);
  const opaqueEnd = scanner.placeholders === undefined ? at : skipOpaque(scanner, at);
  if (opaqueEnd > at) {
    scanner.flags |= TokenFlag.Placeholder;
    return opaqueEnd;
  }
  if (code === Ch.Ampersand) return scanReference(scanner, at);
  const bits = scanner.table[code];
  if ((bits & Class.Legal) === 0) return scanBeyondTable(scanner, at);
  if ((bits & (inValue ? Class.Space : Class.LineEnd)) !== 0) scanner.flags |= TokenFlag.Unnormalized;
  return at + 1;
}

/** The end of a placeholder, or of a reference that has one for its name or number. Otherwise `at`. */
function skipOpaque(scanner: Scanner, at: number): number {
  const end = skipPlaceholder(scanner, at);
  if (end > at || scanner.peek(at) !== Ch.Ampersand) return end;
  const name = at + (scanner.lookingAt('#x', at + 1) ? 3 : scanner.lookingAt('#', at + 1) ? 2 : 1);
  const nameEnd = skipPlaceholder(scanner, name);
  return nameEnd > name && scanner.peek(nameEnd) === Ch.Semicolon ? nameEnd + 1 : at;
}

/** Checks that a stretch holds only legal characters. */
export function scanCharacters(scanner: Scanner, at: number, end: number): void {
  const { text, table } = scanner;
  let seen = 0;
  while (at < end) {
    const bits = table[text.charCodeAt(at)];
    seen |= bits;
    at = (bits & Class.Legal) !== 0 ? at + 1 : scanBeyondTable(scanner, at);
  }
  if ((seen & Class.LineEnd) !== 0) scanner.flags |= TokenFlag.Unnormalized;
}

function scanBeyondTable(scanner: Scanner, at: number): number {
  const code = scanner.text.charCodeAt(at);
  if (isHighSurrogate(code) && isLowSurrogate(scanner.peek(at + 1))) return at + 2;
  // A run of the same character, such as the padding of a damaged file, is one mistake.
  let end = at + 1;
  while (!isHighSurrogate(code) && scanner.peek(end) === code) end++;
  const create = isChar(code, scanner.version) ? report.restrictedCharacter : report.illegalCharacter;
  scanner.report(create(span(at, end), code));
  return end;
}

// [67] Reference ::= EntityRef | CharRef
// [68] EntityRef ::= '&' Name ';'
function scanReference(scanner: Scanner, at: number): number {
  const text = scanner.text;
  if (scanner.peek(at + 1) === Ch.Hash) return scanCharacterReference(scanner, at);
  const predefinedEnd = skipPredefinedReference(text, at);
  if (predefinedEnd > at) {
    scanner.flags |= TokenFlag.Reference;
    return predefinedEnd;
  }
  const nameEnd = skipName(text, at + 1);
  if (nameEnd > at + 1 && scanner.peek(nameEnd) === Ch.Semicolon) {
    scanner.flags |= TokenFlag.Reference | TokenFlag.Entity;
    const name = text.slice(at + 1, nameEnd);
    if (scanner.namespaces && name.includes(':'))
      scanner.report(report.colonInName(span(at, nameEnd + 1), name, 'an entity'));
    return nameEnd + 1;
  }
  peekNmtoken(scanner, at + 1);
  if (FAMILIAR_ENTITIES.has(text.slice(at + 1, nameEnd)) && scanner.peek(nameEnd) !== Ch.Equals) {
    scanner.report(report.missingSemicolon(span(at, nameEnd), text.slice(at, nameEnd)));
    return nameEnd;
  }
  // `&&` is one mistake.
  const second = scanner.peek(at + 1) === Ch.Ampersand && scanner.peek(peekNmtoken(scanner, at + 2)) !== Ch.Semicolon;
  const end = second && scanner.peek(at + 2) !== Ch.Hash ? at + 2 : at + 1;
  // `R&D` and `?a=1&copy=2` are plain beyond doubt; `&nbsp` is not.
  const mayBeEntity = scanner.peek(nameEnd) !== Ch.Equals && /^[a-z]{2}/.test(text.slice(at + 1, nameEnd));
  const isExtra = end === at + 1 && scanner.peek(end) === Ch.Ampersand;
  scanner.report(isExtra ? report.extraAmpersand(span(at, end)) : report.bareAmpersand(span(at, end), !mayBeEntity));
  return end;
}

// [66] CharRef ::= '&#' [0-9]+ ';' | '&#x' [0-9a-fA-F]+ ';'
function scanCharacterReference(scanner: Scanner, at: number): number {
  const text = scanner.text;
  const end = peekDigits(scanner, at);
  const value = characterReferenceValue(text, at, end);
  if (value >= 0 && scanner.peek(end) === Ch.Semicolon) {
    scanner.flags |= TokenFlag.Reference;
    // WFC: Legal Character
    if (isChar(value, scanner.version)) return end + 1;
    if (value <= 0xffff && isHighSurrogate(value) && scanner.lookingAt('&#', end + 1)) {
      const lowEnd = peekDigits(scanner, end + 1);
      const low = characterReferenceValue(text, end + 1, lowEnd);
      if (low <= 0xffff && isLowSurrogate(low) && scanner.peek(lowEnd) === Ch.Semicolon) {
        scanner.report(
          report.splitSurrogateReference(span(at, lowEnd + 1), String.fromCharCode(value, low).codePointAt(0) ?? 0),
        );
        return lowEnd + 1;
      }
    }
    scanner.report(report.illegalCharacterReference(span(at, end + 1), text.slice(at, end + 1), value));
    return end + 1;
  }
  const wordEnd = peekNmtoken(scanner, at + 2);
  if (value >= 0 && scanner.peek(wordEnd) !== Ch.Semicolon) {
    scanner.report(report.missingSemicolon(span(at, end), text.slice(at, end)));
    return end;
  }
  const stop = scanner.peek(wordEnd) === Ch.Semicolon ? wordEnd + 1 : wordEnd;
  scanner.report(report.malformedCharacterReference(span(at, stop), text.slice(at, stop)));
  return stop;
}

function peekDigits(scanner: Scanner, ampersand: number): number {
  const end = skipDigits(scanner.text, ampersand);
  scanner.touch(end + 1);
  return end;
}
