// Comments, CDATA sections and processing instructions: the constructs that run to a terminator.
import * as report from '../diagnostics/lexical';
import { type Span, span } from '../diagnostics/problem';
import { Ch, Class, isLineBreak, skipSpaceBack, startsName } from './characters';
import { peekNmtoken, peekSpace, scanCharacters } from './content';
import { scanDeclaration } from './declaration';
import { scanDoctype } from './doctype';
import { endOfLine, find, LOOKAHEAD } from './lookahead';
import { skipPlaceholder } from './placeholders';
import type { Scanner } from './scanner';
import { Terminator, TokenFlag, TokenKind } from './token';

/** Reads what starts with `<!`. */
export function scanExclamation(scanner: Scanner): TokenKind {
  const { start, text } = scanner;
  if (scanner.peek(start + 2) === Ch.Hyphen && scanner.peek(start + 3) === Ch.Hyphen)
    return scanComment(scanner, start + 4);
  if (scanner.lookingAt('[CDATA[', start + 2)) return scanCData(scanner, start + 9);
  const wordStart = peekSpace(scanner, scanner.peek(start + 2) === Ch.OpenBracket ? start + 3 : start + 2);
  const wordEnd = peekNmtoken(scanner, wordStart);
  const word = text.slice(wordStart, wordEnd).toUpperCase();
  const mistyped = (end: number, opener: string): number => {
    const written = text.slice(start, end);
    if (written !== opener) scanner.report(report.mistypedOpener(span(start, end), written, opener));
    return end;
  };
  if (word.startsWith('DOCTYPE')) return scanDoctype(scanner, mistyped(wordStart + 7, '<!DOCTYPE'));
  if (word.startsWith('CDATA')) {
    const bracket = peekSpace(scanner, wordStart + 5);
    const isReversed = scanner.lookingAt(']', bracket) && !scanner.lookingAt(']]>', bracket);
    const hasBracket = isReversed || scanner.peek(bracket) === Ch.OpenBracket;
    return scanCData(scanner, mistyped(hasBracket ? bracket + 1 : wordStart + 5, '<![CDATA['));
  }
  let end = start + 2;
  for (let code; (code = scanner.peek(end)) >= 0 && code !== Ch.LessThan;) {
    end++;
    if (code === Ch.GreaterThan) break;
  }
  scanner.end = skipSpaceBack(text, end);
  scanner.flags = TokenFlag.Damaged;
  if (text.startsWith('-->', end - 3) && end - 3 > wordStart) {
    let openerEnd = wordStart;
    while (openerEnd < end - 3 && text.charCodeAt(openerEnd) === Ch.Hyphen) openerEnd++;
    mistyped(openerEnd > wordStart ? openerEnd : start + 2, '<!--');
  } else if (/^<![–—].*[–—]>$/s.test(text.slice(start, end))) scanner.report(report.dashedComment(span(start, end)));
  else {
    const stop = wordEnd > wordStart ? Math.min(wordEnd, scanner.end) : start + 2;
    scanner.report(report.unknownMarkup(span(start, stop), text.slice(start, stop)));
  }
  return TokenKind.Garbage;
}

function finish(scanner: Scanner, contentStart: number, contentEnd: number, end: number): void {
  scanner.contentStart = contentStart;
  scanner.contentEnd = contentEnd;
  scanner.end = end;
  scanCharacters(scanner, contentStart, contentEnd);
}

/** Ends a construct whose terminator is missing; `closeAt` covers any mistyped one. */
function finishUnclosed(scanner: Scanner, contentStart: number, closeAt: Span): void {
  scanner.flags |= TokenFlag.Damaged | TokenFlag.Unterminated;
  finish(scanner, contentStart, closeAt.start, closeAt.end);
}

/** Notes that a token rests on no terminator following, or asks for more text if one may. */
function noteNotClosed(scanner: Scanner, terminator: Terminator): void {
  scanner.awaits |= terminator;
  if (scanner.closesBeyond(terminator)) scanner.touch(scanner.text.length + 1);
}

const closingAt = (scanner: Scanner, at: number, floor: number): Span => {
  const end = skipSpaceBack(scanner.text, at, floor);
  return span(end, end);
};

