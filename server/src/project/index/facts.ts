// What the index keeps of one file: what it is a schema for, and which files it draws in.
import { type Dtd, parseDtd } from '@xylem/parser/dtd';
import {
  type Element,
  localNameOf,
  opensElement,
  parse,
  type SyntaxTree,
  type Task,
  TOKENS_PER_STEP,
  TreeWalker,
  XSLT_NAMESPACE,
} from '@xylem/parser/syntax';
import { isGrammarDocument } from '@xylem/schema/binding';
import { isCatalog, readCatalogFile } from '@xylem/schema/catalog';
import { isSchemaDocument, mayInclude, resolveAddress, targetNamespaceOf } from '@xylem/schema/core';
import { isRuleSet } from '../../semantics/code/recognize';
import { languageOf } from '../../semantics/document';
import type * as Grammars from './grammars';
import { parseInSteps } from './read';

/**
 * A `module` is a part of a DTD or of a schema, an `import` an XSD of another namespace, and an `entity` an external
 * general entity. A `stylesheet` is a module of XSLT or of Schematron.
 */
export type LinkKind = 'entity' | 'module' | 'import' | 'xinclude' | 'stylesheet' | 'catalog';

export interface Link {
  readonly kind: LinkKind;
  /** Canonical. */
  readonly target: string;
  /** What a catalog maps to it. */
  readonly publicId?: string;
}

export interface SchemaFacts {
  readonly language: 'xsd' | 'relaxng' | 'dtd';
  readonly namespace?: string;
  readonly publicId?: string;
  /** The local names of the elements that it declares. In XSD, only of those that can be a root. */
  readonly elements: readonly string[];
  /** Whether it says what a root may be. A grammar without a `start` does not. */
  readonly hasStart: boolean;
  /** The same for copies, whatever their line ends. */
  readonly digest: string;
}

export interface Facts {
  readonly schema?: SchemaFacts;
  /** Whether only the start of the file was read, so that just the keys of `schema` can be relied on. */
  readonly isSketch?: boolean;
  readonly links: readonly Link[];
  /** The declarations on the root. */
  readonly bindings: readonly { readonly prefix: string; readonly uri: string }[];
}

export const NO_FACTS: Facts = { links: [], bindings: [] };

const XINCLUDE_NAMESPACE = 'http://www.w3.org/2001/XInclude';
const XSD_PARTS = new Set(['include', 'redefine', 'override']);
/** Of a document that draws nothing in, only this much is parsed. */
const HEAD_CHARACTERS = 4096;
const MOST_LINKS = 10_000;
const MOST_BINDINGS = 100;
const MOST_EXPANDED = 1_000_000;

/** The result shares no string with `text`, which would otherwise stay in memory. */
export function* factsOf(uri: string, text: string, isSchemaFile: boolean): Task<Facts> {
  const facts = yield* gather(uri, text, isSchemaFile);
  return structuredClone({ ...facts, links: facts.links.slice(0, MOST_LINKS) });
}

/** What the start of a schema tells for certain: its namespace or public identifier. Undefined if that is not enough. */
export function* sketchOf(uri: string, head: string): Task<Facts | undefined> {
  if (!/\.(?:xsd|dtd|mod|ent)$/i.test(uri)) return undefined;
  const { schema } = yield* factsOf(uri, head, true);
  const isCertain =
    schema?.language === 'dtd'
      ? schema.publicId !== undefined || /^\s*<!(?:ENTITY|ELEMENT|ATTLIST)/m.test(head)
      : !!schema?.namespace &&
        [...'"\''].some((quote) => head.includes(`targetNamespace=${quote}${schema.namespace}${quote}`));
  return isCertain ? { ...NO_FACTS, schema, isSketch: true } : undefined;
}

function* gather(uri: string, text: string, isSchemaFile: boolean): Task<Facts> {
  const language = languageOf(uri, text);
  if (language === 'rnc') return yield* grammarFacts({ uri, text }, text);
  if (language === 'dtd') {
    const dtd = parseDtd(text, { uri, maxEntityExpansion: MOST_EXPANDED });
    const own = { publicId: ownPublicId(dtd), elements: [], hasStart: true, digest: yield* digestOf(text) };
    return { schema: { language, ...own }, links: linksIn(dtd, uri), bindings: [] };
  }
  const isWhole =
    isSchemaFile || ['<!ENTITY', XINCLUDE_NAMESPACE, XSLT_NAMESPACE, '/schematron'].some((mark) => text.includes(mark));
  const options = { uri, maxEntityExpansion: MOST_EXPANDED };
  const tree = isWhole ? yield* parseInSteps(text, options) : parse(text.slice(0, HEAD_CHARACTERS), options);
  const { root } = tree;
  if (root === undefined) return NO_FACTS;
  const bindings = root
    .bindings()
    .slice(0, MOST_BINDINGS)
    .map(({ prefix, uri: namespace }) => ({ prefix, uri: namespace }));
  if (isSchemaFile && isSchemaDocument(tree)) return { ...(yield* xsdFacts(uri, tree, root, text)), bindings };
  if (isSchemaFile && isGrammarDocument(tree)) return { ...(yield* grammarFacts({ uri, tree }, text)), bindings };
  const links = isCatalog(tree) ? catalogLinks(uri, tree) : yield* inclusions(uri, tree, root);
  const { dtd } = tree.doctype;
  return { links: dtd ? [...linksIn(dtd, uri), ...links] : links, bindings };
}

