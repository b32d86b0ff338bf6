// What a range selects, and whether it can be taken as a whole.
import type { Span } from '@xylem/parser/diagnostics';
import { type Element, isLowSurrogate, type SyntaxTree, TokenFlag, TokenKind } from '@xylem/parser/syntax';
import { holdsUnpairedTag, isCertain } from '../../semantics/doubt';
import { referenceAround } from '../../semantics/names/entity';

/** Editors ask for actions at every move of the cursor, so those that must read the selection stop at this size. */
export const LARGEST_READ = 1 << 16;

export const sizeOf = ({ start, end }: Span): number => end - start;

/** Whether text can be cut at `offset` without splitting a character or a reference. */
export const isBetweenCharacters = (tree: SyntaxTree, offset: number): boolean =>
  !isLowSurrogate(tree.charCodeAt(offset)) && (referenceAround(tree, offset)?.start ?? offset) === offset;

/** Whether a tag could be put at `offset`. */
export function isInContent(tree: SyntaxTree, offset: number): boolean {
  const token = tree.tokenAt(offset - 1);
  if (token?.kind === TokenKind.Text) return isBetweenCharacters(tree, offset);
  return token === undefined || (token.end === offset && !token.has(TokenFlag.Unterminated));
}

/** Whether `range` is a run of whole nodes and text within one element. */
export function isBalanced(tree: SyntaxTree, range: Span): boolean {
  if (!isInContent(tree, range.start) || !isInContent(tree, range.end) || holdsUnpairedTag(tree, range)) return false;
  const parent = tree.enclosingElement(range.start);
  return parent !== undefined && parent.start === tree.enclosingElement(range.end)?.start;
}

/** The element that `range` is in a tag of, or is the whole of, if its tags pair beyond doubt. */
export function selectedElement(tree: SyntaxTree, range: Span): Element | undefined {
  const tag = sizeOf(range) === 0 ? tree.tagAt(range.start) : tree.tokenAt(range.start);
  const element = tag && tree.elementOf(tag);
  if (tag === undefined || element === undefined || !isCertain(element)) return undefined;
  const isWhole = range.start === element.start && range.end === element.end;
  return isWhole || range.end <= tag.end ? element : undefined;
}
