// Helps a fix to fit the lines around it.
import { type Span, span } from '../diagnostics/problem';
import type { Named } from '../diagnostics/structure';
import { isSpace } from '../scanner/characters';
import type { Token } from '../syntax/token';
import type { SyntaxTree } from '../syntax/tree';

export function afterLastWord(tree: SyntaxTree, offset: number, floor = 0): number {
  while (offset > floor && isSpace(tree.charCodeAt(offset - 1))) offset--;
  return offset;
}

export function beforeNextWord(tree: SyntaxTree, offset: number): number {
  while (isSpace(tree.charCodeAt(offset))) offset++;
  return offset;
}

/** What to delete to remove `at`: with its line, if nothing else is on it. */
export function removalOf(tree: SyntaxTree, at: Span): Span {
  const [first, last] = [tree.lineAt(at.start), tree.lineAt(at.end)];
  const start = tree.lineSpan(first).start;
  const alone =
    afterLastWord(tree, at.start, start) === start && beforeNextWord(tree, at.end) >= tree.lineSpan(last).end;
  return alone ? span(start, tree.lineSpan(last + 1).start) : span(at.start, at.end);
}

/** A line break and the indentation of the line that holds `offset`. */
export const newLineLike = (tree: SyntaxTree, offset: number): string => tree.lineEnd + tree.indentationAt(offset);

/** How many characters on each side of a mistake are read for hints. */
export const NEIGHBOURHOOD = 4000;

export const named = (tag: Token): Named => ({ name: tag.name, start: tag.nameStart, end: tag.nameEnd });

/** The token after this one, white space aside. */
export function markupAfter(token: Token): Token | undefined {
  const next = token.next();
  return next?.isBlank ? next.next() : next;
}
