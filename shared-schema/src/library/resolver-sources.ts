// Serves binding from a program's resolver, which is the only way out of the library.
import { type EntityRequest, type EntityResolver, resolveSystemId } from '@xylem/parser/dtd';
import { decodeXml, EncodingError } from '@xylem/parser/encoding';
import { parse, type SyntaxTree } from '@xylem/parser/syntax';
import { isHttp, withoutDots } from '../sources/address';
import { Failure, type SchemaRequest, type Source, type Sources } from '../sources/sources';

/** Each different DOCTYPE, and each set of schemas that documents add, makes a value. */
const MOST_VALUES_KEPT = 16;

export function sourceOf(uri: string, text: string): Source {
  let tree: SyntaxTree | undefined;
  return {
    uri,
    text,
    get tree() {
      return (tree ??= parse(text));
    },
  };
}

/** Those of a schema keep its files. Those of a document keep what only that document names, and go with it. */
export class ResolverSources implements Sources {
  private readonly files = new Map<string, Source | Failure>();
  private readonly values = new Map<string, unknown>();
  private readonly documentValues = new Map<string, unknown>();
  private hasRead = false;

  constructor(
    private readonly resolver: EntityResolver | undefined,
    private readonly ofSchema?: ResolverSources,
  ) {}

  /** Makes an address lead to a text that is at hand. */
  add(address: string, source: Source): void {
    this.files.set(address, source);
  }

  schema({ location, namespace, baseUri, isOffline }: SchemaRequest): Source | Failure {
    if (location === undefined) return new Failure('unreadable', namespace ?? '', 'no location is known for it');
    // Binding asks for a file that it has found before by that file's own address, which may be a relative one.
    const known = location === baseUri ? this.known(location) : undefined;
    if (isOffline && isHttp(location)) return new Failure('refused', location, 'it is not needed');
    const request = { name: namespace ?? '', publicId: undefined, systemId: location, tainted: false, inline: false };
    return known ?? this.entity({ ...request, kind: 'schema', baseUri });
  }

  entity(request: EntityRequest): Source | Failure {
    const address = withoutDots(resolveSystemId(request));
    // The resolver may refuse as data what it has given as declarations, so it has its say each time.
    if (request.inline || request.tainted) return this.remembered(JSON.stringify(request), request, address);
    return this.remembered(address, request, address);
  }

  catalogEntryFor(): undefined {
    return undefined;
  }

  catalogFailure(): undefined {
    return undefined;
  }

  unusableCatalogs(): [] {
    return [];
  }

  openDocuments(): [] {
    return [];
  }

  shared<Value>(key: string, make: (sources: Sources) => Value): Value {
    return this.kept(key, () => make(this));
  }

  adopt<Value>(key: string, make: () => Value, isShareable: (value: Value) => boolean): Value {
    // A DTD of the document's own may be another one next time.
    return this.kept(key, make, (value) => isShareable(value) && (!this.ofSchema || !this.hasRead));
  }

  private kept<Value>(key: string, make: () => Value, isShareable?: (value: Value) => boolean): Value {
    const { values, documentValues } = this.ofSchema ?? this;
    if (values.has(key)) return values.get(key) as Value;
    if (documentValues.has(key)) return documentValues.get(key) as Value;
    const value = make();
    if (isShareable?.(value) ?? true) (this.ofSchema ? documentValues : values).set(key, value);
    if (documentValues.size > MOST_VALUES_KEPT) documentValues.delete([...documentValues.keys()][0]);
    return value;
  }

  private known(key: string): Source | Failure | undefined {
    return this.ofSchema?.files.get(key) ?? this.files.get(key);
  }

  private remembered(key: string, request: EntityRequest, address: string): Source | Failure {
    const source = this.known(key) ?? this.read(request, address);
    this.files.set(key, source);
    if (!(source instanceof Failure) && key === address && !this.known(source.uri)) this.files.set(source.uri, source);
    return source;
  }

  private read(request: EntityRequest, address: string): Source | Failure {
    // A tainted address is not shown, since it may hold a secret.
    const failure = (reason: string): Failure =>
      new Failure('unreadable', request.tainted ? request.name : address, reason.replace(/\.$/, ''));
    if (this.resolver === undefined) return failure('no resolver was given');
    this.hasRead = true;
    try {
      const given = this.resolver({ ...request, baseUri: request.baseUri || undefined });
      const answer = typeof given === 'string' || ArrayBuffer.isView(given) ? { data: given, uri: undefined } : given;
      if (answer === undefined || answer === null) return failure('the resolver did not give it');
      if ('reason' in answer) return failure(answer.reason);
      const { data, uri = address } = answer;
      return sourceOf(uri, typeof data === 'string' ? data : decodeXml(data).text);
    } catch (error) {
      if (error instanceof EncodingError) return failure(`line ${error.line} cannot be decoded: ${error.message}`);
      return failure(error instanceof Error ? error.message : String(error));
    }
  }
}
