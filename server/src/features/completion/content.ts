// Completion where an element, an end tag, a reference or text may stand.
import { excerpt, span, type Span } from '@xylem/parser/diagnostics';
import {
  afterLastWord,
  Ch,
  type Element,
  isName,
  predefinedEntity,
  prefixOf,
  type SyntaxTree,
  TokenKind,
} from '@xylem/parser/syntax';
import type { ElementNameContext, EndTagContext } from '../../semantics/cursor-context';
import { isCertain } from '../../semantics/doubt';
import { entityPreview } from '../../semantics/names/entity-preview';
import type { Completion, SnippetPart } from '../types';
import { dueElement } from '../typing/auto-close';
import { elementsIn, type ElementUsage, textsOf } from './usage';

const MOST_ENTITIES = 3000;
/** Only this many entities come with their text, which has to be expanded. */
const MOST_PREVIEWS = 100;
/** With more attributes than this in common, a snippet is more work than help. */
const MOST_ATTRIBUTES_WRITTEN = 4;

export const isBoundAt = (element: Element | undefined, name: string): boolean =>
  !name.includes(':') || !element?.tree.options.namespaces || element.scope.uriOf(prefixOf(name)) !== undefined;

export function endTagCompletions({ start, end, tag, parent }: EndTagContext): Completion[] {
  const { tree } = tag;
  // The half-typed name may keep the tag from pairing, so the question is put without it.
  const bare = tree.edit(tag.start, end, '</>').tokenAt(tag.start);
  const name = ((bare && dueElement(bare)) ?? parent)?.name;
  if (name === undefined || !isName(name)) return [];
  return [{ start, end, label: `/${name}`, filterText: name, kind: 'end-tag', snippet: [`${name}>`] }];
}

/** The end tag that is due, for a cursor in text or after `<`. The span `at` includes the `<` if there is one. */
export function dueEndTag(tree: SyntaxTree, at: Span): Completion[] {
  if (tree.structure.isRegular) return [];
  const bare = tree.edit(at.start, at.end, '</>').tokenAt(at.start);
  const name = bare?.kind === TokenKind.EndTag ? dueElement(bare)?.name : undefined;
  return name === undefined ? [] : [{ ...at, label: `</${name}>`, kind: 'end-tag', snippet: [`</${name}>`] }];
}

function usedElements(
  tree: SyntaxTree,
  offset: number,
  parent: Element | undefined,
  isStrict: boolean,
): ElementUsage[] {
  if (parent === undefined) {
    const name = tree.doctype.dtd?.header?.name;
    return name ? [{ name, attributes: [], isAlwaysEmpty: false, count: 1 }] : [];
  }
  const here = elementsIn(tree, offset, parent.name);
  return (here.length > 0 || isStrict ? here : elementsIn(tree, offset, undefined)).filter(({ name }) =>
    isBoundAt(parent, name),
  );
}

function elementSnippet({ name, attributes, isAlwaysEmpty }: ElementUsage, parent: Element | undefined): SnippetPart[] {
  const written =
    attributes.length > MOST_ATTRIBUTES_WRITTEN ? [] : attributes.filter((other) => isBoundAt(parent, other));
  const values = written.flatMap((attribute, index) => [` ${attribute}="`, { stop: index + 1 }, '"']);
  if (!isAlwaysEmpty) return [name, ...values, '>', { stop: 0 }, `</${name}>`];
  return [name, ...values, ...(written.length < attributes.length ? [{ stop: 1 }] : []), '/>'];
}

/** Where the parent's namesakes have no children, any element of the document is offered, unless `isStrict`. */
export function elementCompletions(
  tree: SyntaxTree,
  context: ElementNameContext,
  offset: number,
  isStrict = false,
): Completion[] {
  const { start, end, parent, tag, isBare } = context;
  const element = tag && !isBare ? tree.elementOf(tag) : undefined;
  const endTag = element && isCertain(element) ? element.endTag : undefined;
  return usedElements(tree, offset, parent, isStrict).map((usage) => ({
    ...span(start, end),
    label: usage.name,
    kind: 'element',
    snippet: isBare ? elementSnippet(usage, parent) : [usage.name],
    alsoChanges: endTag && [{ ...endTag.nameSpan, text: usage.name }],
  }));
}

/** In an element that holds at most text, the texts of its namesakes; between elements, the elements. */
export function textCompletions(tree: SyntaxTree, word: Span, parent: Element, offset: number): Completion[] {
  const first = tree.tokenAt(parent.contentStart);
  const isLeaf =
    parent.contentStart === parent.contentEnd || (first?.kind === TokenKind.Text && first.end === parent.contentEnd);
  const isOnOneLine = tree.lineAt(parent.contentStart) === tree.lineAt(parent.contentEnd);
  const content = span(parent.contentStart, parent.contentEnd);
  const texts = isLeaf && isOnOneLine && offset <= content.end ? textsOf(tree, offset, parent.name) : [];
  if (texts.length > 0) return texts.map((text) => ({ ...content, label: text, kind: 'value', snippet: [text] }));
  // Editors ask at every word, and a word in a sentence is no element.
  const before = tree.tokenAt(word.start - 1);
  const isInProse = before?.kind === TokenKind.Text && afterLastWord(tree, word.start, before.start) > before.start;
  if (isInProse && word.start < offset) return [];
  return elementsIn(tree, offset, parent.name)
    .filter(({ name }) => isBoundAt(parent, name))
    .map((usage) => ({
      ...word,
      label: usage.name,
      kind: 'element',
      snippet: ['<', ...elementSnippet(usage, parent)],
    }));
}

export function entityCompletions(tree: SyntaxTree, at: Span): Completion[] {
  if (tree.charCodeAt(at.start + 1) === Ch.Hash) return [];
  const dtd = tree.doctype.dtd ?? tree.doctype.outer?.dtd;
  const isInValue = tree.tokenAt(at.start)?.kind !== TokenKind.Text;
  const completions: Completion[] = [];
  const add = (name: string, detail: string | undefined): void => {
    completions.push({ ...span(at.start, at.end), label: `&${name};`, kind: 'entity', detail, snippet: [`&${name};`] });
  };
  for (const entity of dtd?.entities.values() ?? []) {
    const { name, value, systemId, notationName } = entity;
    if (completions.length >= MOST_ENTITIES) break;
    if (notationName !== undefined || predefinedEntity(name) || (isInValue && (value ?? '<').includes('<'))) continue;
    const preview =
      value !== undefined && completions.length < MOST_PREVIEWS ? entityPreview(dtd, entity, 60) : systemId;
    add(name, preview && excerpt(preview, 61));
  }
  for (const name of ['amp', 'lt', 'gt', 'quot', 'apos']) add(name, predefinedEntity(name));
  return completions;
}
