// Finds what one document refers to, and decides whether it may be read. `docs/security.md` states these rules.
import type { EntityRequest } from '@xylem/parser/dtd';
import { type CatalogFile, Catalogs, catalogsNamedIn, readCatalogFile } from '@xylem/schema/catalog';
import {
  Failure,
  hostOf,
  isFile,
  isHostAllowed,
  isHttp,
  resolveAddress,
  type SchemaRequest,
  type Source,
  type Sources,
  type UnusableCatalog,
} from '@xylem/schema/core';
import { notAllowed } from './downloads';
import type { Wanted } from './reply';
import type { Resources } from './resources';
import type { SharedValues } from './shared-values';

/** All that decides what an address leads to. Documents with equal policies share compiled schemas. */
export interface Policy {
  readonly trusted: boolean;
  readonly allowedHosts: readonly string[];
  readonly catalogs: readonly string[];
  /** The associations by namespace, strongest first. */
  readonly namespaces: readonly (readonly [namespace: string, schema: string])[];
  /** The URIs of the folders from which text may enter the document. */
  readonly folders: readonly string[];
}

export interface CatalogLookup {
  /** Those for which the associations and the catalogs have a schema. */
  namespaces(): { uri: string; schema: string }[];
  /** What the catalogs and associations give in place of an address, if anything. */
  mapped(request: SchemaRequest & { readonly publicId?: string }): string | undefined;
}

const catalogFiles = new WeakMap<Source, CatalogFile | undefined>();

export class DocumentSources implements Sources, CatalogLookup {
  private readonly catalogs: Catalogs;

  constructor(
    private readonly resources: Resources,
    private readonly values: SharedValues,
    private readonly policy: Policy,
    /** Gains every URI that is read, or tried. */
    private readonly uses: Set<string>,
  ) {
    this.catalogs = new Catalogs(policy.catalogs, (uri) => {
      const file = this.catalog(uri);
      return file instanceof Failure ? undefined : file;
    });
  }

  schema({ location, namespace, baseUri, isOffline, isData }: SchemaRequest): Source | Failure {
    const wanted = isData ? 'data' : 'schema';
    const address = location === undefined ? undefined : resolveAddress(location, baseUri);
    const listed = [location, address].map((name) => name && this.listedAs(name)).find(Boolean);
    if (listed) return this.read(listed, wanted);
    // A file beside the document wins over what is known of the namespace, which wins over the network.
    const local =
      address !== undefined && hostOf(address) === undefined ? this.follow(address, baseUri, 'schema') : undefined;
    if (local !== undefined && !(local instanceof Failure)) return local;
    const known =
      namespace &&
      (this.policy.namespaces.find(([name]) => name === namespace)?.[1] ?? this.catalogEntryFor(namespace));
    if (known) return this.read(known, 'schema');
    if (location === undefined) return new Failure('unreadable', namespace ?? '', 'no location is known for it');
    if (address === undefined) return noAddress(location);
    if (local !== undefined) return asWritten(local, location, baseUri);
    return isOffline ? refused(address, 'it is not needed') : this.follow(address, baseUri, wanted);
  }

  entity(request: EntityRequest): Source | Failure {
    const source = this.policy.trusted ? this.findEntity(request) : untrusted(request.systemId);
    // Such an address is not even shown, since it may hold a secret.
    const reason = 'its address is built from the text of another file, and leads to no local file';
    return request.tainted && source instanceof Failure ? refused(request.name, reason) : source;
  }

  catalogEntryFor(namespace: string): string | undefined {
    if (this.policy.catalogs.length === 0) return undefined;
    return this.catalogs.resolveUri(namespace) ?? this.catalogs.resolveExternalId(namespace, namespace);
  }

  mapped({ location, namespace, publicId, baseUri }: Parameters<CatalogLookup['mapped']>[0]): string | undefined {
    if (location === undefined) return undefined;
    const address = resolveAddress(location, baseUri);
    const listed =
      (publicId === undefined ? undefined : this.catalogs.resolveExternalId(publicId, location)) ??
      [location, address].map((name) => name && this.listedAs(name)).find(Boolean);
    if (listed || !namespace) return listed || undefined;
    const known = this.policy.namespaces.find(([name]) => name === namespace)?.[1] ?? this.catalogEntryFor(namespace);
    const isBeside = (): boolean =>
      address !== undefined &&
      hostOf(address) === undefined &&
      !(this.follow(address, baseUri, 'schema') instanceof Failure);
    return known === undefined || isBeside() ? undefined : known;
  }

  namespaces(): { uri: string; schema: string }[] {
    // An entry for the address of a file is not one for a namespace.
    const listed = this.catalogs
      .entries((uri) => this.isLocal(uri))
      .filter(({ match, target }) => /\.(?:xsd|rng|rnc)$/i.test(target) && !/\.(?:xsd|rng|rnc)$/i.test(match))
      .map(({ match, target }) => [match, target]);
    return [...this.policy.namespaces, ...listed].map(([uri, schema]) => ({ uri, schema }));
  }

  catalogFailure(): Failure | undefined {
    return this.policy.catalogs.map((uri) => this.catalog(uri)).find((file) => file instanceof Failure);
  }

