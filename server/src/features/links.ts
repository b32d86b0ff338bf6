import { span, type Span } from '@xylem/parser/diagnostics';
import {
  attributeValue,
  doctypeToken,
  type Element,
  localNameOf,
  opensElement,
  prefixOf,
  type Scanner,
  type SyntaxTree,
  type Task,
  TokenFlag,
  TokenKind,
  XSI_NAMESPACE,
} from '@xylem/parser/syntax';
import { VOCABULARIES } from '@xylem/parser/vocabularies';
import { resolveAddress } from '@xylem/schema/core';
import type { CatalogLookup } from '../project/document-sources';
import type { XmlDocument } from '../semantics/document';
import {
  attributesOf,
  nameOf,
  type ScannedAttribute,
  Sieve,
  STOP,
  valueSpanOf,
  whole,
} from '../semantics/search/sieve';
import { wordsIn } from '../semantics/words';

export interface Link extends Span {
  /** An absolute URI. */
  readonly target: string;
  /** As the document gives it, with references replaced; this is what a catalog maps. */
  readonly reference: string;
}

/** What a tag refers to, before it is resolved. */
interface Mention extends Span {
  readonly reference: string;
  /** The element whose `xml:base` applies. */
  readonly element?: Element;
  /** What else a catalog may know it by. */
  readonly publicId?: string;
  readonly namespace?: string;
}

/** By local name of the element, then by namespace: the attribute that names a file. */
const LINKING_ELEMENTS = new Map<string, Readonly<Record<string, string>>>();
for (const { links = {}, namespaces } of VOCABULARIES) {
  for (const [element, attribute] of Object.entries(links))
    LINKING_ELEMENTS.set(element, { ...LINKING_ELEMENTS.get(element), [namespaces?.[0].uri ?? '']: attribute });
}

export const linkingAttributeOf = ({ localName, namespaceUri }: Element): string | undefined =>
  LINKING_ELEMENTS.get(localName)?.[namespaceUri ?? ''];

const MAY_LINK = new RegExp(`chemaLocation|<\\?xml-|[<:](?:${[...LINKING_ELEMENTS.keys()].join('|')})\\s`);
const SIEVE = new Sieve((text) => MAY_LINK.test(text));
/** A link is one click from being followed, so it may only lead to a file or a page. */
const SAFE_SCHEMES = new Set(['file:', 'http:', 'https:']);
const LONGEST_REFERENCE = 4096;
const MOST_BASES = 100;

/** With `catalogs`, a link leads where validation goes. */
export function* documentLinks({ uri, tree, settings }: XmlDocument, catalogs?: CatalogLookup): Task<Link[]> {
  const links: Link[] = [];
  const add = (mention: Mention): void => {
    const { start, end, reference } = mention;
    if (reference === '' || reference.length > LONGEST_REFERENCE) return;
    const { publicId, namespace } = mention;
    const mapped = catalogs?.mapped({ location: reference, publicId, namespace, baseUri: uri });
    const address = mapped && resolveAddress(mapped, mapped);
    const target = targetOf(address ? { start, end, reference: address } : mention, uri);
    if (target !== undefined) links.push({ start, end, target, reference });
  };
  for (const mention of inDoctype(tree)) add(mention);
  const { maxSymbols } = settings.limits;
  yield* SIEVE.visit(tree, whole(tree), (scanner, base) => {
    if (scanner.kind === TokenKind.Instruction) inInstruction(tree, scanner, base).forEach(add);
    else if (opensElement(scanner.kind) && scanner.attributeCount > 0) inTag(tree, scanner, base).forEach(add);
    return links.length >= maxSymbols ? STOP : undefined;
  });
  return links.sort((a, b) => a.start - b.start).slice(0, maxSymbols);
}

