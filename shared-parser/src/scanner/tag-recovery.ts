// The careful reading of a tag: every rare but legal spelling, and the likeliest reading of a mistyped one.
import * as report from '../diagnostics/lexical';
import { inserting, replacing, span } from '../diagnostics/problem';
import { Ch, Class, isLineBreak, isNmtoken, isQName, isQuote, skipSpaceBack, startsName } from './characters';
import { scanConflict } from './conflict';
import { nameOfMistypedEndTag, peekNmtoken, peekSpace, startsConflict } from './content';
import { find, LONGEST_LINE, LOOKAHEAD } from './lookahead';
import { skipOpaqueSpace, startsPlaceholder } from './placeholders';
import type { Scanner } from './scanner';
import { scanTagName, skipOpaqueAttribute } from './templates';
import { Attr, TokenFlag, TokenKind } from './token';
import { continuesTag, isAttributeAt, isTypographicQuote, scanValue } from './value-recovery';

/** Looks like a space, or like nothing. A few such characters are legal in names, and are then no mistake. */
function isFalseSpace(code: number): boolean {
  return code >= 0x85 && /[\p{Z}\p{Cf}\x85]/u.test(String.fromCharCode(code)) && !isNmtoken(String.fromCharCode(code));
}

export function scanUnusualTag(scanner: Scanner): TokenKind {
  const { start, text } = scanner;
  scanner.retract(start);
  scanner.attributeCount = scanner.flags = 0;
  if (startsConflict(scanner, start)) return scanConflict(scanner);
  const mistyped = nameOfMistypedEndTag(scanner, start);
  const isEndTag = mistyped >= 0 || scanner.peek(start + 1) === Ch.Slash;
  const opener = Math.max(mistyped, isEndTag ? start + 2 : start + 1);
  if (mistyped >= 0) damage(scanner, report.mistypedEndTag(span(start, opener), text.slice(start, opener)));
  let nameStart = scanner.peek(opener) === Ch.Space ? opener + 1 : opener;
  let nameEnd = scanner.placeholders ? scanTagName(scanner, nameStart) : peekNmtoken(scanner, nameStart);
  if (nameEnd === nameStart) nameStart = nameEnd = opener;
  scanner.nameStart = nameStart;
  scanner.nameEnd = nameEnd;
  const name = text.slice(nameStart, nameEnd);
  if (nameStart > opener) damage(scanner, report.spaceInTag(span(opener, nameStart), text.slice(start, opener)));
  const isOpaque = (scanner.flags & TokenFlag.OpaqueName) !== 0 && !isQName(name);
  const colon = isOpaque ? -1 : checkName(scanner, nameStart, nameEnd, isEndTag && name !== '');
  const kind = isEndTag ? finishEndTag(scanner, name) : finishStartTag(scanner);
  if (!isEndTag && isAttributeAt(scanner, nameStart)) scanner.flags |= TokenFlag.Glued;
  scanner.colon = colon;
  return kind;
}

function damage(scanner: Scanner, found: report.LexicalProblem): void {
  const doubtful = found.code === 'unexpected-in-tag' || found.code === 'invalid-name';
  scanner.flags |= TokenFlag.Damaged | (doubtful ? TokenFlag.Doubtful : 0);
  scanner.report(found);
}

/** Gives the offset of the colon after a prefix, or -1. With `quiet`, a bad name is left to another error. */
function checkName(scanner: Scanner, start: number, end: number, quiet: boolean): number {
  const name = scanner.text.slice(start, end);
  if (!startsName(name, 0)) {
    if (!quiet) damage(scanner, report.invalidName(span(name === '' ? scanner.start : start, end), name));
  } else if (scanner.namespaces && name.includes(':')) {
    if (isQName(name)) return start + name.indexOf(':');
    if (!quiet) scanner.report(report.invalidQualifiedName(span(start, end), name));
  }
  return -1;
}

/** Ends a tag that has no `>`. Whatever follows `end` is read as text. */
function finishUnterminated(scanner: Scanner, end: number, kind: TokenKind): TokenKind {
  const { start, text, nameEnd } = scanner;
  scanner.flags |= TokenFlag.Damaged | TokenFlag.Unterminated | TokenFlag.Doubtful;
  scanner.end = end;
  if (!startsConflict(scanner, peekSpace(scanner, end))) {
    scanner.report(report.unclosedTag(span(start, nameEnd), text.slice(start, nameEnd), inserting('Add >', end, '>')));
  }
  return kind;
}

