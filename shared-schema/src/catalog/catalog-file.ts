// Reads one catalog entry file of OASIS XML Catalogs 1.1.
import type { Element, SyntaxTree } from '@xylem/parser/syntax';
import { resolveAddress } from '../sources/address';

const CATALOG_NAMESPACE = 'urn:oasis:names:tc:entity:xmlns:xml:catalog';

/** For each type of entry, the attribute that is matched and the one that says where to go. */
const ATTRIBUTES = {
  public: ['publicId', 'uri'],
  delegatePublic: ['publicIdStartString', 'catalog'],
  system: ['systemId', 'uri'],
  rewriteSystem: ['systemIdStartString', 'rewritePrefix'],
  systemSuffix: ['systemIdSuffix', 'uri'],
  delegateSystem: ['systemIdStartString', 'catalog'],
  uri: ['name', 'uri'],
  rewriteURI: ['uriStartString', 'rewritePrefix'],
  uriSuffix: ['uriSuffix', 'uri'],
  delegateURI: ['uriStartString', 'catalog'],
  nextCatalog: [undefined, 'catalog'],
} as const;

export type EntryType = keyof typeof ATTRIBUTES;

export interface CatalogEntry {
  /** Normalised. */
  readonly match: string;
  /** Absolute. */
  readonly target: string;
  readonly prefersPublic: boolean;
}

/** The entries of each type, in document order. */
export type CatalogFile = ReadonlyMap<EntryType, readonly CatalogEntry[]>;

/** 6.2 Public Identifier Normalization */
export const normalizePublicId = (id: string): string => id.replace(/[ \t\r\n]+/g, ' ').trim();

/** 6.3 System Identifier and URI Normalization */
export const normalizeUri = (uri: string): string =>
  uri
    .replace(/\p{Cs}/gu, '\ufffd')
    .replace(/[^!-~]+|["<>\\^`{|}]/g, encodeURIComponent)
    .replace(/%[0-9a-f]{2}/gi, (escape) => escape.toUpperCase());

const isEntryType = (name: string): name is EntryType => Object.hasOwn(ATTRIBUTES, name);

/** Catalogs that leave the namespace to their DTD, which is never fetched, have none. */
const isCatalogElement = ({ namespaceUri }: Element): boolean =>
  namespaceUri === CATALOG_NAMESPACE || namespaceUri === '';

export const isCatalog = ({ root }: SyntaxTree): boolean => root?.localName === 'catalog' && isCatalogElement(root);

/** The catalogs that a catalog refers to. */
export function catalogsNamedIn(file: CatalogFile): string[] {
  return [...file].flatMap(([type, entries]) =>
    ATTRIBUTES[type][1] === 'catalog' ? entries.map(({ target }) => target) : [],
  );
}

/** Undefined when the document is no catalog. */
export function readCatalogFile(tree: SyntaxTree, uri: string): CatalogFile | undefined {
  const { root } = tree;
  if (root === undefined || !isCatalog(tree)) return undefined;
  const entries = new Map<EntryType, CatalogEntry[]>();
  const pending = [{ element: root, base: uri, prefersPublic: true }];
  for (let next; (next = pending.pop());) {
    const { element } = next;
    const ownBase = element.attribute('xml:base')?.value;
    const base = (ownBase === undefined ? undefined : resolveAddress(ownBase, next.base)) ?? next.base;
    const prefer = element.attribute('prefer')?.value;
    const prefersPublic = prefer === undefined ? next.prefersPublic : prefer !== 'system';
    const type = element.localName;
    if (type === 'catalog' || type === 'group') {
      const children = [...element.childElements()].filter(isCatalogElement).reverse();
      for (const child of children) pending.push({ element: child, base, prefersPublic });
    } else if (isEntryType(type)) {
      const entry = readEntry(element, type, base, prefersPublic);
      if (!entries.has(type)) entries.set(type, []);
      if (entry !== undefined) entries.get(type)?.push(entry);
    }
  }
  return entries;
}

function readEntry(element: Element, type: EntryType, base: string, prefersPublic: boolean): CatalogEntry | undefined {
  const [matchName, targetName] = ATTRIBUTES[type];
  const match = matchName === undefined ? '' : element.attribute(matchName)?.value;
  const written = element.attribute(targetName)?.value;
  const target = written === undefined ? undefined : resolveAddress(written, base);
  if (match === undefined || target === undefined) return undefined;
  const normalize = type === 'public' || type === 'delegatePublic' ? normalizePublicId : normalizeUri;
  return { match: normalize(match), target, prefersPublic };
}