function* inDoctype(tree: SyntaxTree): Generator<Mention> {
  const { dtd } = tree.doctype;
  const doctype = doctypeToken(tree);
  if (dtd === undefined || doctype === undefined) return;
  const entities = dtd.declarations.filter((found) => found.kind === 'entity').filter(({ external }) => !external);
  for (const { systemId: reference, systemIdPlace: place, publicId } of [
    ...(dtd.header ? [dtd.header] : []),
    ...entities,
  ]) {
    if (reference !== undefined && place && place.uri === undefined)
      yield { ...span(doctype.start + place.start, doctype.start + place.end), reference, publicId };
  }
}

const mentionIn = (attribute: ScannedAttribute): Mention => ({
  ...valueSpanOf(attribute),
  reference: attributeValue(attribute.rawValue).trim(),
});

function inInstruction(tree: SyntaxTree, scanner: Scanner, base: number): Mention[] {
  if (!['xml-model', 'xml-stylesheet'].includes(nameOf(scanner))) return [];
  // Pseudo-attributes are written like attributes, so they are read as those of a tag.
  const opener = '<a ';
  const pseudo = tree
    .newScanner()
    .reset(`${opener}${scanner.text.slice(scanner.contentStart, scanner.contentEnd)}/>`, -1);
  pseudo.scan(0);
  const attributes = attributesOf(pseudo, base + scanner.contentStart - opener.length);
  return attributes.filter(({ name, flags }) => name === 'href' && (flags & TokenFlag.Damaged) === 0).map(mentionIn);
}

function inTag(tree: SyntaxTree, scanner: Scanner, base: number): Mention[] {
  const byNamespace = LINKING_ELEMENTS.get(localNameOf(nameOf(scanner)));
  if (byNamespace === undefined && (scanner.flags & TokenFlag.PrefixedAttribute) === 0) return [];
  const attributes = attributesOf(scanner, base).filter(({ name }) => byNamespace ?? name.endsWith('chemaLocation'));
  const element = attributes.length > 0 ? tree.elementAt(base + scanner.start) : undefined;
  if (element === undefined) return [];
  return attributes.flatMap((attribute): Mention[] => {
    const { name, rawValue, valueStart } = attribute;
    if (name === byNamespace?.[element.namespaceUri ?? ''])
      return [{ ...mentionIn(attribute), element, namespace: element.attribute('namespace')?.value }];
    if (prefixOf(name) === '' || element.scope.uriOf(prefixOf(name)) !== XSI_NAMESPACE) return [];
    if (localNameOf(name) === 'noNamespaceSchemaLocation') return [mentionIn(attribute)];
    // Namespaces and locations take turns.
    const words = localNameOf(name) === 'schemaLocation' ? [...wordsIn(rawValue, valueStart)] : [];
    return words
      .filter((_, i) => i % 2 === 1)
      .map(({ start, end, text }, i) => ({
        start,
        end,
        reference: attributeValue(text),
        namespace: attributeValue(words[2 * i].text),
      }));
  });
}

export function targetOf({ reference, element }: Mention, documentUri: string): string | undefined {
  const references = [reference];
  for (let outer = element, count = 0; outer && count < MOST_BASES; outer = outer.parent, count++) {
    const base = outer.attribute('xml:base');
    if (base) references.push(base.value);
  }
  const own = resolve(documentUri, undefined);
  const target = references.reduceRight((base: URL | undefined, next) => resolve(next, base), own);
  if (target === undefined) return undefined;
  const isBeside = target.protocol === own?.protocol && target.host === own.host;
  // Opening a file on another host would send that host the user's credentials.
  const isSafe = SAFE_SCHEMES.has(target.protocol) && (target.protocol !== 'file:' || target.host === '');
  return isBeside || isSafe ? target.href : undefined;
}

function resolve(reference: string, base: URL | undefined): URL | undefined {
  const path = reference.replaceAll('\\', '/');
  const address = /^[A-Za-z]:\//.test(path) ? `file:///${path}` : path;
  return URL.canParse(address, base?.href) ? new URL(address, base) : undefined;
}
