// What stands in quotes in a DTD.
import { lessThanInValue } from '../diagnostics/lexical';
import { type Span, span } from '../diagnostics/problem';
import { describeCharacter } from '../diagnostics/wording';
import { Ch, Class, isQuote, skipName } from '../scanner/characters';
import { scanCharacters, scanUnusualCharacter } from '../scanner/content';
import { referenceAt } from '../scanner/references';
import { isTypographicQuote } from '../scanner/value-recovery';
import type { DtdInput } from './input';
import type { ExternalId } from './model';
import { normalizeLineEnds } from './normalize';
import * as report from './problems';
import { atEndOfDeclaration, failExpecting, requireSpace, takeKeyword, textAt } from './words';

export const atLiteral = (input: DtdInput): boolean => isQuote(input.peek()) || isTypographicQuote(input.peek());

/** How far the end of a literal with a mistake is looked for. */
const LONGEST_BROKEN_LITERAL = 2000;

/** Takes a literal, and gives the stretch inside its quotes. */
export function readLiteral(input: DtdInput, what: string): Span {
  const { frame } = input;
  const { text, at: opening } = frame;
  if (!isQuote(input.peek())) return readUnquoted(input, what);
  const start = opening + 1;
  const close = text.indexOf(text[opening], start);
  // A quote with a word straight after it more likely opens the next literal than closes this one.
  const isFollowedWell = /^[ \t\r\n\x85\u2028>[%]?$/.test(text.charAt(close + 1));
  const opensNext = close >= 0 && !isFollowedWell && /[ \t\r\n]/.test(text[close - 1]);
  if (close >= 0 && !opensNext) {
    frame.at = close + 1;
    return span(start, close);
  }
  const rest = text.slice(start, Math.min(start + LONGEST_BROKEN_LITERAL, close < 0 ? Infinity : close));
  const end =
    start + (/\s*(?:>\s*(?:<[!?]|\]|%|$)|\[\s*(?:<|$))/.exec(rest) ?? /[\r\n]|\s*$/.exec(rest) ?? { index: 0 }).index;
  const isWrongQuote =
    end > start && (isQuote(text.charCodeAt(end - 1)) || isTypographicQuote(text.charCodeAt(end - 1)));
  const valueEnd = isWrongQuote ? end - 1 : end;
  input.report(report.missingQuote(span(opening, end), what, text[opening], span(valueEnd, end)));
  frame.at = end;
  return span(start, valueEnd);
}

function readUnquoted(input: DtdInput, what: string): Span {
  const { frame } = input;
  const isTypographic = isTypographicQuote(input.peek());
  const pattern = isTypographic ? /^.([^<>"“”‘’«»\r\n]*)["“”‘’«»]/ : /^([^\s<>"'[\]%#(]+)["']?(?=\s*[>[])/;
  const found = pattern.exec(frame.text.slice(frame.at, frame.at + LONGEST_BROKEN_LITERAL));
  if (found === null) failExpecting(input, `${what} in quotes`);
  const at = span(frame.at, frame.at + found[0].length);
  input.object(report.needsQuotes(at, what, found[1], isTypographic));
  frame.at = at.end;
  const start = at.start + Number(isTypographic);
  return span(start, start + found[1].length);
}

/** Checks that a stretch of the current text has only legal characters, and gives it with its line ends normalised. */
export function checkedText(input: DtdInput, at: Span): string {
  const { scanner, origin } = input.frame;
  scanner.start = at.start;
  scanCharacters(scanner, at.start, at.end);
  input.reportScanned();
  return origin === undefined ? normalizeLineEnds(textAt(input, at), input.dtd.version) : textAt(input, at);
}

/** Checks the reference whose `&` is at `at`, and gives its end. */
function checkReference(input: DtdInput, at: number): number {
  input.frame.scanner.start = at;
  const end = scanUnusualCharacter(input.frame.scanner, at, true);
  input.reportScanned();
  return end;
}

// [9] EntityValue ::= '"' ([^%&"] | PEReference | Reference)* '"'
export function readEntityValue(input: DtdInput): string {
  const inside = readLiteral(input, 'the value');
  const after = input.frame.at;
  const value = replacementText(input, inside);
  input.frame.at = after;
  return value;
}

// 4.5 Construction of Entity Replacement Text
function replacementText(input: DtdInput, { start, end }: Span): string {
  const { frame } = input;
  const { text } = frame;
  let value = '';
  let copied = start;
  for (let at = start; at < end;) {
    const code = text.charCodeAt(at);
    if (code !== Ch.Ampersand && code !== Ch.Percent) {
      at++;
      continue;
    }
    value += checkedText(input, span(copied, at));
    frame.at = at;
    value += code === Ch.Percent ? includeInLiteral(input) : takeReference(input);
    at = copied = frame.at;
  }
  return value + checkedText(input, span(Math.min(copied, end), end));
}

/** A character reference is replaced, and a reference to a general entity is bypassed. A faulty one is left out. */
function takeReference(input: DtdInput): string {
  const { frame, dtd } = input;
  const [start, reported] = [frame.at, dtd.problems.length];
  frame.at = checkReference(input, start);
  const found = dtd.problems.length === reported ? referenceAt(frame.text, start) : undefined;
  if (found === undefined) return '';
  return found.name === undefined ? (found.character ?? '') : textAt(input, found);
}

// 4.4.5 Included in Literal
function includeInLiteral(input: DtdInput): string {
  const { frame } = input;
  if (!input.atReference()) {
    const at = span(frame.at, skipName(frame.text, frame.at + 1));
    const isEntity = input.dtd.parameterEntities.has(textAt(input, at).slice(1));
    input.report(isEntity ? report.unfinishedParameterReference(at, textAt(input, at)) : report.barePercent(frame.at));
    frame.at = at.end;
    return '';
  }
  input.enterReference('literal');
  if (input.frame === frame) return '';
  const value = replacementText(input, span(input.frame.at, input.frame.text.length));
  input.leave();
  return value;
}

/** [10] AttValue. Gives the stretch inside its quotes. */
export function readAttributeValue(input: DtdInput): Span {
  const inside = readLiteral(input, 'the default value');
  const { text, scanner } = input.frame;
  const lessThans: number[] = [];
  scanner.start = inside.start;
  for (let at = inside.start; at < inside.end;) {
    const code = text.charCodeAt(at);
    if (code === Ch.LessThan) lessThans.push(at);
    at = (scanner.table[code] & Class.PlainValue) !== 0 ? at + 1 : scanUnusualCharacter(scanner, at, true);
  }
  input.reportScanned();
  if (lessThans.length > 0) input.report(lessThanInValue(lessThans));
  return inside;
}

// [12] PubidLiteral ::= '"' PubidChar* '"'
function readPublicId(input: DtdInput): string {
  const inside = readLiteral(input, 'the public identifier');
  const raw = textAt(input, inside);
  const text = input.frame.origin === undefined ? normalizeLineEnds(raw, input.dtd.version) : raw;
  // [13] PubidChar
  const wrong = /[^ \r\na-zA-Z0-9\-'()+,./:=?;!*#@$_%]/u.exec(text)?.[0];
  if (wrong !== undefined) {
    const start = inside.start + raw.indexOf(wrong);
    const message = `A public identifier cannot hold ${describeCharacter(wrong.codePointAt(0) ?? 0)}. Remove it.`;
    input.report(report.syntax(span(start, start + wrong.length), message));
  }
  return text.replace(/[ \r\n]+/g, ' ').trim();
}

export const NO_EXTERNAL_ID: ExternalId = { publicId: undefined, systemId: undefined, systemIdPlace: undefined };

/**
 * [75] ExternalID ::= 'SYSTEM' S SystemLiteral | 'PUBLIC' S PubidLiteral S SystemLiteral
 * Undefined when neither keyword comes. A notation may leave out the system identifier after a public one.
 */
export function readExternalId(input: DtdInput, owner: 'doctype' | 'entity' | 'notation'): ExternalId | undefined {
  const keyword = takeKeyword(input, ['SYSTEM', 'PUBLIC']);
  if (keyword === undefined) return undefined;
  const skipSpace = (): boolean => (owner === 'doctype' ? input.skipPlainSpace() : input.skipSpace());
  let publicId: string | undefined;
  if (keyword === 'PUBLIC') {
    requireSpace(input, 'the public identifier', skipSpace());
    publicId = readPublicId(input);
  }
  const skipped = skipSpace();
  if (owner === 'notation' && publicId !== undefined && atEndOfDeclaration(input))
    return { ...NO_EXTERNAL_ID, publicId };
  requireSpace(input, 'the address of the file', skipped);
  // [11] SystemLiteral
  const inside = readLiteral(input, 'the address of the file');
  return { publicId, systemId: checkedText(input, inside), systemIdPlace: input.place(inside) };
}
