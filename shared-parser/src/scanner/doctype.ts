// Finds where a DOCTYPE ends. What it declares, and every mistake inside it, is the DTD parser's business.
import { Ch, isLineBreak, isQuote, skipSpaceBack, startsName } from './characters';
import { peekNmtoken, peekSpace } from './content';
import { LOOKAHEAD } from './lookahead';
import type { Scanner } from './scanner';
import { Terminator, TokenFlag, TokenKind } from './token';

// [28] doctypedecl ::= '<!DOCTYPE' S Name (S ExternalID)? S? ('[' intSubset ']' S?)? '>'
export function scanDoctype(scanner: Scanner, from: number): TokenKind {
  const nameStart = peekSpace(scanner, from);
  const nameEnd = peekNmtoken(scanner, nameStart);
  scanner.nameStart = nameEnd > nameStart ? nameStart : from;
  scanner.nameEnd = nameEnd > nameStart ? nameEnd : from;
  const { at, isRegular, inSubset } = followDelimiters(scanner, nameEnd);
  scanner.end = at;
  if (!isRegular) {
    scanner.flags |= TokenFlag.Damaged;
    // What has been followed a long way is taken as read, so that no text is followed many times.
    scanner.end = at - from > LOOKAHEAD ? likelyEnd(scanner, at, inSubset) : likelyEnd(scanner, scanner.nameEnd, false);
    if (scanner.text.charCodeAt(scanner.end - 1) !== Ch.GreaterThan) scanner.flags |= TokenFlag.Unterminated;
  }
  return TokenKind.Doctype;
}

/** The end of the literal, comment or instruction at `at`, or of the `<!` that starts a declaration; or -1. */
function skipDelimited(scanner: Scanner, at: number): number {
  const text = scanner.text;
  if (isQuote(text.charCodeAt(at))) {
    const end = text.indexOf(text[at], at + 1) + 1;
    scanner.touch(end || text.length + 1);
    return end || -1;
  }
  const isComment = scanner.lookingAt('<!--', at);
  if (!isComment && !scanner.lookingAt('<?', at)) {
    return scanner.lookingAt('<!', at) && !scanner.lookingAt('<!DOCTYPE', at) ? at + 2 : -1;
  }
  const found = scanner.search(isComment ? Terminator.Comment : Terminator.Instruction, at + (isComment ? 4 : 2));
  if (found < 0) {
    scanner.touch(text.length + 1);
    return -1;
  }
  scanner.touch(found + 2);
  return !isComment ? found + 2 : scanner.peek(found + 2) === Ch.GreaterThan ? found + 3 : -1;
}

/** Goes by the grammar's own delimiters to the end, or to where they stop adding up. */
function followDelimiters(scanner: Scanner, at: number): { at: number; isRegular: boolean; inSubset: boolean } {
  let brackets = 0;
  for (let code; (code = scanner.peek(at)) >= 0;) {
    if (code === Ch.GreaterThan && brackets === 0) return { at: at + 1, isRegular: true, inSubset: false };
    if (code === Ch.OpenBracket) brackets++;
    else if (code === Ch.CloseBracket && brackets > 0) brackets--;
    else if (code === Ch.LessThan && brackets === 0) break;
    const next = code === Ch.LessThan || isQuote(code) ? skipDelimited(scanner, at) : at + 1;
    if (next < 0) break;
    at = next;
  }
  return { at, isRegular: false, inSubset: brackets > 0 };
}

/** Ignoring quotes: at `]>`, at the first `>` when there is no subset, or before what looks like the root. */
function likelyEnd(scanner: Scanner, from: number, inSubset: boolean): number {
  const text = scanner.text;
  let at = from;
  for (let code; (code = scanner.peek(at)) >= 0; at++) {
    if (code === Ch.OpenBracket) inSubset = true;
    else if (code === Ch.GreaterThan) {
      if (!inSubset || text.charCodeAt(skipSpaceBack(text, at) - 1) === Ch.CloseBracket) return at + 1;
    } else if (code === Ch.LessThan) {
      if (scanner.lookingAt('<!DOCTYPE', at)) break;
      scanner.touch(at + 3);
      if (scanner.peek(at + 1) === Ch.Exclamation && !scanner.lookingAt('<!--', at)) inSubset = true;
      const before = text.charCodeAt(at - 1);
      if (!inSubset || (startsName(text, at + 1) && (isLineBreak(before) || before === Ch.CloseBracket))) break;
    }
  }
  return skipSpaceBack(text, at, scanner.nameEnd);
}
