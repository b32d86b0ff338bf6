// Finds where a DOCTYPE ends. What it declares, and every mistake inside it, is the DTD parser's business.
import { Ch, isLineBreak, isQuote, skipSpaceBack, startsName } from './characters';
import { peekNmtoken, peekSpace } from './content';
import type { Scanner } from './scanner';
import { TokenFlag, TokenKind } from './token';

// [28] doctypedecl ::= '<!DOCTYPE' S Name (S ExternalID)? S? ('[' intSubset ']' S?)? '>'
export function scanDoctype(scanner: Scanner, from: number): TokenKind {
  const nameStart = peekSpace(scanner, from);
  const nameEnd = peekNmtoken(scanner, nameStart);
  scanner.nameStart = nameEnd > nameStart ? nameStart : from;
  scanner.nameEnd = nameEnd > nameStart ? nameEnd : from;
  scanner.end = regularEnd(scanner, nameEnd);
  if (scanner.end < 0) {
    scanner.flags |= TokenFlag.Damaged;
    scanner.end = likelyEnd(scanner, scanner.nameEnd);
    if (scanner.text.charCodeAt(scanner.end - 1) !== Ch.GreaterThan) scanner.flags |= TokenFlag.Unterminated;
  }
  return TokenKind.Doctype;
}

function after(scanner: Scanner, closer: string, from: number): number {
  const found = scanner.text.indexOf(closer, from);
  scanner.touch(found < 0 ? scanner.text.length + 1 : found + closer.length);
  return found < 0 ? -1 : found + closer.length;
}

/** The end by the grammar's own delimiters, or -1 when they do not add up. */
function regularEnd(scanner: Scanner, at: number): number {
  let inSubset = false;
  while (at >= 0) {
    const code = scanner.peek(at);
    if (code < 0) return -1;
    if (isQuote(code)) at = after(scanner, String.fromCharCode(code), at + 1);
    else if (code === Ch.LessThan) {
      if (!inSubset) return -1;
      if (scanner.lookingAt('<!--', at)) at = after(scanner, '-->', at + 4);
      else if (scanner.lookingAt('<?', at)) at = after(scanner, '?>', at + 2);
      else at = scanner.lookingAt('<!', at) && !scanner.lookingAt('<!DOCTYPE', at) ? at + 2 : -1;
    } else if (code === Ch.GreaterThan && !inSubset) return at + 1;
    else {
      if (code === Ch.OpenBracket || code === Ch.CloseBracket) inSubset = code === Ch.OpenBracket;
      at++;
    }
  }
  return -1;
}

/** Ignoring quotes: at `]>`, at the first `>` when there is no subset, or before what looks like the root. */
function likelyEnd(scanner: Scanner, from: number): number {
  const text = scanner.text;
  let inSubset = false;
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
  return skipSpaceBack(text, at, from);
}
