import { canonicalUri, fileNameOf } from '@xylem/schema/core';
import { type CachedFile, type DownloadCache, type Files, megabytes } from '../host';
import { NO_FILES } from '../routed-files';

const MOST_BYTES = 200_000_000;
export const GRAMMAR_FOLDER = 'xylem-download:/built-in';

/** Downloads, until the server ends. Between visits the browser's own cache keeps them. */
export class MemoryCache implements DownloadCache {
  readonly files: Files = { ...NO_FILES, read: (uri, maxBytes) => this.bytesAt(uri) ?? NO_FILES.read(uri, maxBytes) };
  private readonly byAddress = new Map<string, CachedFile>();
  private readonly contents = new Map<string, Uint8Array>();
  private size = 0;

  /** The texts of the built-in grammars by their file names. An editor opens them as it does a download. */
  constructor(private readonly grammars: Readonly<Record<string, string>> = {}) {}

  find(url: string): CachedFile | undefined {
    return this.byAddress.get(url);
  }

  store(url: string, finalUrl: string, bytes: Uint8Array): void {
    const uri = this.find(finalUrl)?.uri ?? this.newUri(finalUrl);
    const size = this.size + bytes.length - (this.bytesAt(uri)?.length ?? 0);
    if (size > MOST_BYTES) throw new Error(`it is full, at ${megabytes(MOST_BYTES)}`);
    this.size = size;
    this.contents.set(uri, bytes);
    for (const address of [url, finalUrl]) this.byAddress.set(address, { url: finalUrl, uri });
  }

  bytesAt(uri: string): Uint8Array | undefined {
    const name = uri.startsWith(`${GRAMMAR_FOLDER}/`) ? uri.slice(GRAMMAR_FOLDER.length + 1) : '';
    return Object.hasOwn(this.grammars, name) ? new TextEncoder().encode(this.grammars[name]) : this.contents.get(uri);
  }

  /** The extension tells an editor the language, when it goes to a declaration. */
  private newUri(url: string): string {
    const name = fileNameOf(url).replace(/[^\w.-]/g, '_');
    return canonicalUri(
      `xylem-download:/${this.contents.size}/${name}${/\.(dtd|ent|mod|xsd|rn[cg]|sch|xml)$/i.test(name) ? '' : '.xsd'}`,
    );
  }
}
