// Where an attribute value ends, when its quotes cannot be taken on trust.
import * as report from '../diagnostics/lexical';
import { type Span, span } from '../diagnostics/problem';
import { Ch, Class, isLineBreak, isQuote, isSpace, skipSpaceBack } from './characters';
import { peekNmtoken, peekSpace, scanUnusualCharacter } from './content';
import { endOfLine, find, LONGEST_LINE } from './lookahead';
import { skipPlaceholder, withoutPlaceholders } from './placeholders';
import type { Scanner } from './scanner';
import { isOpaqueAttributeAt } from './templates';
import { TokenFlag } from './token';

export interface Value extends Span {
  readonly attributeEnd: number;
}

/** How far a closing quote is looked for, once it is in doubt. */
const LONGEST_VALUE = 2000;

export const isTypographicQuote = (code: number): boolean =>
  code >= 0x60 && '“”„‟‘’‚«»″′＂`´'.includes(String.fromCharCode(code));

/** Whether `name="` stands at `at`. */
export function isAttributeAt(scanner: Scanner, at: number): boolean {
  const nameEnd = peekNmtoken(scanner, at);
  if (nameEnd === at) return false;
  const equals = peekSpace(scanner, nameEnd);
  if (scanner.peek(equals) !== Ch.Equals) return false;
  const opening = scanner.peek(peekSpace(scanner, equals + 1));
  return isQuote(opening) || isTypographicQuote(opening);
}

const closesTag = (scanner: Scanner, at: number): boolean =>
  scanner.lookingAt('>', at) || scanner.lookingAt('/>', at) || scanner.lookingAt('?>', at);

/** In `<a href=http://x/>x</a>`, the end tag that comes next shows that the slash at `at` belongs to the value. */
function isSlashOfValue(scanner: Scanner, at: number): boolean {
  if (scanner.peek(at) !== Ch.Slash || scanner.text.charCodeAt(at - 1) === Ch.Slash) return false;
  const next = find(scanner, '<', at, at + LONGEST_LINE);
  const endTag = `</${scanner.text.slice(scanner.nameStart, scanner.nameEnd)}>`;
  return next >= 0 && endOfLine(scanner, at) > next && scanner.lookingAt(endTag, next);
}

/** Whether the text at `at` is what follows a complete attribute. */
export function continuesTag(scanner: Scanner, at: number): boolean {
  const next = peekSpace(scanner, at);
  if (scanner.placeholders !== undefined && isOpaqueAttributeAt(scanner, next)) return true;
  return closesTag(scanner, next) || (next > at && isAttributeAt(scanner, next));
}

// [10] AttValue ::= '"' ([^<&"] | Reference)* '"' | "'" ([^<&'] | Reference)* "'"
export function scanValue(scanner: Scanner, name: string, opening: number, limit: number): Value {
  const opaqueEnd = Math.min(skipPlaceholder(scanner, opening), limit);
  if (opaqueEnd > opening) {
    scanner.flags |= TokenFlag.Placeholder | TokenFlag.Opaque;
    return { start: opening, end: opaqueEnd, attributeEnd: opaqueEnd };
  }
  const code = scanner.peek(opening);
  const read = isQuote(code) ? scanQuoted : isTypographicQuote(code) ? scanTypographic : scanUnquoted;
  const value = read(scanner, name, opening, limit);
  const { text, table } = scanner;
  for (let at = value.start; at < value.end;) {
    at = (table[text.charCodeAt(at)] & Class.PlainValue) !== 0 ? at + 1 : scanUnusualCharacter(scanner, at, true);
  }
  return value;
}

function damaged(
  scanner: Scanner,
  found: report.LexicalProblem,
  start: number,
  end: number,
  attributeEnd: number,
): Value {
  scanner.flags |= TokenFlag.Damaged;
  scanner.report(found);
  return { start, end, attributeEnd };
}

function placesOf(text: string, character: string, start: number, end: number): number[] {
  const places: number[] = [];
  for (let at = start; at < end; at++) if (text[at] === character) places.push(at);
  return places;
}

function scanQuoted(scanner: Scanner, name: string, opening: number, limit: number): Value {
  const text = scanner.text;
  const quote = text.charCodeAt(opening);
  const start = opening + 1;
  let markup = -1;
  let close = start;
  for (let code; close < limit && (code = scanner.peek(close)) >= 0 && code !== quote; close++) {
    const opaqueEnd = Math.min(skipPlaceholder(scanner, close), limit);
    if (opaqueEnd > close) close = opaqueEnd - 1;
    else if (code === Ch.LessThan && markup < 0) markup = close;
    if (markup >= 0 && close - markup > LONGEST_VALUE) break;
  }
  if (close >= limit || scanner.peek(close) !== quote)
    return scanUnclosed(scanner, name, opening, markup < 0 ? close : markup);
  const whole = { start, end: close, attributeEnd: close + 1 };
  const continues = close + 1 >= limit || continuesTag(scanner, close + 1);
  // A quote after `name=` more likely opens the next value than closes this one.
  const opensNext = text.charCodeAt(skipSpaceBack(text, close, start) - 1) === Ch.Equals;
  if (markup >= 0) {
    if (!continues || opensNext) return scanUnclosed(scanner, name, opening, markup);
    // WFC: No < in Attribute Values
    const literal = withoutPlaceholders(scanner, markup, close);
    scanner.report(report.lessThanInValue(placesOf(literal, '<', 0, literal.length).map((at) => markup + at)));
    return whole;
  }
  if (continues) return whole;
  const value = text.slice(start, close);
  if (opensNext && /\s/.test(value)) return scanUnclosed(scanner, name, opening, close);
  if (isAttributeAt(scanner, close + 1)) return whole;
  const lineEnd = Math.min(endOfLine(scanner, close), limit);
  for (let at = close + 1; at < lineEnd && !'<>='.includes(text[at]); at++) {
    if (text.charCodeAt(at) !== quote || (at === close + 1 && close > start) || !continuesTag(scanner, at + 1))
      continue;
    const found = report.quoteInValue(
      placesOf(text, text[opening], close, at),
      name,
      text[opening],
      isSpace(text.charCodeAt(close + 1)),
    );
    return damaged(scanner, found, start, at, at + 1);
  }
  const late = lateClosingQuote(scanner, close, limit);
  if (late >= 0)
    return damaged(scanner, report.quoteInValue([close], name, text[opening], true), start, late, late + 1);
  return value.includes('>') ? scanUnclosed(scanner, name, opening, close) : whole;
}