function link(kind: LinkKind, location: string | undefined, base: string, publicId?: string): Link[] {
  const target = location ? resolveAddress(location, base) : undefined;
  return target === undefined || target === base ? [] : [{ kind, target, publicId }];
}

function linksIn({ header, declarations }: Dtd, uri: string): Link[] {
  const entities = declarations.flatMap((each) =>
    each.kind === 'entity' && each.notationName === undefined
      ? link(each.isParameter ? 'module' : 'entity', each.systemId, uri)
      : [],
  );
  return [...link('module', header?.systemId, uri), ...entities];
}

/** By custom, the comments that open a DTD say how it is to be named. */
function ownPublicId({ markup }: Dtd): string | undefined {
  for (const each of markup) {
    if (each.kind !== 'comment' && each.kind !== 'instruction') return undefined;
    const id = /["']([-+]\/\/[^"']{1,300}\/\/[A-Za-z]{2}[^"']{0,50})["']/.exec(each.text)?.[1];
    if (id !== undefined) return id.replace(/\s+/g, ' ');
  }
  return undefined;
}

const catalogLinks = (uri: string, tree: SyntaxTree): Link[] =>
  (readCatalogFile(tree, uri)?.get('public') ?? []).flatMap(({ match, target }) => link('catalog', target, uri, match));

function* inclusions(uri: string, tree: SyntaxTree, root: Element): Task<Link[]> {
  const isStylesheet = root.namespaceUri === XSLT_NAMESPACE || isRuleSet(tree);
  if (!isStylesheet && !mayInclude(tree)) return [];
  const links: Link[] = [];
  const walker = new TreeWalker(tree);
  for (let steps = 1; links.length < MOST_LINKS && walker.next(); steps++) {
    if (steps % (TOKENS_PER_STEP / 4) === 0) yield;
    const name = opensElement(walker.kind) ? localNameOf(walker.name) : '';
    const element = ['include', 'import', 'extends'].includes(name) ? tree.elementAt(walker.start + 1) : undefined;
    const namespaces = isStylesheet ? [XSLT_NAMESPACE, root.namespaceUri] : [XINCLUDE_NAMESPACE];
    if (element === undefined || !namespaces.includes(element.namespaceUri)) continue;
    if (element.attribute('parse')?.value === 'text') continue;
    links.push(
      ...link(isStylesheet ? 'stylesheet' : 'xinclude', element.attribute('href')?.value, baseOf(element, uri)),
    );
  }
  return links;
}

const MOST_BASES = 100;

function baseOf(element: Element, uri: string): string {
  const bases: string[] = [];
  let each: Element | undefined = element;
  for (let level = 0; each !== undefined && level < MOST_BASES; level++, each = each.parent)
    bases.unshift(each.attribute('xml:base')?.value ?? '');
  return bases.reduce((base, next) => (next === '' ? base : (resolveAddress(next, base) ?? base)), uri);
}

function* xsdFacts(uri: string, tree: SyntaxTree, root: Element, text: string): Task<Facts> {
  const links: Link[] = [];
  const elements: string[] = [];
  for (const child of root.childElements()) {
    if (child.localName === 'element') elements.push(child.attribute('name')?.value ?? '');
    else if (XSD_PARTS.has(child.localName) || child.localName === 'import')
      links.push(
        ...link(child.localName === 'import' ? 'import' : 'module', child.attribute('schemaLocation')?.value, uri),
      );
    yield;
  }
  const [namespace, digest] = [targetNamespaceOf(tree), yield* digestOf(text)];
  return { schema: { language: 'xsd', namespace, elements, hasStart: true, digest }, links, bindings: [] };
}

function* grammarFacts(source: Parameters<typeof Grammars.readGrammar>[0], text: string): Task<Facts> {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- most projects have no grammar
  const { root } = (require('./grammars') as typeof Grammars).readGrammar(source);
  const links: Link[] = [];
  const elements = new Set<string>();
  let namespace: string | undefined;
  let hasStart = root?.kind !== 'grammar';
  for (const waiting = root ? [root] : []; waiting.length > 0;) {
    const node = waiting.pop() as NonNullable<typeof root>;
    const isLink = node.kind === 'include' || node.kind === 'externalRef';
    const isElementName = node.kind === 'name' && node.parent?.kind === 'element';
    if (isLink) links.push(...link('module', node.value, node.baseUri ?? source.uri));
    if (isElementName) elements.add(node.name);
    // The first that it names is its own. Those of embedded vocabularies come later.
    if (isLink || isElementName) namespace ??= node.namespace;
    hasStart ||= node.kind === 'start';
    for (const child of node.children.toReversed()) waiting.push(child);
    if (isElementName) yield;
  }
  const own = { namespace, elements: [...elements], hasStart, digest: yield* digestOf(text) };
  return { schema: { language: 'relaxng', ...own }, links, bindings: [] };
}

/** Two hashes in the manner of FNV-1a. A collision would only make one guess where two were due. */
function* digestOf(text: string): Task<string> {
  let [a, b] = [0x811c9dc5, 0x1b873593];
  for (let i = 0; i < text.length; i++) {
    if (i % 100_000 === 0) yield;
    const code = text.charCodeAt(i);
    if (code === 0x0d || code === 0xfeff) continue;
    a = Math.imul(a ^ code, 0x01000193);
    b = Math.imul(b ^ code, 0x5bd1e995) ^ (b >>> 15);
  }
  return `${a} ${b}`;
}
