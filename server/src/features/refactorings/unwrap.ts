import { excerpt, span, type Span, type TextChange } from '@xylem/parser/diagnostics';
import {
  type Attribute,
  doctypeToken,
  Element,
  type SyntaxTree,
  type Token,
  TokenFlag,
  TokenKind,
} from '@xylem/parser/syntax';
import { addingDeclaration, escaped } from '../../semantics/attributes';
import { holdsUnpairedTag } from '../../semantics/doubt';
import { trimmed } from '../../semantics/words';
import type { CodeAction } from '../types';
import { indentationsIn, outdenting, standsAlone } from './reindent';
import { LARGEST_READ, sizeOf } from './selection';

/** An element whose children must be looked at is only unwrapped up to this size. */
const LARGEST_INSPECTED = 1 << 14;

/** Removes an element's tags. Its children take over what they inherited from it. */
export function unwrapElement(element: Element): CodeAction | undefined {
  const { tree, startTag, endTag } = element;
  const content = span(element.contentStart, element.contentEnd);
  if (endTag === undefined || sizeOf(content) === 0 || holdsUnpairedTag(tree, content)) return undefined;
  const handedDown = handingDown(element);
  if (handedDown === undefined || (element.parent === undefined && !hasHeir(element))) return undefined;
  const title = `Unwrap <${excerpt(element.name)}>`;
  const inner = trimmed(tree, content);
  const isBlock = sizeOf(inner) > 0 && standsAlone(tree, element) && standsAlone(tree, inner);
  if (!isBlock) {
    if (joinsBadly(tree, [startTag, endTag])) return undefined;
    return { title, kind: 'refactor.inline', changes: [removing(startTag), ...handedDown, removing(endTag)] };
  }
  const lines = outdenting(
    tree,
    indentationsIn(tree, inner),
    tree.indentationAt(inner.start),
    tree.indentationAt(element.start),
  );
  const [before, after] = [span(element.start, inner.start), span(inner.end, element.end)];
  return { title, kind: 'refactor.inline', changes: [removing(before), ...handedDown, ...lines, removing(after)] };
}

const removing = ({ start, end }: Span): TextChange => ({ start, end, text: '' });

/** Whether the text on the two sides of the removed tags would make `]]>`, or one line end of two. */
function joinsBadly(tree: SyntaxTree, [first, second]: readonly Span[]): boolean {
  const between = span(first.end, second.start);
  const [before, after] = [tree.slice(first.start - 2, first.start), tree.slice(second.end, second.end + 2)];
  const head = (tree.slice(between.start, Math.min(between.end, between.start + 2)) + after).slice(0, 2);
  const tail = (before + tree.slice(Math.max(between.start, between.end - 2), between.end)).slice(-2);
  return /]]>|\r\n/.test(seam(before, head)) || /]]>|\r\n/.test(seam(tail, after));
}

/** What lies across a join, without a line end that was whole before it. */
const seam = (left: string, right: string): string => left.replace('\r\n', '  ') + right.replace('\r\n', '  ');

/** Whether a root holds one element and nothing that may not stand beside a root. */
function hasHeir(root: Element): boolean {
  if (sizeOf(root) > LARGEST_INSPECTED || doctypeToken(root.tree)) return false;
  const children = [...root.children()];
  return children.filter((child) => child instanceof Element).length === 1 && !children.some(isCharacterData);
}

const isCharacterData = (node: Element | Token): boolean =>
  !(node instanceof Element) && (node.kind === TokenKind.CData || (node.kind === TokenKind.Text && !node.isBlank));

/** The changes that keep namespaces, language and white space handling in force, or undefined if none can. */
function handingDown(element: Element): TextChange[] | undefined {
  const { tree, parent } = element;
  if (element.attribute('xml:base') || element.startTag.has(TokenFlag.Damaged)) return undefined;
  const isNew = (prefix: string, uri: string): boolean => (parent?.scope.lookup(prefix)?.uri ?? '') !== uri;
  const bindings = element.bindings();
  const isWritten = (prefix: string): boolean => bindings.some((other) => other.declaration && other.prefix === prefix);
  if (bindings.some(({ prefix, uri, declaration }) => !declaration && isNew(prefix, uri) && !isWritten(prefix)))
    return undefined;
  const inherited = element.attributes.filter(({ name, declaredPrefix, value }) =>
    declaredPrefix === undefined ? name === 'xml:lang' || name === 'xml:space' : isNew(declaredPrefix, value),
  );
  if (inherited.length === 0) return [];
  if (sizeOf(element) > LARGEST_INSPECTED) return undefined;
  const changes: TextChange[] = [];
  for (const child of element.children()) {
    const text = tree.textOf(child);
    if (!(child instanceof Element)) {
      if (isCharacterData(child) && inherited.some((attribute) => mattersToText(attribute, child))) return undefined;
      continue;
    }
    const mayUse = ({ declaredPrefix = '' }: Attribute): boolean =>
      text.includes(declaredPrefix) || text.includes('&') || tree.doctype.dtd !== undefined;
    const needed = inherited.filter((attribute) => mayUse(attribute) && !child.attribute(attribute.name));
    if (needed.length > 0)
      changes.push(addingDeclaration(child.startTag, needed.map((found) => tree.textOf(found)).join(' ')));
  }
  return changes;
}

const mattersToText = ({ declaredPrefix }: Attribute, text: Token): boolean =>
  declaredPrefix === undefined ||
  text.has(TokenFlag.Entity) ||
  (declaredPrefix !== '' && text.text.includes(`${declaredPrefix}:`));

/** Turns a CDATA section into the same text, escaped. */
export function unwrapCData(section: Token): CodeAction | undefined {
  const { tree, start, end } = section;
  if (section.has(TokenFlag.Damaged) || sizeOf(section) > LARGEST_READ || tree.parentOf(section) === undefined)
    return undefined;
  const text = escaped(tree.textOf(section.content));
  const [before, after] = [tree.slice(start - 2, start), tree.slice(end, end + 2)];
  if (/]]>|\r\n/.test(seam((before + text).slice(-2), after)) || (before.endsWith('\r') && text.startsWith('\n')))
    return undefined;
  return { title: 'Unwrap CDATA', kind: 'refactor.inline', changes: [{ start, end, text }] };
}
