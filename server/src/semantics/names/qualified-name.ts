// The qualified name at the cursor, wherever it stands.
import { span, type Span } from '@xylem/parser/diagnostics';
import {
  type Attribute,
  type Element,
  isNCName,
  localNameOf,
  prefixOf,
  Scope,
  type SyntaxTree,
  TokenKind,
  XSD_NAMESPACE,
  XSI_NAMESPACE,
} from '@xylem/parser/syntax';
import { around, firstOf, touches } from '../words';
import { namesPackage, prefixesInText, prefixesInValue, type PrefixUse } from './value-prefixes';

export interface QualifiedName extends Span {
  readonly role: 'element' | 'attribute' | 'declaration' | 'value';
  /** For a declaration, the prefix that it declares. */
  readonly prefix: string;
  readonly prefixSpan: Span;
  /** `''` for a declaration and for a bare prefix. */
  readonly localName: string;
  readonly scope: Scope;
}

const XSD_QNAME_ATTRIBUTES = new Set(['type', 'base', 'ref', 'itemType', 'substitutionGroup', 'refer']);

export function qualifiedNameAt(tree: SyntaxTree, offset: number): QualifiedName | undefined {
  if (!tree.options.namespaces) return undefined;
  const tag = tree.tagAt(offset);
  if (tag === undefined || (!touches(tag.nameSpan, offset) && !tag.attributeAt(offset))) return inText(tree, offset);
  const element = tree.elementOf(tag) ?? tree.parentOf(tag);
  const attribute = touches(tag.nameSpan, offset) ? undefined : tag.attributeAt(offset);
  if (attribute && attribute.declaredPrefix === undefined && offset > attribute.nameEnd)
    return element && touches(attribute.valueSpan, offset) ? inValue(element, attribute, offset) : undefined;
  const scope = element?.scope ?? new Scope();
  if (attribute === undefined) return tag.name === '' ? undefined : written('element', tag.nameSpan, tag.name, scope);
  const prefix = attribute.declaredPrefix;
  if (prefix !== undefined) {
    const prefixSpan = span(attribute.nameEnd - prefix.length, attribute.nameEnd);
    return { role: 'declaration', ...span(attribute.start, attribute.end), prefix, prefixSpan, localName: '', scope };
  }
  return written('attribute', attribute.nameSpan, attribute.name, scope);
}

function written(role: QualifiedName['role'], at: Span, name: string, scope: Scope): QualifiedName {
  const prefix = prefixOf(name);
  const prefixSpan = span(at.start, at.start + prefix.length);
  return { role, ...at, prefix, prefixSpan, localName: localNameOf(name), scope };
}

function inValue(element: Element, attribute: Attribute, offset: number): QualifiedName | undefined {
  const { tree } = element;
  const isTyped =
    attribute.prefix === ''
      ? XSD_QNAME_ATTRIBUTES.has(attribute.name) && element.namespaceUri === XSD_NAMESPACE
      : attribute.localName === 'type' && element.scope.uriOf(attribute.prefix) === XSI_NAMESPACE;
  if (isTyped && isNCName(attribute.rawValue))
    return written('value', attribute.valueSpan, attribute.rawValue, element.scope);
  const near = around(attribute.valueSpan, offset);
  const name = used(tree, prefixesInValue(attribute.name, tree.textOf(near), near.start), offset, () => element.scope);
  const uri = name?.scope.uriOf(name.prefix);
  // Without a binding, most words with a colon are no names at all.
  return (uri === undefined ? isTyped : !namesPackage(uri, attribute.name)) ? name : undefined;
}

function inText(tree: SyntaxTree, offset: number): QualifiedName | undefined {
  const token = [offset, offset - 1]
    .map((at) => tree.tokenAt(at))
    .find((found) => found?.kind === TokenKind.Text || found?.kind === TokenKind.CData);
  if (token === undefined || token.isBlank) return undefined;
  const near = around(token.content, offset);
  const scopeOf = (): Scope => tree.parentOf(token)?.scope ?? new Scope();
  const name = used(tree, prefixesInText(tree.textOf(near), near.start), offset, scopeOf);
  const uri = name?.scope.uriOf(name.prefix);
  return uri === undefined || namesPackage(uri, '') ? undefined : name;
}

function used(
  tree: SyntaxTree,
  uses: Iterable<PrefixUse>,
  offset: number,
  scopeOf: () => Scope,
): QualifiedName | undefined {
  const use = firstOf(uses, ({ start, nameEnd }) => start <= offset && offset <= nameEnd);
  if (use === undefined) return undefined;
  const { start, end, nameEnd, prefix } = use;
  const localName = tree.slice(Math.min(end + 1, nameEnd), nameEnd);
  return { role: 'value', start, end: nameEnd, prefix, prefixSpan: span(start, end), localName, scope: scopeOf() };
}
