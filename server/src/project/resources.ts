// Reads and remembers what documents refer to: open documents first, then files and downloads.
import { type DecodedFile, decodeXml, encoderFor, EncodingError } from '@xylem/parser/encoding';
import { parse, type SyntaxTree } from '@xylem/parser/syntax';
import { canonicalUri, Failure, isHttp, type Source } from '@xylem/schema/core';
import { type Host, megabytes } from '../host/host';
import type { Downloads } from './downloads';
import { faultOf, undecodable, type Wanted } from './reply';

const MAX_RESOURCE_BYTES = 100_000_000;
/** A document could otherwise fill the memory by naming many large files. */
const MOST_CHARACTERS_HELD = 200_000_000;

export type OpenDocuments = () => Iterable<{ readonly uri: string; readonly tree: SyntaxTree }>;

/** Holds a text or a tree, and makes the other when it is asked for. */
class LazySource implements Source {
  private knownText: string | undefined;
  private knownTree: SyntaxTree | undefined;
  private readonly verdicts: Partial<Record<Wanted, boolean>> = {};

  constructor(
    readonly uri: string,
    private readonly content: string | SyntaxTree,
  ) {}

  get text(): string {
    return (this.knownText ??= this.content.toString());
  }

  get tree(): SyntaxTree {
    return (this.knownTree ??= typeof this.content === 'string' ? parse(this.content) : this.content);
  }

  is(wanted: Wanted): boolean {
    return (this.verdicts[wanted] ??= faultOf(this, wanted) === undefined);
  }
}

interface Entry {
  readonly result: Source | Failure;
  readonly size?: number;
  /** What the file held, for an include that names another encoding. */
  readonly bytes?: () => Uint8Array | undefined;
  /** The state of its file just before it was read. */
  readonly stamp?: string;
}

/** Every URI given here is canonical, and its caller has decided that it may be read. */
export class Resources {
  private readonly entries = new Map<string, Entry>();
  private readonly reading = new Set<Promise<void>>();
  private held = 0;

  constructor(
    private readonly host: Host,
    private readonly openDocuments: OpenDocuments,
    private readonly downloads: Downloads,
    /** A file that the host could not give at once has been read, or has failed. */
    private readonly onArrived: (uri: string) => void,
  ) {}

  liesWithin(uri: string, folders: readonly string[]): boolean {
    return this.host.files.liesWithin(uri, folders);
  }

  local(uri: string): Source | Failure {
    return this.entries.get(uri)?.result ?? this.add(uri, () => this.load(uri));
  }

  /** Permission is for contacting a host, so the command line can use what the editor has downloaded. */
  remote(url: string, wanted: Wanted, allowedHosts: readonly string[]): Source | Failure {
    const copy = this.entries.get(url)?.result ?? this.readCached(url);
    if (copy instanceof Failure && copy.cause !== 'unreadable') return copy;
    // The cache may hold anything that a server once sent. A bad copy counts as none, so a download replaces it.
    if (!(copy instanceof LazySource && copy.is(wanted))) return this.downloads.request(url, wanted, allowedHosts);
    this.downloads.renew(url, wanted, allowedHosts);
    return copy;
  }

  /** What has been read from an address, with a URI at which an editor can open it. */
  locate(uri: string): { uri: string; tree: SyntaxTree } | undefined {
    const source =
      this.entries.get(uri)?.result ?? [...this.entries.values()].find(({ result }) => result.uri === uri)?.result;
    if (source === undefined || source instanceof Failure) return this.open().find((document) => document.uri === uri);
    const { cache } = this.host;
    return {
      uri: (isHttp(uri) ? (cache.namedCopyOf?.(uri) ?? cache.find(uri)?.uri) : undefined) ?? uri,
      tree: source.tree,
    };
  }

  bytesOf(uri: string): Uint8Array | undefined {
    return this.entries.get(uri)?.bytes?.();
  }

  open(): Pick<Source, 'uri' | 'tree'>[] {
    return Array.from(this.openDocuments(), ({ uri, tree }) => ({ uri: canonicalUri(uri), tree }));
  }

  /** Settles when the files that are on their way have arrived. Undefined when none is. */
  get pending(): Promise<unknown> | undefined {
    return this.reading.size === 0 ? undefined : Promise.all(this.reading);
  }

  get uris(): string[] {
    return [...this.entries.keys()];
  }

  get count(): number {
    return this.entries.size;
  }

  get isHalfFull(): boolean {
    return this.held > MOST_CHARACTERS_HELD / 2;
  }

  forget(uri: string): void {
    this.held -= this.entries.get(uri)?.size ?? 0;
    this.entries.delete(uri);
  }

  changedOnDisk(): string[] {
    const { files } = this.host;
    return [...this.entries].flatMap(([uri, { stamp }]) =>
      stamp === undefined || files.stampOf(uri) === stamp ? [] : uri,
    );
  }

  private readCached(url: string): Source | Failure | undefined {
    const cached = this.host.cache.find(url);
    return cached && this.add(url, () => this.read(url, cached.url, cached.uri));
  }

  private add(uri: string, load: () => Entry): Source | Failure {
    if (this.held > MOST_CHARACTERS_HELD) {
      return new Failure('refused', uri, `the schemas and entities in use exceed ${megabytes(MOST_CHARACTERS_HELD)}`);
    }
    return this.keep(uri, load());
  }

  private keep(uri: string, entry: Entry): Source | Failure {
    this.entries.set(uri, entry);
    this.held += entry.size ?? 0;
    return entry.result;
  }

  private load(uri: string): Entry {
    const open = this.open().find((document) => document.uri === uri);
    if (open !== undefined) return { result: new LazySource(uri, open.tree) };
    return { stamp: this.host.files.stampOf(uri), ...this.read(uri, uri, uri) };
  }

  /** Reads the file at `fileUri` as the text of `uri`, for the entry `key`. */
  private read(key: string, uri: string, fileUri: string): Entry {
    try {
      const bytes = this.host.files.read(fileUri, MAX_RESOURCE_BYTES);
      if (!(bytes instanceof Promise)) return decoded(uri, bytes);
      const result = new Failure('downloading', uri, 'it is being read');
      const reading: Promise<void> = bytes
        .then((arrived) => decoded(uri, arrived))
        .catch((error: unknown) => unreadable(uri, error))
        .then((entry) => {
          this.reading.delete(reading);
          // If it was forgotten meanwhile, these bytes may be old.
          if (this.entries.get(key)?.result !== result) return;
          this.forget(key);
          this.add(key, () => entry);
          this.onArrived(key);
        });
      this.reading.add(reading);
      return { result };
    } catch (error) {
      return unreadable(uri, error);
    }
  }
}

function decoded(uri: string, bytes: Uint8Array): Entry {
  try {
    return textEntry(uri, decodeXml(bytes));
  } catch (error) {
    return { ...unreadable(uri, error), size: bytes.length, bytes: () => bytes };
  }
}

/** The text gives the bytes back, so they are not kept. */
function textEntry(uri: string, { text, encoding }: DecodedFile): Entry {
  return { result: new LazySource(uri, text), size: text.length, bytes: () => encoderFor(encoding)?.encode(text) };
}

function unreadable(uri: string, error: unknown): Entry {
  const reason = error instanceof EncodingError ? undecodable(error) : (error as Error).message;
  return { result: new Failure('unreadable', uri, reason) };
}
