// Resolution by OASIS XML Catalogs 1.1, section 7.
import { resolveAddress } from '../sources/address';
import {
  type CatalogEntry,
  type CatalogFile,
  catalogsNamedIn,
  type EntryType,
  normalizePublicId,
  normalizeUri,
} from './catalog-file';

interface Query {
  readonly publicId?: string;
  readonly systemId?: string;
  readonly uri?: string;
}

/** An address, or the catalogs that alone may answer what is left of the query. */
type Match = string | { readonly delegates: readonly string[]; readonly query: Query } | undefined;

type EntryTypes = readonly [exact: EntryType, rewrite: EntryType, suffix: EntryType, delegate: EntryType];
const SYSTEM_ENTRIES: EntryTypes = ['system', 'rewriteSystem', 'systemSuffix', 'delegateSystem'];
const URI_ENTRIES: EntryTypes = ['uri', 'rewriteURI', 'uriSuffix', 'delegateURI'];

const URN_PREFIX = /^urn:publicid:/i;
const URN_SIGNS: Readonly<Record<string, string>> = { '+': ' ', ':': '//', ';': '::' };

/** 6.4 URN "Unwrapping" */
const unwrap = (urn: string): string =>
  urn
    .replace(URN_PREFIX, '')
    .replace(/[+:;]|%(?:2B|3A|2F|3B|27|3F|23|25)/gi, (sign) => URN_SIGNS[sign] ?? decodeURIComponent(sign));

/** A list of catalogs. Each is loaded when a query first reaches it, and one that cannot be loaded is passed over. */
export class Catalogs {
  constructor(
    private readonly uris: readonly string[],
    private readonly load: (uri: string) => CatalogFile | undefined,
  ) {}

  /** 7.1 External Identifier Resolution */
  resolveExternalId(publicId: string | undefined, systemId: string | undefined): string | undefined {
    if (systemId !== undefined && URN_PREFIX.test(systemId))
      return this.resolveExternalId(publicId ?? systemId, undefined);
    return this.resolve({
      publicId: publicId && normalizePublicId(URN_PREFIX.test(publicId) ? unwrap(publicId) : publicId),
      systemId: systemId && normalizeUri(systemId),
    });
  }

  /** 7.2 URI Resolution */
  resolveUri(uri: string): string | undefined {
    return URN_PREFIX.test(uri) ? this.resolveExternalId(uri, undefined) : this.resolve({ uri: normalizeUri(uri) });
  }

  /** The `uri` and `system` entries, of these catalogs and of those that follow them. `follows` picks the latter. */
  entries(follows: (catalogUri: string) => boolean): CatalogEntry[] {
    const uris = new Set(this.uris);
    const found: CatalogEntry[][] = [];
    for (const uri of uris) {
      const file = this.load(uri);
      found.push([...(file?.get('uri') ?? []), ...(file?.get('system') ?? [])]);
      for (const next of file ? catalogsNamedIn(file) : []) if (follows(next)) uris.add(next);
    }
    return found.flat();
  }

  private resolve(query: Query): string | undefined {
    let pending = this.uris.toReversed();
    const asked = new Set<string>();
    for (let uri; (uri = pending.pop()) !== undefined;) {
      // Catalogs may refer to each other in a circle.
      const question = JSON.stringify([uri, query]);
      const file = asked.has(question) ? undefined : this.load(uri);
      asked.add(question);
      if (file === undefined) continue;
      const match = matchIn(file, query);
      if (typeof match === 'string') return match;
      if (match !== undefined) [pending, query] = [match.delegates.toReversed(), match.query];
      else for (const { target } of (file.get('nextCatalog') ?? []).toReversed()) pending.push(target);
    }
    return undefined;
  }
}

function matchIn(file: CatalogFile, { publicId, systemId, uri }: Query): Match {
  if (uri) return matchAddress(file, URI_ENTRIES, uri, { uri });
  const bySystemId = systemId ? matchAddress(file, SYSTEM_ENTRIES, systemId, { systemId }) : undefined;
  if (bySystemId !== undefined || !publicId) return bySystemId;
  const applies = ({ prefersPublic }: CatalogEntry): boolean => prefersPublic || !systemId;
  const exact = file.get('public')?.find((entry) => entry.match === publicId && applies(entry));
  const delegates = longestFirst(file, 'delegatePublic', (match) => publicId.startsWith(match)).filter(applies);
  return exact?.target ?? delegation(delegates, { publicId });
}

function matchAddress(file: CatalogFile, types: EntryTypes, address: string, query: Query): Match {
  const [exactType, rewriteType, suffixType, delegateType] = types;
  const startsIt = (match: string): boolean => address.startsWith(match);
  const exact = file.get(exactType)?.find(({ match }) => match === address);
  if (exact !== undefined) return exact.target;
  const rewrite = longestFirst(file, rewriteType, startsIt).at(0);
  const rewritten = rewrite && resolveAddress(rewrite.target + address.slice(rewrite.match.length), rewrite.target);
  // With `..`, an address could lead out of the folder that the catalog has opened to it.
  if (rewrite !== undefined && rewritten?.startsWith(rewrite.target)) return rewritten;
  const suffix = longestFirst(file, suffixType, (match) => address.endsWith(match)).at(0);
  return suffix?.target ?? delegation(longestFirst(file, delegateType, startsIt), query);
}

const longestFirst = (file: CatalogFile, type: EntryType, matches: (match: string) => boolean): CatalogEntry[] =>
  (file.get(type) ?? []).filter(({ match }) => matches(match)).sort((a, b) => b.match.length - a.match.length);

const delegation = (entries: readonly CatalogEntry[], query: Query): Match =>
  entries.length === 0 ? undefined : { delegates: entries.map(({ target }) => target), query };
