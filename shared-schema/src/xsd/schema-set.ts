// Compiles XML Schema documents together, once for all the documents that name the same ones.
import { XML_NAMESPACE } from '@xylem/parser/syntax';
import { Failure, type SchemaRequest, sentenceOf, type Source, type Sources } from '../sources/sources';
import { compileXsd, type SchemaLoader, type VersionChoice, type XsdCompilation } from './compile';

export interface SchemaEntry {
  readonly uri: string;
  readonly targetNamespace: string;
}

export interface MissingPart {
  readonly failure: Failure;
  /** Set for an import. */
  readonly namespace: string | undefined;
}

export interface SchemaSet extends XsdCompilation {
  /** The imports and includes that name a location and could not be read. */
  readonly missing: readonly MissingPart[];
  readonly documents: ReadonlyMap<string, Source>;
}

/** Notes what it has read, and what it could not. */
export class Loader {
  readonly missing: MissingPart[] = [];
  /** The namespaces that are imported without a location, and that nothing else supplies. */
  readonly unlocated = new Set<string>();
  readonly documents = new Map<string, Source>();

  /** `chosen` gives the schema of a namespace for every import, whatever location that names. */
  constructor(
    private readonly sources: Sources,
    private readonly chosen: readonly SchemaEntry[] = [],
  ) {}

  readonly load: SchemaLoader = ({ kind, location, namespace, baseUri = location ?? '' }) => {
    const isImport = kind === 'import';
    const entry = isImport
      ? this.chosen.find(({ targetNamespace }) => targetNamespace === (namespace ?? ''))
      : undefined;
    const request: SchemaRequest = entry
      ? { location: entry.uri, baseUri: entry.uri }
      : { location, namespace: isImport ? namespace : undefined, baseUri };
    // The attributes of XML itself are built in, so they are not worth a download.
    const source = this.sources.schema({ ...request, isOffline: isImport && namespace === XML_NAMESPACE });
    if (!(source instanceof Failure)) {
      this.documents.set(source.uri, source);
      return source;
    }
    if (location === undefined) this.unlocated.add(namespace ?? '');
    else if (namespace !== XML_NAMESPACE) {
      this.missing.push({ failure: source, namespace: isImport ? (namespace ?? '') : undefined });
    }
    return { failure: sentenceOf(source) };
  };
}

/**
 * With `entriesWin`, an entry is the one schema of its namespace. Documents often name another version of a schema
 * than the one that their other schemas import, and loading both would declare everything twice.
 */
export function schemaSet(
  sources: Sources,
  entries: readonly SchemaEntry[],
  entriesWin: boolean,
  version: VersionChoice = 'auto',
): SchemaSet {
  const uris = entries.map(({ uri }) => uri);
  return sources.shared(`xsd ${JSON.stringify([uris, entriesWin, version])}`, (own) => {
    const { load, missing, documents } = new Loader(own, entriesWin ? entries : []);
    return {
      ...compileXsd(
        uris.map((location) => ({ location, baseUri: location })),
        load,
        version,
      ),
      missing,
      documents,
    };
  });
}
