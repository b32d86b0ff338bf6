// The quick fixes for validity errors. Each is undefined where it cannot be made safely. One that removes
// something, or adds what the schema leaves open, is never sure.
import { excerpt, type Fix, inserting, replacing, span, sure } from '@xylem/parser/diagnostics';
import {
  afterLastWord,
  Element,
  type ExpandedName,
  newLineLike,
  removalOf,
  type Scope,
  TokenKind,
  XML_NAMESPACE,
} from '@xylem/parser/syntax';
import type { AttributeEvent, AttributeInfo, ElementEvent, Name } from './schema';
import { isEvidently } from './similar';
import { spell, tagOf, usualPrefix } from './wording';

/** Fit for text and for a value in either kind of quotes. */
export const escaped = (value: string): string =>
  value.replace(/[&<>"']/g, (c) => ({ '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' })[c] ?? '&apos;');

export function soundSource(event: ElementEvent): Element | undefined {
  const element = event.source();
  return element?.isSound ? element : undefined;
}

/** `rivals` are the other elements that it may have been meant as. */
export function renamingElement(
  event: ElementEvent,
  name: ExpandedName,
  rivals: Iterable<{ readonly name: ExpandedName }>,
): Fix | undefined {
  const element = soundSource(event);
  if (element === undefined) return undefined;
  const text = spell(name, event.scope);
  if (text === undefined) return declaringNamespace(element, name);
  const changes = [element.startTag, element.endTag].flatMap((tag) => (tag ? { ...tag.nameSpan, text } : []));
  return sure({ title: `Change to <${excerpt(text)}>`, changes }, isEvidently(event.name, name, rivals));
}

function declaringNamespace(element: Element, { namespace, localName }: ExpandedName): Fix | undefined {
  if (element.name !== localName) return undefined;
  const title = `Use xmlns="${excerpt(namespace)}"`;
  const declaration = element.attribute('xmlns');
  return declaration
    ? replacing(title, declaration.valueSpan, escaped(namespace))
    : inserting(title, element.startTag.nameEnd, ` xmlns="${escaped(namespace)}"`);
}

export function removingElement(event: ElementEvent): Fix | undefined {
  const element = soundSource(event);
  return element && replacing(`Remove ${tagOf(event.name)}`, removalOf(element.tree, element), '');
}

/** Moves an element before the one that it directly follows. */
export function swappingWithPrevious(event: ElementEvent): Fix | undefined {
  const element = soundSource(event);
  if (element === undefined) return undefined;
  const { tree } = element;
  const gap = span(afterLastWord(tree, element.start), element.start);
  const tag = tree.tokenAt(gap.start - 1);
  const previous = tag && tag.kind !== TokenKind.StartTag ? tree.elementOf(tag) : undefined;
  // A fix travels with its diagnostic, so it must stay small.
  if (previous === undefined || element.end - element.start > LONGEST_MOVE) return undefined;
  const changes = [
    { start: previous.start, end: previous.start, text: tree.textOf(element) + tree.textOf(gap) },
    { start: gap.start, end: element.end, text: '' },
  ];
  return { title: `Move it before <${excerpt(previous.name)}>`, changes };
}

const LONGEST_MOVE = 4000;

/** The first `count` elements after `element`. */
function siblingsAfter({ tree, end, parent }: Element, count: number): Element[] {
  const siblings: Element[] = [];
  for (const node of parent ? tree.nodesBetween(end, parent.contentEnd, parent) : []) {
    if (siblings.length === count) break;
    if (node instanceof Element) siblings.push(node);
  }
  return siblings;
}

/** What stands between an element and a new neighbour: a line break, if it has a line of its own. */
export const separatorOf = ({ tree, start, startTag }: Element): string =>
  startTag.indent >= 0 ? newLineLike(tree, start) : '';

/** Moves an element after the last of its next siblings that is called `name`. */
export function movingAfter(event: ElementEvent, name: Name): Fix | undefined {
  const element = soundSource(event);
  if (element === undefined || element.end - element.start > LONGEST_MOVE) return undefined;
  const { tree } = element;
  const siblings = siblingsAfter(element, event.following().names.length);
  const last = siblings.findLast((sibling) => sibling.name === name.qualifiedName);
  if (last === undefined) return undefined;
  const changes = [
    { ...removalOf(tree, element), text: '' },
    { start: last.end, end: last.end, text: separatorOf(last) + tree.textOf(element) },
  ];
  return { title: `Move it after ${tagOf(name)}`, changes };
}

/** Puts a new element around one and its next `companions`. */
export function wrappingElements(event: ElementEvent, companions: number, wrapper: ExpandedName): Fix | undefined {
  const first = soundSource(event);
  const name = first?.parent && spell(wrapper, first.parent.scope);
  if (first === undefined || name === undefined) return undefined;
  const { end } = siblingsAfter(first, companions).at(-1) ?? first;
  const separator = separatorOf(first);
  const changes = [
    { start: first.start, end: first.start, text: `<${name}>${separator}` },
    { start: end, end, text: `${separator}</${name}>` },
  ];
  return { title: `Wrap in <${excerpt(name)}>`, changes };
}

/** An attribute's name, after the declaration that it needs if any, and the scope that is then in force. */
export function qualified(name: ExpandedName, scope: Scope): { text: string; scope: Scope } {
  const { namespace, localName } = name;
  const spelt = namespace === XML_NAMESPACE ? `xml:${localName}` : spell(name, scope, true);
  if (spelt !== undefined) return { text: spelt, scope };
  const word =
    usualPrefix(namespace, scope) ??
    namespace
      .toLowerCase()
      .split(/[^a-z]+/)
      .findLast((each) => each !== '') ??
    '';
  let prefix = word === '' || word.length > LONGEST_PREFIX || word.startsWith('xml') ? 'ns1' : word;
  for (let count = 1; scope.lookup(prefix) !== undefined; count++) prefix = `ns${count}`;
  const text = `xmlns:${prefix}="${escaped(namespace)}" ${prefix}:${localName}`;
  return { text, scope: scope.extend([{ prefix, uri: namespace }]) };
}

const LONGEST_PREFIX = 8;

export function renamingAttribute(
  { scope }: ElementEvent,
  attribute: AttributeEvent,
  name: ExpandedName,
  rivals: readonly AttributeInfo[],
): Fix | undefined {
  if (attribute.isDefault) return undefined;
  const { text } = qualified(name, scope);
  const title = `Change to ${excerpt(text.slice(text.lastIndexOf(' ') + 1))}`;
  return sure(replacing(title, attribute, text), isEvidently(attribute.name, name, rivals));
}

export function removingAttribute(event: ElementEvent, attribute: AttributeEvent): Fix | undefined {
  const tree = attribute.isDefault ? undefined : event.source()?.tree;
  const title = `Remove ${excerpt(attribute.name.qualifiedName)}`;
  return tree && replacing(title, span(afterLastWord(tree, attribute.start), attribute.valueEnd + 1), '');
}
