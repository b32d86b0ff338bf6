// How a document with placeholders is read: always with care, since the usual spelling of anything may hide one.
import { Ch, isQuote, startsName } from './characters';
import { peekNmtoken, peekSpace, scanUnusualText, startsMarkup } from './content';
import { skipOpaqueSpace, skipPlaceholder, startsPlaceholder } from './placeholders';
import type { Scanner } from './scanner';
import { scanExclamation, scanInstruction } from './sections';
import { scanUnusualTag } from './tag-recovery';
import { TokenFlag, TokenKind } from './token';
import { scanValue } from './value-recovery';

export function scanInTemplate(scanner: Scanner): TokenKind {
  const { start } = scanner;
  scanner.flags = 0;
  if (scanner.peek(start) !== Ch.LessThan || !startsMarkup(scanner, start)) {
    scanUnusualText(scanner, start, 0);
    const hasPlaceholder = (scanner.flags & TokenFlag.Placeholder) !== 0;
    if (hasPlaceholder && skipOpaqueSpace(scanner, start) >= scanner.end) scanner.flags |= TokenFlag.Opaque;
    return TokenKind.Text;
  }
  const next = startsPlaceholder(scanner, start + 1) ? -1 : scanner.peek(start + 1);
  if (next === Ch.Question) return scanInstruction(scanner);
  if (next !== Ch.Exclamation) return scanUnusualTag(scanner);
  const kind = scanExclamation(scanner);
  for (let at = scanner.contentStart; kind === TokenKind.CData && at < scanner.contentEnd; at++) {
    if (!startsPlaceholder(scanner, at)) continue;
    scanner.flags |= TokenFlag.Placeholder;
    break;
  }
  return kind;
}

/** For a run of name characters and placeholders: where its first placeholder starts, or -1, and where it ends. */
function nameWithPlaceholders(scanner: Scanner, at: number): { first: number; lastLetter: number; end: number } {
  let [first, lastLetter] = [-1, at];
  for (let nameEnd = at; ;) {
    const next = skipPlaceholder(scanner, at);
    if (next > at) [first, at] = [first < 0 ? at : first, next];
    else if (at < nameEnd || at < (nameEnd = peekNmtoken(scanner, at))) lastLetter = ++at;
    else return { first, lastLetter, end: at };
  }
}

/**
 * The end of the name of a tag. Placeholders at its end are left out, since `<h{{n}}>` and `<a{{attributes}}>` look
 * alike, and either then pairs with its end tag.
 */
export function scanTagName(scanner: Scanner, start: number): number {
  const { first, lastLetter, end } = nameWithPlaceholders(scanner, start);
  if (first < 0) return end;
  scanner.flags |= TokenFlag.Placeholder | TokenFlag.Opaque | TokenFlag.OpaqueName;
  return first === lastLetter && first > start && scanner.peek(first - 1) !== Ch.Colon ? first : end;
}

/** Steps over a placeholder among attributes, or over an attribute that has one in its name. */
export function skipOpaqueAttribute(scanner: Scanner, start: number, limit: number): number {
  let end = skipPlaceholder(scanner, start);
  // In `{% if a %}on="1"` a whole attribute follows.
  const isBeforeName = end > start && peekNmtoken(scanner, end) > end && startsName(scanner.text, end);
  if (!isBeforeName || scanner.peek(end) === Ch.Colon) {
    const name =
      end > start && startsPlaceholder(scanner, end) ? { first: start, end } : nameWithPlaceholders(scanner, start);
    if (name.first < 0) return start;
    end = name.end;
    const equals = peekSpace(scanner, end);
    const opening = scanner.peek(equals) === Ch.Equals ? peekSpace(scanner, equals + 1) : limit;
    if (opening < limit && (isQuote(scanner.peek(opening)) || startsPlaceholder(scanner, opening)))
      end = scanValue(scanner, scanner.text.slice(start, end), opening, limit).attributeEnd;
  }
  scanner.flags |= TokenFlag.Placeholder | TokenFlag.Opaque;
  return end;
}

/** Whether what stands at `at` in a tag has a placeholder in its name, or one for its value and its quotes. */
export function isOpaqueAttributeAt(scanner: Scanner, at: number): boolean {
  if (startsPlaceholder(scanner, at)) return true;
  const { first, end } = nameWithPlaceholders(scanner, at);
  return end > at && scanner.peek(end) === Ch.Equals && (first >= 0 || startsPlaceholder(scanner, end + 1));
}
