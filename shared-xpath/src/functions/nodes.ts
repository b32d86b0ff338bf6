// Functions and Operators, 2, 10, 13 and 14.5: nodes and their names.
import { excerpt } from '@xylem/parser/diagnostics';
import { isNCName, isQName, localNameOf, prefixOf, XML_NAMESPACE } from '@xylem/parser/syntax';
import { collapse, itemsOf } from '../datatypes/white-space';
import type { Context } from '../model/context';
import { fail } from '../model/errors';
import { inDocumentOrder, Kind, NO_NAME, type XNode } from '../model/node';
import { FN, QName } from '../names';
import { define, withContext } from './define';
import { resolveLoosely } from './uri';

function lineage(node: XNode, { session }: Context): XNode[] {
  const nodes: XNode[] = [];
  for (let each: XNode | undefined = node; each !== undefined; each = each.parent) nodes.push(each);
  session.spend(nodes.length);
  return nodes.reverse();
}

function stepTo(node: XNode, { session }: Context): string {
  const {
    kind,
    name: { uri, local, key },
  } = node;
  if (kind === Kind.Attribute) return `@${key}`;
  if (kind === Kind.Namespace) return `namespace::${local || `*[Q{${FN}}local-name()=""]`}`;
  const siblings = node.parent?.children() ?? [];
  session.spend(siblings.length);
  const position = siblings.filter((each) => each.kind === kind && each.name.key === key).indexOf(node) + 1;
  const test =
    kind === Kind.Element
      ? `Q{${uri}}${local}`
      : kind === Kind.Text
        ? 'text()'
        : kind === Kind.Comment
          ? 'comment()'
          : `processing-instruction(${local})`;
  return `${test}[${position}]`;
}

function path(context: Context, node: XNode): string {
  const [root, ...below] = lineage(node, context);
  return [root.isDocument ? '' : `Q{${FN}}root()`, ...below.map((each) => stepTo(each, context))].join('/') || '/';
}

function baseUri(context: Context, node: XNode): string | undefined {
  if (node.kind === Kind.Namespace) return undefined;
  const bases = lineage(node, context).flatMap((each) => each.attribute(`Q{${XML_NAMESPACE}}base`)?.value ?? []);
  return bases.reduce<string | undefined>((base, reference) => resolveLoosely(reference, base), node.tree.uri);
}

const contains = (outer: XNode, inner: XNode): boolean =>
  outer.tree === inner.tree && outer.rank === 0 && inner.index >= outer.index && inner.index < outer.after;

function outermost(nodes: readonly XNode[]): XNode[] {
  let last: XNode | undefined;
  return inDocumentOrder(nodes).filter((node) => !(last && contains(last, node)) && (last = node));
}

const documentOf = ({ root }: XNode): XNode =>
  root.isDocument ? root : fail('FODC0001', 'The node is not in a document.');

function id(values: string[], node: XNode): readonly XNode[] {
  const { tree } = documentOf(node);
  return inDocumentOrder(
    values
      .flatMap((value) => itemsOf(collapse(value)))
      .filter(isNCName)
      .flatMap((token) => tree.elementWithId(token) ?? []),
  );
}

function idref({ session }: Context, values: string[], node: XNode): XNode[] {
  const [{ tree }, wanted] = [documentOf(node), new Set(values.map(collapse).filter(isNCName))];
  session.spend(tree.nodes.length);
  const refers = (attribute: XNode): boolean =>
    tree.attributeType?.(attribute)?.startsWith('IDREF') === true &&
    itemsOf(collapse(attribute.value)).some((token) => wanted.has(token));
  return tree.nodes.flatMap(({ attributes }) => attributes.filter(refers));
}

function qualified(text: string, uriOf: (prefix: string) => string): QName {
  if (!isQName(text)) fail('FOCA0002', `"${excerpt(text)}" is not a qualified name.`);
  return new QName(uriOf(prefixOf(text)), localNameOf(text), prefixOf(text));
}

export const NODES = [
  define('node-name(node: node()? = .): QName?', ({ name }: XNode) => (name === NO_NAME ? undefined : name)),
  define('name(node: node()? = .): string', (node?: XNode) => node?.name.toString() ?? ''),
  define('local-name(node: node()? = .): string', (node?: XNode) => node?.name.local ?? ''),
  define('namespace-uri(node: node()? = .): anyURI', (node?: XNode) => node?.name.uri ?? ''),
  define('nilled(node: node()? = .): boolean?', ({ kind }: XNode) => (kind === Kind.Element ? false : undefined)),
  withContext('base-uri(node: node()? = .): anyURI?', baseUri),
  define('document-uri(node: node()? = .): anyURI?', (node: XNode) => (node.isDocument ? node.tree.uri : undefined)),
  define('root(node: node()? = .): node()?', (node: XNode) => node.root),
  withContext('path(node: node()? = .): string?', path),
  define(
    'has-children(node: node()? = .): boolean',
    (node?: XNode) => node !== undefined && node.after > node.index + 1,
  ),
  define('generate-id(node: node()? = .): string', (node?: XNode) =>
    node ? `d${node.tree.id}n${node.index}r${node.rank}` : '',
  ),
  define('lang(language: string?, node: node() = .): boolean', (wanted: string, node: XNode) => {
    const language = node.inherited('lang');
    return language !== undefined && `${language}-`.toLowerCase().startsWith(`${wanted}-`.toLowerCase());
  }),
  define('innermost(nodes: node()*): node()*', (nodes: XNode[]) =>
    inDocumentOrder(nodes).filter((node, at, all) => at + 1 === all.length || !contains(node, all[at + 1])),
  ),
  define('outermost(nodes: node()*): node()*', outermost),
  define('id(values: string*, node: node() = .): element()*', id),
  define('element-with-id(values: string*, node: node() = .): element()*', id),
  withContext('idref(values: string*, node: node() = .): node()*', idref),
  define('QName(uri: string?, name: string): QName', (uri: string, text: string) =>
    qualified(text, (prefix) =>
      prefix !== '' && uri === '' ? fail('FOCA0002', 'A name with a prefix needs a namespace.') : uri,
    ),
  ),
  define('resolve-QName(name: string?, element: element()): QName?', (text: string, { scope }: XNode) =>
    qualified(
      text,
      (prefix) => scope.uriOf(prefix) ?? fail('FONS0004', `The prefix ${excerpt(prefix)} is not declared.`),
    ),
  ),
  define('prefix-from-QName(name: QName?): NCName?', ({ prefix }: QName) => prefix || undefined),
  define('local-name-from-QName(name: QName?): NCName?', ({ local }: QName) => local),
  define('namespace-uri-from-QName(name: QName?): anyURI?', ({ uri }: QName) => uri),
  define('in-scope-prefixes(element: element()): string*', ({ scope }: XNode) =>
    scope.bindings().map(({ prefix }) => prefix),
  ),
  define(
    'namespace-uri-for-prefix(prefix: string?, element: element()): anyURI?',
    (prefix: string, { scope }: XNode) => scope.uriOf(prefix) || undefined,
  ),
];
