import { applyChanges, type Span, type TextChange } from '@xylem/parser/diagnostics';
import { check, opensElement, type Reference, referencesIn, type SyntaxTree, TokenKind } from '@xylem/parser/syntax';
import { escaped } from '../../semantics/attributes';
import { holdsUnpairedTag } from '../../semantics/doubt';
import type { CodeAction } from '../types';
import { isBalanced, isBetweenCharacters, isInContent, LARGEST_READ, sizeOf } from './selection';
import { canBeWritten } from './wrap';

/** Escaping and unescaping, where they change something and break nothing. */
export function* escapings(tree: SyntaxTree, range: Span): Generator<CodeAction> {
  const token = sizeOf(range) > LARGEST_READ ? undefined : tree.tokenAt(range.start);
  if (token === undefined || !isBetweenCharacters(tree, range.start) || !isBetweenCharacters(tree, range.end)) return;
  const raw = tree.textOf(range);
  const attribute = opensElement(token.kind) ? token.attributeAt(range.start) : undefined;
  const isValue = attribute !== undefined && attribute.valueStart <= range.start && range.end <= attribute.valueEnd;
  const isText = token.kind === TokenKind.Text && range.end <= token.end && tree.parentOf(token) !== undefined;
  const offer = (title: string, text: string): CodeAction[] =>
    text === raw ? [] : [{ title, kind: 'refactor.rewrite', changes: [{ ...range, text }] }];
  if (isValue || isText) {
    const quote = isValue ? tree.slice(attribute.valueStart - 1, attribute.valueStart) : '';
    yield* offer('Escape the selection', escapedAroundReferences(raw, quote));
    yield* offer('Unescape the selection', unescaped(tree, range, quote));
  } else if (isBalanced(tree, range) || isMistakenForMarkup(tree, range)) {
    yield* offer('Escape the selection', escaped(raw));
  }
}

function escapedAroundReferences(raw: string, quote: string): string {
  let [result, copied] = ['', 0];
  for (const { start, end } of referencesIn(raw)) {
    result += escaped(raw.slice(copied, start), quote) + raw.slice(start, end);
    copied = end;
  }
  return result + escaped(raw.slice(copied), quote);
}

const errorsAfter = (tree: SyntaxTree, { start, end, text }: TextChange): number =>
  check(tree.edit(start, end, text)).length;

/** Whether the selection is text like `List<String>`, whose tags are the mistake. */
function isMistakenForMarkup(tree: SyntaxTree, range: Span): boolean {
  if (!isInContent(tree, range.start) || !holdsUnpairedTag(tree, range)) return false;
  return errorsAfter(tree, { ...range, text: escaped(tree.textOf(range)) }) < check(tree).length;
}

/** Writes out every reference if that breaks nothing, and otherwise those that cannot be taken for markup. */
function unescaped(tree: SyntaxTree, range: Span, quote: string): string {
  const raw = tree.textOf(range);
  // In a value, white space that is written out becomes a plain space.
  const references = [...referencesIn(raw)].filter(
    ({ character = '' }) =>
      character !== '' && canBeWritten(tree, character) && (quote === '' || !`\t\n${quote}`.includes(character)),
  );
  const written = (some: readonly Reference[]): string =>
    applyChanges(
      raw,
      some.map(({ start, end, character = '' }) => ({ start, end, text: character })),
    );
  const without = (characters: string): string =>
    written(references.filter(({ character = '' }) => !characters.includes(character)));
  const [all, harmless] = [written(references), without('<&>]')];
  if (all === harmless) return all;
  const errors = check(tree).length;
  const isSafe = (text: string): boolean => text === raw || errorsAfter(tree, { ...range, text }) <= errors;
  return [all, without('<&')].find(isSafe) ?? harmless;
}