// [15] Comment ::= '<!--' ((Char - '-') | ('-' (Char - '-')))* '-->'
function scanComment(scanner: Scanner, from: number): TokenKind {
  const hyphens = scanner.search(Terminator.Comment, from);
  const text = scanner.text;
  if (hyphens >= 0 && hyphens + 2 < text.length && text.charCodeAt(hyphens + 2) === Ch.GreaterThan) {
    finish(scanner, from, hyphens, hyphens + 3);
    return TokenKind.Comment;
  }
  if (hyphens >= 0 && hyphens < from + LOOKAHEAD) {
    scanner.touch(hyphens + 3);
    if (scanCommentWithHyphens(scanner, from, hyphens)) return TokenKind.Comment;
  } else {
    scanner.touch(from + LOOKAHEAD + 2);
    if (hyphens < 0 || hyphens + 2 >= text.length) noteNotClosed(scanner, Terminator.Comment);
    else scanner.awaits |= Terminator.Comment;
  }
  const closeAt = unclosedCommentEnd(scanner, from);
  // Unless a mistyped terminator or the next comment marks its end, it may be meant to switch off what follows.
  const isSure = text.charCodeAt(closeAt.end - 1) === Ch.GreaterThan && closeAt.end > closeAt.start;
  const isBeforeComment = scanner.lookingAt('<!--', peekSpace(scanner, closeAt.end));
  scanner.report(report.unclosedComment(scanner.start, closeAt, isSure || isBeforeComment));
  finishUnclosed(scanner, from, closeAt);
  return TokenKind.Comment;
}

/** How many comments may be open inside one before it counts as unclosed. */
const DEEPEST_COMMENT_NESTING = 3;

/** Reads a comment that holds `--` or other comments. False when it is more likely not closed at all. */
function scanCommentWithHyphens(scanner: Scanner, from: number, firstHyphens: number): boolean {
  const runs: Span[] = [];
  let depth = 1;
  let nested = false;
  for (let at = firstHyphens; at >= 0 && depth <= DEEPEST_COMMENT_NESTING;) {
    let end = at;
    while (scanner.peek(end) === Ch.Hyphen) end++;
    if (at - 2 >= from && scanner.text.startsWith('<!', at - 2)) [depth, nested] = [depth + 1, true];
    else if (scanner.peek(end) === Ch.GreaterThan && --depth === 0) {
      if (end - 2 > at) runs.push(span(at, end - 2));
      scanner.report(nested ? report.nestedComment(runs) : report.doubleHyphen(runs));
      finish(scanner, from, end - 2, end + 1);
      return true;
    }
    runs.push(span(at, end));
    at = find(scanner, '--', end, from + LOOKAHEAD);
  }
  return false;
}

