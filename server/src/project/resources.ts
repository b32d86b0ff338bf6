// Reads and remembers what documents refer to: open documents first, then files and downloads.
import { fileURLToPath, pathToFileURL } from 'node:url';
import { decodeXml, EncodingError } from '@xylem/parser/encoding';
import { parse, type SyntaxTree } from '@xylem/parser/syntax';
import { canonicalUri, Failure, isFile, isHttp, type Source } from '@xylem/schema/core';
import { megabytes, readRegularFile, reasonOf, stampOf } from '../host/node/regular-file';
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
  /** The file that it came from, and that file's state just before. */
  readonly file?: { readonly path: string; readonly stamp: string };
}

/** Every URI given here is canonical, and its caller has decided that it may be read. */
export class Resources {
  private readonly entries = new Map<string, Entry>();
  private held = 0;

  constructor(
    private readonly openDocuments: OpenDocuments,
    private readonly downloads: Downloads,
  ) {}

  local(uri: string): Source | Failure {
    return this.entries.get(uri)?.result ?? this.add(uri, () => this.load(uri));
  }

  /** Permission is for contacting a host, so the command line can use what the editor has downloaded. */
  remote(url: string, wanted: Wanted, allowedHosts: readonly string[]): Source | Failure {
    const copy = this.entries.get(url)?.result ?? this.readCached(url);
    if (copy instanceof Failure && copy.cause === 'refused') return copy;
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
    const path = isHttp(uri) ? this.downloads.cache.find(uri)?.path : undefined;
    return { uri: path === undefined ? uri : canonicalUri(pathToFileURL(path).href), tree: source.tree };
  }

  open(): Pick<Source, 'uri' | 'tree'>[] {
    return Array.from(this.openDocuments(), ({ uri, tree }) => ({ uri: canonicalUri(uri), tree }));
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
    return [...this.entries].filter(([, { file }]) => file && stampOf(file.path) !== file.stamp).map(([uri]) => uri);
  }

  private readCached(url: string): Source | Failure | undefined {
    const cached = this.downloads.cache.find(url);
    return cached && this.add(url, () => readEntry(cached.url, cached.path));
  }

  private add(uri: string, load: () => Entry): Source | Failure {
    if (this.held > MOST_CHARACTERS_HELD) {
      return new Failure('refused', uri, `the schemas and entities in use exceed ${megabytes(MOST_CHARACTERS_HELD)}`);
    }
    const entry = load();
    this.entries.set(uri, entry);
    this.held += entry.size ?? 0;
    return entry.result;
  }

  private load(uri: string): Entry {
    const open = this.open().find((document) => document.uri === uri);
    if (open !== undefined) return { result: new LazySource(uri, open.tree) };
    const path = pathOf(uri);
    if (path !== undefined) return { file: { path, stamp: stampOf(path) }, ...readEntry(uri, path) };
    const reason = isFile(uri) ? 'it is not a path on this system' : 'only files and HTTP addresses can be read';
    return { result: new Failure('unreadable', uri, reason) };
  }
}

export function pathOf(uri: string): string | undefined {
  try {
    return fileURLToPath(uri);
  } catch {
    return undefined;
  }
}

function readEntry(uri: string, path: string): Entry {
  try {
    const { text } = decodeXml(readRegularFile(path, MAX_RESOURCE_BYTES));
    return { result: new LazySource(uri, text), size: text.length };
  } catch (error) {
    const reason = error instanceof EncodingError ? undecodable(error) : reasonOf(error);
    return { result: new Failure('unreadable', uri, reason) };
  }
}
