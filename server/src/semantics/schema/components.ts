// The named components of schema documents, read from their trees, so that it works while a schema is broken.
import type { Span } from '@xylem/parser/diagnostics';
import {
  Element,
  type ExpandedName,
  localNameOf,
  prefixOf,
  type SyntaxTree,
  XML_NAMESPACE,
  XSD_NAMESPACE,
} from '@xylem/parser/syntax';
import { canonicalUri, Failure, isSchemaDocument, type Sources } from '@xylem/schema/core';
import { documentationAt } from '@xylem/schema/xsd';
import type { Documentation } from '@xylem/xpath/datatypes';
import { wordsIn } from '../words';

/** The symbol spaces of XML Schema. */
export type ComponentKind = 'type' | 'element' | 'attribute' | 'group' | 'attributeGroup' | 'notation' | 'identity';

export interface SchemaFile {
  readonly uri: string;
  readonly tree: SyntaxTree;
  /** For a document without a target namespace that is included, that of its includer. */
  readonly namespace: string;
}

/** A declaration of a component, or a reference to one. The span is the name, or the QName. */
export interface Mention extends Span {
  readonly kind: ComponentKind;
  readonly name: ExpandedName;
  readonly file: SchemaFile;
  readonly element: Element;
  readonly isDeclaration: boolean;
}

const GLOBAL_KINDS = new Map<string, ComponentKind>([
  ['simpleType', 'type'],
  ['complexType', 'type'],
  ['element', 'element'],
  ['attribute', 'attribute'],
  ['group', 'group'],
  ['attributeGroup', 'attributeGroup'],
  ['notation', 'notation'],
]);
const IDENTITY_CONSTRAINTS = new Set(['key', 'unique', 'keyref']);
const COMPOSITIONS = new Set(['include', 'import', 'redefine', 'override']);
const MOST_FILES = 2000;

const isXsd = (element: Element): boolean => element.namespaceUri === XSD_NAMESPACE;
const ownNamespaceOf = ({ root }: SyntaxTree): string | undefined => root?.attribute('targetNamespace')?.value.trim();

export function schemaFile({ uri, tree }: { uri: string; tree: SyntaxTree }): SchemaFile {
  return { uri: canonicalUri(uri), tree, namespace: ownNamespaceOf(tree) ?? '' };
}

/** What an attribute of an element of XML Schema refers to. */
export function referredKind(element: Element, attributeName: string): ComponentKind | undefined {
  if (!isXsd(element)) return undefined;
  if (['type', 'base', 'itemType', 'memberTypes'].includes(attributeName)) return 'type';
  if (attributeName === 'substitutionGroup') return 'element';
  if (attributeName === 'defaultAttributes') return 'attributeGroup';
  return attributeName === 'refer' || (attributeName === 'ref' && IDENTITY_CONSTRAINTS.has(element.localName))
    ? 'identity'
    : attributeName === 'ref'
      ? GLOBAL_KINDS.get(element.localName)
      : undefined;
}

export function declarationIn(element: Element, file: SchemaFile): Mention | undefined {
  const { localName, parent } = element;
  const isGlobal = parent !== undefined && (parent.parent === undefined || COMPOSITIONS.has(parent.localName));
  const kind = IDENTITY_CONSTRAINTS.has(localName) ? 'identity' : isGlobal ? GLOBAL_KINDS.get(localName) : undefined;
  const attribute = kind && isXsd(element) ? element.attribute('name') : undefined;
  if (kind === undefined || attribute === undefined) return undefined;
  const name = { namespace: file.namespace, localName: attribute.value.trim() };
  return { ...attribute.valueSpan, kind, name, file, element, isDeclaration: true };
}

export function mentionsIn(element: Element, file: SchemaFile): Mention[] {
  const references = element.attributes.flatMap(({ name: attributeName, rawValue, valueStart }) => {
    const kind = referredKind(element, attributeName);
    if (kind === undefined) return [];
    return [...wordsIn(rawValue, valueStart)].flatMap(({ start, end, text }) => {
      const uri = element.scope.uriOf(prefixOf(text));
      if (uri === undefined) return [];
      const namespace = uri === '' && ownNamespaceOf(file.tree) === undefined ? file.namespace : uri;
      return {
        start,
        end,
        kind,
        name: { namespace, localName: localNameOf(text) },
        file,
        element,
        isDeclaration: false,
      };
    });
  });
  const declaration = declarationIn(element, file);
  return declaration ? [declaration, ...references] : references;
}

const topLevels = new WeakMap<SyntaxTree, readonly Element[]>();

/** The children of `<xs:schema>`, with those of `<xs:redefine>`. */
function topLevelOf(tree: SyntaxTree): readonly Element[] {
  let elements = topLevels.get(tree);
  if (elements === undefined) {
    const children = [...(tree.root?.childElements() ?? [])];
    elements = children.flatMap((child) =>
      COMPOSITIONS.has(child.localName) ? [child, ...child.childElements()] : [child],
    );
    topLevels.set(tree, elements);
  }
  return elements;
}

/** The elements of a schema document whose start tag holds `text`. */
export function* elementsHolding(tree: SyntaxTree, text: string): Generator<Element> {
  const whole = tree.toString();
  for (let at = whole.indexOf(text); at >= 0 && at < whole.length;) {
    const token = tree.tokenAt(at);
    if (token === undefined) return;
    if (token.attributes.length > 0) yield tree.elementOf(token) ?? new Element(token);
    at = whole.indexOf(text, token.end);
  }
}

export function declarationsOf(file: SchemaFile, kind: ComponentKind): Mention[] {
  const { tree } = file;
  const candidates =
    kind === 'identity' ? [...elementsHolding(tree, 'key'), ...elementsHolding(tree, 'unique')] : topLevelOf(tree);
  const distinct = new Map(candidates.map((element) => [element.start, element])).values();
  return [...distinct].flatMap((element) => declarationIn(element, file) ?? []).filter((found) => found.kind === kind);
}

/** The file that an `<xs:include>`, `<xs:import>` or `<xs:redefine>` brings in. */
export function composedFile(element: Element, from: SchemaFile, sources: Sources): SchemaFile | undefined {
  if (!COMPOSITIONS.has(element.localName) || !isXsd(element)) return undefined;
  const isImport = element.localName === 'import';
  const [location, namespace] = ['schemaLocation', 'namespace'].map((name) => element.attribute(name)?.value.trim());
  const source = sources.schema({ location, namespace, baseUri: from.uri, isOffline: namespace === XML_NAMESPACE });
  if (source instanceof Failure || !isSchemaDocument(source.tree)) return undefined;
  return {
    uri: source.uri,
    tree: source.tree,
    namespace: ownNamespaceOf(source.tree) ?? (isImport ? '' : from.namespace),
  };
}

/** `start`, and every file that it includes or imports, the nearest first. */
export function reachableFiles(start: SchemaFile, sources: Sources): SchemaFile[] {
  const files = new Map([[start.uri, start]]);
  for (const file of files.values()) {
    for (const element of topLevelOf(file.tree)) {
      const next = files.size < MOST_FILES ? composedFile(element, file, sources) : undefined;
      if (next !== undefined && !files.has(next.uri)) files.set(next.uri, next);
    }
  }
  return [...files.values()];
}

export function documentationOf(element: Element): Documentation | undefined {
  const [first] = element.childElements();
  return first && documentationAt(element.tree, first.start);
}
