import { span, type Span } from '@xylem/parser/diagnostics';
import { type Element, type SyntaxTree, TokenKind } from '@xylem/parser/syntax';
import type { XmlDocument } from '../../semantics/document';
import { holdsUnpairedTag } from '../../semantics/doubt';
import { trimmed } from '../../semantics/words';
import type { CodeAction } from '../types';
import { escapings } from './escape';
import { isBalanced, selectedElement, sizeOf } from './selection';
import { expandOrCollapse, moveDeclarationToRoot } from './tags';
import { unwrapCData, unwrapElement } from './unwrap';
import { wrapInCData, wrapInComment, wrapInElement } from './wrap';

/** The refactorings for a cursor or a selection. One that could break the document or lose meaning is not offered. */
export function refactorings({ tree }: XmlDocument, range: Span): CodeAction[] {
  const words = trimmed(tree, range);
  const selection = sizeOf(words) > 0 ? words : span(range.start, range.start);
  const element = selectedElement(tree, selection);
  const actions = element ? [...forElement(element, selection)] : [...forContent(tree, selection)];
  if (sizeOf(selection) > 0) actions.push(...escapings(tree, selection));
  return actions.filter((action) => action !== undefined);
}

function* forElement(element: Element, selection: Span): Generator<CodeAction | undefined> {
  const { tree, parent } = element;
  const whole = span(element.start, element.end);
  const attribute = element.startTag.attributeAt(selection.start);
  if (attribute) yield moveDeclarationToRoot(element, attribute);
  yield expandOrCollapse(element);
  if (holdsUnpairedTag(tree, whole)) return;
  yield wrapInElement(tree, whole);
  if (parent) yield wrapInComment(tree, whole);
  if (parent && sizeOf(selection) === sizeOf(whole)) yield wrapInCData(tree, whole);
  yield unwrapElement(element);
}

function* forContent(tree: SyntaxTree, selection: Span): Generator<CodeAction | undefined> {
  const token = tree.tokenAt(selection.start);
  if (token?.kind === TokenKind.CData && selection.end <= token.end) yield unwrapCData(token);
  // A cursor in text stands for all of that text.
  const isCursorInText = sizeOf(selection) === 0 && token?.kind === TokenKind.Text && !token.isBlank;
  const range = isCursorInText ? trimmed(tree, token) : selection;
  if (sizeOf(range) > 0 && isBalanced(tree, range))
    yield* [wrapInElement(tree, range), wrapInComment(tree, range), wrapInCData(tree, range)];
}