  unusableCatalogs(): readonly UnusableCatalog[] {
    const { resources, values, policy } = this;
    const find = (uses: Set<string>): UnusableCatalog[] =>
      new DocumentSources(resources, values, policy, uses).tryCatalogs();
    return values.get(`catalogs ${JSON.stringify(policy)}`, this.uses, find);
  }

  shared<Value>(key: string, make: (sources: Sources) => Value): Value {
    const { resources, values, policy } = this;
    const makeWith = (uses: Set<string>): Value => make(new DocumentSources(resources, values, policy, uses));
    return values.get(`${key} ${JSON.stringify(policy)}`, this.uses, makeWith);
  }

  adopt<Value>(key: string, make: () => Value, isShareable: (value: Value) => boolean): Value {
    const makeWith = (uses: Set<string>): Value => {
      const value = make();
      for (const uri of this.uses) uses.add(uri);
      return value;
    };
    return this.values.get(`${key} ${JSON.stringify(this.policy)}`, this.uses, makeWith, isShareable);
  }

  /** For what is not read here, such as an answer of the index. */
  dependOn(key: string): void {
    this.uses.add(key);
  }

  openDocuments(): Pick<Source, 'uri' | 'tree'>[] {
    return this.resources.open();
  }

  private findEntity({ kind, publicId, systemId, baseUri = '', tainted, inline }: EntityRequest): Source | Failure {
    const address = resolveAddress(systemId, baseUri);
    const listed =
      this.catalogs.resolveExternalId(publicId, systemId) ??
      [address, systemId].map((name) => name && this.listedAs(name)).find(Boolean);
    const target = listed || address;
    if (target === undefined) return noAddress(systemId);
    if (tainted && (isHttp(target) || hostOf(target) !== undefined)) return refused(target, 'it is remote');
    if (inline && !(this.isLocal(target) && this.resources.liesWithin(target, this.policy.folders))) {
      return refused(target, 'text is taken into a document only from files within the workspace');
    }
    const wanted = kind === 'subset' ? 'dtd' : 'module';
    const source = listed ? this.read(listed, wanted) : this.follow(target, baseUri, wanted);
    return source instanceof Failure && !listed ? asWritten(source, systemId, baseUri) : source;
  }

  private listedAs(name: string): string | undefined {
    return this.catalogs.resolveUri(name) ?? this.catalogs.resolveExternalId(undefined, name);
  }

  /** A remote catalog that another refers to is left until a query needs it. */
  private tryCatalogs(): UnusableCatalog[] {
    const unusable: UnusableCatalog[] = [];
    const referrers = new Map<string, string | undefined>(this.policy.catalogs.map((uri) => [uri, undefined]));
    for (const [uri, namedIn] of referrers) {
      const file = this.catalog(uri);
      if (!(file instanceof Failure)) {
        for (const next of catalogsNamedIn(file))
          if (!referrers.has(next) && this.isLocal(next)) referrers.set(next, uri);
      } else if (file.cause !== 'downloading') unusable.push({ failure: file, namedIn });
    }
    return unusable;
  }

  private catalog(uri: string): CatalogFile | Failure {
    const source = this.read(uri, 'catalog');
    if (source instanceof Failure) return source;
    if (!catalogFiles.has(source)) catalogFiles.set(source, readCatalogFile(source.tree, source.uri));
    return catalogFiles.get(source) ?? new Failure('unreadable', uri, 'its root element is not an OASIS <catalog>');
  }

  /** Reads an address that the text at `baseUri` has named. */
  private follow(address: string, baseUri: string, wanted: Wanted): Source | Failure {
    return isHttp(baseUri) && !isHttp(address)
      ? refused(address, 'a downloaded file may not refer to a local one')
      : this.read(address, wanted);
  }

  private read(address: string, wanted: Wanted): Source | Failure {
    const { trusted, allowedHosts } = this.policy;
    const uri = resolveAddress(address, address);
    if (uri === undefined) return noAddress(address);
    this.uses.add(uri);
    if (this.isLocal(uri)) return this.resources.local(uri);
    if (!trusted) return untrusted(uri);
    if (isHttp(uri)) return this.resources.remote(uri, wanted, allowedHosts);
    return isHostAllowed(uri, allowedHosts) ? this.resources.local(uri) : notAllowed(uri);
  }

  /** A network share is remote, unless the user is working on that very host. */
  private isLocal(uri: string): boolean {
    const host = hostOf(uri);
    return host === undefined
      ? !isHttp(uri)
      : isFile(uri) && this.policy.folders.some((folder) => hostOf(folder) === host);
  }
}

/** A URN, or an address of some program's own such as `classpath:`, is only a name. */
function asWritten(failure: Failure, written: string, baseUri: string): Failure {
  const scheme = /^[a-z][\w+.-]+:/i.exec(written.trim())?.[0].toLowerCase();
  const isName = scheme !== undefined && !isFile(scheme) && !isHttp(scheme) && !baseUri.startsWith(scheme);
  if (!isName || failure.cause !== 'unreadable') return failure;
  const cause = scheme === 'urn:' ? 'a URN is a name, not a place' : failure.reason;
  return new Failure('unreadable', written.trim(), `${cause}. Map it to a file in a catalog`);
}

const refused = (uri: string, reason: string): Failure => new Failure('refused', uri, reason);
const untrusted = (uri: string): Failure => new Failure('untrusted', uri, 'the workspace is not trusted');
const noAddress = (written: string): Failure => new Failure('unreadable', written, 'it is not a valid address');