// [42] ETag ::= '</' Name S? '>'
function finishEndTag(scanner: Scanner, name: string): TokenKind {
  const nameEnd = scanner.nameEnd;
  const first = skipOpaqueSpace(scanner, nameEnd);
  if (first > peekSpace(scanner, nameEnd)) scanner.flags |= TokenFlag.Placeholder | TokenFlag.Opaque;
  let at = first;
  const mayHoldMore = !/[\r\n]/.test(scanner.text.slice(nameEnd, first));
  for (let code; mayHoldMore && (code = scanner.peek(at)) >= 0; at++) {
    if (code === Ch.GreaterThan || code === Ch.LessThan || isLineBreak(code)) break;
  }
  if (scanner.peek(at) !== Ch.GreaterThan) {
    scanner.retract(scanner.start);
    return finishUnterminated(scanner, nameEnd, TokenKind.EndTag);
  }
  const code = scanner.peek(first);
  if (at > first && name !== '') {
    const falseSpace = at === first + 1 && isFalseSpace(code);
    damage(
      scanner,
      falseSpace
        ? report.falseSpaceInTag([first], code)
        : report.contentInEndTag(span(first, at), name, span(nameEnd, at), scanner.text.slice(first, at)),
    );
  }
  scanner.end = at + 1;
  return TokenKind.EndTag;
}

function finishStartTag(scanner: Scanner): TokenKind {
  const { text, nameEnd } = scanner;
  const at = scanAttributes(scanner, nameEnd, Infinity);
  if (scanner.peek(at) === Ch.GreaterThan) {
    scanner.end = at + 1;
    return TokenKind.StartTag;
  }
  // In `<path/</path>` the slash is the element's text.
  if (scanner.peek(at) === Ch.Slash && !scanner.lookingAt(`/</${text.slice(scanner.nameStart, nameEnd)}>`, at)) {
    const bracket = peekSpace(scanner, at + 1);
    if (scanner.peek(bracket) !== Ch.GreaterThan) return finishUnterminated(scanner, at + 1, TokenKind.EmptyTag);
    if (bracket > at + 1) damage(scanner, report.spaceInTag(span(at + 1, bracket), '/'));
    scanner.end = bracket + 1;
    return TokenKind.EmptyTag;
  }
  // With no `>`, the words after the last quoted value were the element's text, and no attributes.
  const attributes = scanner.attributes;
  const textEnd = skipSpaceBack(text, at);
  let kept = 0;
  let end = nameEnd;
  for (; kept < scanner.attributeCount; kept++) {
    const slot = kept * Attr.Size;
    const [valueStart, attributeEnd] = [attributes[slot + Attr.ValueStart], attributes[slot + Attr.End]];
    const before = text.charCodeAt(valueStart - 1);
    const halfTyped = before === Ch.Equals && valueStart === textEnd;
    const quoted = isQuote(before) && text.charCodeAt(skipSpaceBack(text, valueStart - 1) - 1) === Ch.Equals;
    if (!(quoted || halfTyped) || skipSpaceBack(text, attributes[slot]) !== end) break;
    end = attributeEnd;
  }
  scanner.attributeCount = kept;
  scanner.flags = 0;
  for (let i = 0; i < kept; i++) scanner.flags |= scanner.attributes[i * Attr.Size + Attr.Flags];
  const last = (kept - 1) * Attr.Size;
  if (
    kept === 0 ||
    (attributes[last + Attr.Flags] & TokenFlag.Damaged) === 0 ||
    attributes[last + Attr.ValueEnd] < end
  ) {
    scanner.retract(kept === 0 ? scanner.start : end);
    return finishUnterminated(scanner, end, TokenKind.StartTag);
  }
  // Typing stopped inside the last attribute: that and the missing `>` are one mistake.
  scanner.retract(attributes[last]);
  finishUnterminated(scanner, end, TokenKind.StartTag);
  const opening = text[attributes[last + Attr.ValueStart] - 1];
  const found = scanner.problems.at(-1);
  if (found?.code === 'unclosed-tag' && found.start === scanner.start) {
    const fixes = [replacing('Finish the tag', span(end, end), opening === '=' ? '"">' : `${opening}>`)];
    scanner.problems[scanner.problems.length - 1] = { ...found, fixes };
  }
  return TokenKind.StartTag;
}

function endsTag(scanner: Scanner, at: number): boolean {
  if (startsPlaceholder(scanner, at)) return false;
  const code = scanner.peek(at);
  const next = code === Ch.Slash ? scanner.peek(peekSpace(scanner, at + 1)) : code;
  return next < 0 || next === Ch.GreaterThan || next === Ch.LessThan;
}

