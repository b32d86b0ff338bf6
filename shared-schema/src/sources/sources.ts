// What binding needs from outside. The workspace hands it in.
import { capitalized } from '@xylem/parser/diagnostics';
import type { EntityRequest, EntityResolver, Unread } from '@xylem/parser/dtd';
import type { SyntaxTree } from '@xylem/parser/syntax';

/** One version of a schema, DTD, entity or catalog. */
export interface Source {
  /** Where it really is, after catalogs and redirects. */
  readonly uri: string;
  readonly text: string;
  readonly tree: SyntaxTree;
}

/** Why a resource cannot be had. */
export class Failure {
  constructor(
    readonly cause: 'unreadable' | 'refused' | 'untrusted' | 'not-allowed' | 'downloading',
    readonly uri: string,
    /** A clause that can follow "cannot be read:". */
    readonly reason: string,
    /** The host that would have to be allowed. */
    readonly host?: string,
  ) {}
}

export interface UnusableCatalog {
  readonly failure: Failure;
  /** The catalog that refers to it. Undefined for one that the settings name. */
  readonly namedIn: string | undefined;
}

export interface SchemaRequest {
  /** As written. Without one, associations and catalogs are asked for the namespace. */
  readonly location?: string;
  readonly namespace?: string;
  readonly baseUri: string;
  /** Whether to do without it rather than contact a host. */
  readonly isOffline?: boolean;
  /** Whether it is any XML that rules read, such as a code list, and no schema. */
  readonly isData?: boolean;
}

/** Everything that is read through it counts as a dependency of its document. */
export interface Sources {
  schema(request: SchemaRequest): Source | Failure;
  entity(request: EntityRequest): Source | Failure;
  /** Where the catalogs say that the schema of a namespace is. */
  catalogEntryFor(namespace: string): string | undefined;
  /** The first of the configured catalogs that cannot be used. */
  catalogFailure(): Failure | undefined;
  /** All of those, and the same for the catalogs that they refer to. */
  unusableCatalogs(): readonly UnusableCatalog[];
  /** Makes a value once for all documents with the same settings, and again when something that it read changes. */
  shared<Value>(key: string, make: (sources: Sources) => Value): Value;
  /** The same for a value that is made with the document's own sources. It is kept only if it `isShareable`. */
  adopt<Value>(key: string, make: () => Value, isShareable: (value: Value) => boolean): Value;
  /** What the editor has open, under canonical URIs. */
  openDocuments(): Pick<Source, 'uri' | 'tree'>[];
}

export const sentenceOf = ({ reason }: Failure): string => `${capitalized(reason)}.`;

export const resolverOf =
  (read: (request: EntityRequest) => Source | Failure): EntityResolver =>
  (request) => {
    const source = read(request);
    if (!(source instanceof Failure)) return { data: source.text, uri: source.uri };
    return { reason: sentenceOf(source), failure: source };
  };

/** What the resolver of `resolverOf` said. */
export function failureOf({ request, refusal }: Unread): Failure {
  const isOurs = 'failure' in refusal && refusal.failure instanceof Failure;
  return isOurs
    ? (refusal.failure as Failure)
    : new Failure('refused', request.systemId, 'external entities are not read');
}
