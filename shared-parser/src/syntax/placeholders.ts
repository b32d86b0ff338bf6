// What a tree says of its placeholders.
import type { Span } from '../diagnostics/problem';
import { TokenFlag, TokenKind } from '../scanner/token';
import type { SyntaxTree } from './tree';

/** Whether a token that the span touches has a placeholder. */
export function holdsPlaceholder(tree: SyntaxTree, { start, end }: Span): boolean {
  if (tree.options.placeholders === undefined) return false;
  for (let token = tree.tokenAt(start); token && token.start < end; token = token.next()) {
    if (token.has(TokenFlag.Placeholder)) return true;
  }
  return false;
}

/** Whether only placeholders, and the white space around them, come before `offset`. */
export function followsPlaceholders(tree: SyntaxTree, offset: number): boolean {
  const before = tree.options.placeholders && tree.tokenAt(offset - 1);
  if (before?.kind !== TokenKind.Text || !before.has(TokenFlag.Opaque)) return false;
  return before.start === 0 || before.previous()?.kind === TokenKind.ByteOrderMark;
}