/** Reads attributes from `at`, and gives the offset of what ends them: `>`, `/`, `<`, `limit` or the end of the text. */
export function scanAttributes(scanner: Scanner, at: number, limit: number): number {
  const text = scanner.text;
  const falseSpaces: number[] = [];
  // One slip often spoils the words after it too, so those are passed over until a whole attribute comes.
  let lost = false;
  let opaqueEnd = -1;
  for (;;) {
    const previousEnd = at;
    while (isFalseSpace(scanner.peek((at = peekSpace(scanner, at)))) && at < limit) falseSpaces.push(at++);
    const skipped = scanner.placeholders && at < limit ? skipOpaqueAttribute(scanner, at, limit) : at;
    if (skipped > at) {
      at = opaqueEnd = skipped;
      continue;
    }
    const commentsEnd = limit === Infinity ? skipCommentsInTag(scanner, at) : at;
    if (commentsEnd > at) {
      const comments = text.slice(at, commentsEnd);
      damage(scanner, report.commentInTag(span(at, commentsEnd), comments, previousEnd, scanner.start));
      at = commentsEnd;
      continue;
    }
    if (at >= limit || endsTag(scanner, at)) break;
    const nameEnd = Math.min(peekNmtoken(scanner, at), limit);
    const whole = isAttributeAt(scanner, at);
    const isApart = at > previousEnd || at === opaqueEnd;
    const isWord = isApart && startsName(text, at);
    if (nameEnd > at && (whole || (isWord && (!lost || scanner.peek(nameEnd) === Ch.Equals)))) {
      if (!isApart) damage(scanner, report.missingSpace(span(at, nameEnd), text.slice(at, nameEnd)));
      const tagFlags = scanner.flags;
      at = scanAttribute(scanner, span(at, nameEnd), previousEnd, limit);
      lost = !whole && !isQuote(text.charCodeAt(at - 1));
      scanner.flags |= tagFlags;
      continue;
    }
    const junkStart = at;
    at = Math.max(skipJunk(scanner, at, limit), at === scanner.nameEnd ? skipGluedValue(scanner, at, limit) : at);
    if (!lost) {
      const removal = span(endsTag(scanner, at) || peekSpace(scanner, at) > at ? previousEnd : junkStart, at);
      const found = report.unexpectedInTag(span(junkStart, at), text.slice(junkStart, at), removal);
      damage(scanner, found);
    }
    lost = true;
  }
  if (falseSpaces.length > 0) damage(scanner, report.falseSpaceInTag(falseSpaces, text.charCodeAt(falseSpaces[0])));
  // Placeholders may choose between two attributes of one name.
  if (scanner.attributeCount > 1 && opaqueEnd < 0) scanner.checkUniqueAttributes();
  return Math.min(at, limit);
}

/** The end of the comments at `start` if the tag goes on after them, as when an attribute is commented out. */
function skipCommentsInTag(scanner: Scanner, start: number): number {
  let end = start;
  for (let at = start; scanner.lookingAt('<!--', at); at = peekSpace(scanner, end)) {
    // Stopping at the next markup keeps many unclosed comments cheap.
    const markup = find(scanner, '<', at + 4, start + LOOKAHEAD);
    const close = find(scanner, '-->', at + 4, markup < 0 ? start + LOOKAHEAD : markup);
    if (close < 0) return start;
    end = close + 3;
  }
  return end > start && continuesTag(scanner, end) ? end : start;
}

/** The end of the `="…"` that directly follows the name of a tag, or `at`. */
function skipGluedValue(scanner: Scanner, at: number, limit: number): number {
  if (scanner.peek(at) !== Ch.Equals || !isQuote(scanner.peek(at + 1))) return at;
  const close = find(scanner, scanner.text[at + 1], at + 2, Math.min(limit, at + LONGEST_LINE));
  return close >= 0 && !scanner.text.slice(at, close).includes('<') && continuesTag(scanner, close + 1)
    ? close + 1
    : at;
}

function skipJunk(scanner: Scanner, at: number, limit: number): number {
  do at = Math.max(at + 1, peekNmtoken(scanner, at));
  while (
    at < limit &&
    !endsTag(scanner, at) &&
    (scanner.table[scanner.peek(at)] & Class.Space) === 0 &&
    !isAttributeAt(scanner, at)
  );
  return Math.min(at, limit);
}

// [41] Attribute ::= Name Eq AttValue
// [25] Eq ::= S? '=' S?
function scanAttribute(
  scanner: Scanner,
  nameSpan: { start: number; end: number },
  previousEnd: number,
  limit: number,
): number {
  const { start, end: nameEnd } = nameSpan;
  const name = scanner.text.slice(start, nameEnd);
  scanner.flags = 0;
  const equals = peekSpace(scanner, nameEnd);
  const hasEquals = scanner.peek(equals) === Ch.Equals;
  const opening = hasEquals ? peekSpace(scanner, equals + 1) : equals;
  const code = scanner.peek(opening);
  const hasValue = hasEquals
    ? !endsTag(scanner, opening) && !(opening > equals + 1 && isAttributeAt(scanner, opening))
    : isQuote(code) || isTypographicQuote(code);
  // In `<a android:>` the name is as unfinished as the attribute.
  const colon = checkName(scanner, start, nameEnd, !hasValue);
  if (!hasValue || opening >= limit) {
    const end = hasEquals ? equals + 1 : nameEnd;
    damage(scanner, report.missingValue(nameSpan, name, span(previousEnd, end), hasEquals));
    scanner.addAttribute(start, colon, nameEnd, end, end, end);
    return end;
  }
  if (!hasEquals) damage(scanner, report.missingEquals(nameSpan, name, span(nameEnd, opening)));
  const value = scanValue(scanner, name, opening, limit);
  scanner.addAttribute(start, colon, nameEnd, value.start, value.end, value.attributeEnd);
  return value.attributeEnd;
}