/** In `test="x = 1" or y = 2">`, the quote that truly ends the value, when no attribute starts on the way; or -1. */
function lateClosingQuote(scanner: Scanner, early: number, limit: number): number {
  const { text } = scanner;
  const late = find(scanner, text[early], early + 1, Math.min(limit, early + LONGEST_VALUE));
  const between = late < 0 ? '' : text.slice(early + 1, late);
  const isRest = /^\s+[^\s<>][^<>]*$/.test(between) && !/\s[\w:.-]+=|^\s+[\w:.-]+\s*=|=\s*$/.test(between);
  return isRest && continuesTag(scanner, late + 1) ? late : -1;
}

/** A value with no closing quote ends where the tag seems to go on, before `stop`; failing that, with its line. */
function scanUnclosed(scanner: Scanner, name: string, opening: number, stop: number): Value {
  const text = scanner.text;
  const start = opening + 1;
  let end = -1;
  let lineEnd = -1;
  for (let at = start; at < stop && end < 0; at++) {
    const code = text.charCodeAt(at);
    if (lineEnd < 0 && isLineBreak(code)) lineEnd = at;
    if (isSpace(code) && at > start && isSpace(text.charCodeAt(at - 1))) continue;
    if (continuesTag(scanner, at) && !isSlashOfValue(scanner, at)) end = at;
  }
  const isSure = end >= 0 && (lineEnd < 0 || lineEnd >= end);
  if (end < 0) end = skipSpaceBack(text, lineEnd < 0 ? stop : lineEnd, start);
  const last = end > start ? text.charCodeAt(end - 1) : 0;
  if (isTypographicQuote(last)) {
    return damaged(
      scanner,
      report.typographicQuotes(span(opening, end), name, text.slice(start, end - 1)),
      start,
      end - 1,
      end,
    );
  }
  // In `a="1'` the wrong kind of quote closes the value; in `a="f('x')` it does not.
  const wrongQuote = isQuote(last) && text.indexOf(text[end - 1], start) === end - 1;
  const closeAt = span(wrongQuote ? end - 1 : end, end);
  return damaged(
    scanner,
    report.missingQuote(span(opening, end), name, 'closing', closeAt, text[opening], isSure),
    start,
    closeAt.start,
    end,
  );
}

/** Words such as `charset=utf-8` do occur in values, but after this many they are attributes. */
const MOST_ASSIGNMENTS_IN_VALUE = 4;

/** The first quote of any kind after which the tag goes on, or -1. */
function closingQuote(scanner: Scanner, start: number, limit: number): number {
  let assignments = 0;
  for (let at = start, code; at < limit && at - start < LONGEST_VALUE && (code = scanner.peek(at)) >= 0; at++) {
    if (code === Ch.LessThan || code === Ch.GreaterThan) break;
    if (precedesName(scanner, at) && (isAttributeAt(scanner, at + 1) || ++assignments > MOST_ASSIGNMENTS_IN_VALUE))
      break;
    if ((isQuote(code) || isTypographicQuote(code)) && continuesTag(scanner, at + 1)) return at;
  }
  return -1;
}

/** Whether a space and then `name=` stand at `at`. */
const precedesName = (scanner: Scanner, at: number): boolean =>
  isSpace(scanner.peek(at)) && scanner.peek(peekNmtoken(scanner, at + 1)) === Ch.Equals;

function scanTypographic(scanner: Scanner, name: string, opening: number, limit: number): Value {
  const close = closingQuote(scanner, opening + 1, limit);
  if (close < 0) return scanUnquoted(scanner, name, opening, limit);
  const found = report.typographicQuotes(span(opening, close + 1), name, scanner.text.slice(opening + 1, close));
  return damaged(scanner, found, opening + 1, close, close + 1);
}

function scanUnquoted(scanner: Scanner, name: string, start: number, limit: number): Value {
  const text = scanner.text;
  const close = closingQuote(scanner, start, limit);
  if (close >= 0 && isQuote(text.charCodeAt(close))) {
    const found = report.missingQuote(
      span(start, close + 1),
      name,
      'opening',
      span(start, start),
      text[close],
      !/["']/.test(text.slice(start, close)),
    );
    return damaged(scanner, found, start, close, close + 1);
  }
  // The value takes the words up to the next `name=`, the end of the tag or the end of the line.
  let end = start;
  for (let code; end < limit && (code = scanner.peek(end)) >= 0; end++) {
    if (code === Ch.LessThan || isLineBreak(code) || precedesName(scanner, end)) break;
    if (closesTag(scanner, end) && !isSlashOfValue(scanner, end)) break;
  }
  end = skipSpaceBack(text, Math.max(end, start + 1), start);
  return damaged(scanner, report.unquotedValue(span(start, end), name, text.slice(start, end)), start, end, end);
}