/** An unclosed comment ends at a mistyped terminator, or else before the markup that follows it. */
function unclosedCommentEnd(scanner: Scanner, from: number): Span {
  const text = scanner.text;
  const firstWord = peekSpace(scanner, from);
  const markup = find(scanner, '<', from, from + LOOKAHEAD);
  let stop = markup >= 0 ? markup : scanner.peek(from + LOOKAHEAD) < 0 ? text.length : endOfLine(scanner, from);
  // In `<!-- <old/>` and `<!-- see <b>` the tags on the comment's own line are part of it; an end tag is not.
  if (markup >= 0 && markup < endOfLine(scanner, from) && scanner.peek(markup + 1) !== Ch.Slash) {
    const lineEnd = endOfLine(scanner, from);
    const line = text.slice(from, lineEnd);
    const next = line.indexOf('<!--');
    if (next >= 0 && line.indexOf('--') === next + 2) stop = from + next;
    else if (isLineBreak(scanner.peek(lineEnd)) && !line.includes('--') && (markup > firstWord || /\/>|<\//.test(line)))
      stop = lineEnd;
  }
  const end = skipSpaceBack(text, stop, from);
  const mistyped = /(?:--? ?!?>|--?)$/.exec(text.slice(Math.max(from, end - 5), end));
  return span(end - (mistyped?.[0].length ?? 0), end);
}

// [18] CDSect ::= '<![CDATA[' (Char* - (Char* ']]>' Char*)) ']]>'
function scanCData(scanner: Scanner, from: number): TokenKind {
  const close = scanner.search(Terminator.CData, from);
  if (close >= 0) {
    finish(scanner, from, close, close + 3);
    return TokenKind.CData;
  }
  noteNotClosed(scanner, Terminator.CData);
  const closeAt = unclosedCDataEnd(scanner, from);
  scanner.report(report.unclosedCData(span(scanner.start, from), closeAt));
  finishUnclosed(scanner, from, closeAt);
  return TokenKind.CData;
}

/** An unclosed CDATA section ends before the first end tag whose start tag it does not hold. */
export function unclosedCDataEnd(scanner: Scanner, from: number): Span {
  const text = scanner.text;
  const opened = new Set<string>();
  let stop = -1;
  for (let at = from; stop < 0 && (at = find(scanner, '<', at, from + LOOKAHEAD)) >= 0; at++) {
    const nameStart = scanner.peek(at + 1) === Ch.Slash ? at + 2 : at + 1;
    const name = text.slice(nameStart, peekNmtoken(scanner, nameStart));
    if (nameStart === at + 1) opened.add(name);
    if (!opened.has(name) || scanner.lookingAt('<![CDATA[', at)) stop = at;
  }
  const { end } = closingAt(scanner, stop < 0 ? endOfLine(scanner, from) : stop, from);
  const mistyped = /\]\]? ?>$|\]\]$/.exec(text.slice(Math.max(from, end - 4), end));
  return span(end - (mistyped?.[0].length ?? 0), end);
}

// [16] PI ::= '<?' PITarget (S (Char* - (Char* '?>' Char*)))? '?>'
export function scanInstruction(scanner: Scanner): TokenKind {
  const { start, text } = scanner;
  const nameStart = peekSpace(scanner, start + 2);
  const wordEnd = peekNmtoken(scanner, nameStart);
  const named = startsName(text, nameStart);
  scanner.nameStart = named ? nameStart : start + 2;
  const nameEnd = (scanner.nameEnd = named ? wordEnd : start + 2);
  const target = text.slice(scanner.nameStart, nameEnd);
  // [17] PITarget ::= Name - (('X' | 'x') ('M' | 'm') ('L' | 'l'))
  if (target.toLowerCase() === 'xml') return scanDeclaration(scanner);
  const close = scanner.search(Terminator.Instruction, nameEnd);
  if (close < 0) {
    noteNotClosed(scanner, Terminator.Instruction);
    const closeAt = unclosedInstructionEnd(scanner, nameEnd);
    scanner.report(report.unclosedInstruction(span(start, nameEnd), target, closeAt));
    finishUnclosed(scanner, Math.min(peekSpace(scanner, nameEnd), closeAt.start), closeAt);
    return TokenKind.Instruction;
  }
  if (!named || nameStart > start + 2) scanner.report(report.missingTarget(span(start, named ? nameStart : start + 2)));
  else if (close > nameEnd && (scanner.table[text.charCodeAt(nameEnd)] & Class.Space) === 0) {
    scanner.report(report.noSpaceAfterTarget(nameEnd, target));
  } else if (scanner.namespaces && target.includes(':')) {
    scanner.report(report.colonInName(span(nameStart, nameEnd), target, 'a processing instruction'));
  }
  finish(scanner, peekSpace(scanner, nameEnd), close, close + 2);
  return TokenKind.Instruction;
}

/** An unclosed instruction ends at its first `>`, or before the next markup. */
export function unclosedInstructionEnd(scanner: Scanner, from: number): Span {
  let at = from;
  for (let code; (code = scanner.peek(at)) >= 0;) {
    const opaqueEnd = skipPlaceholder(scanner, at);
    if (opaqueEnd === at && (code === Ch.LessThan || code === Ch.GreaterThan)) break;
    at = Math.max(opaqueEnd, at + 1);
  }
  const { end } = scanner.peek(at) === Ch.GreaterThan ? span(at, at + 1) : closingAt(scanner, at, from);
  const mistyped = /[?/]? *>$|\?$/.exec(scanner.text.slice(Math.max(from, end - 4), end));
  return span(end - (mistyped?.[0].length ?? 0), end);
}
