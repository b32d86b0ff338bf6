// All that the server needs of the place where it runs. Everything is named by a canonical URI.

/** A disk answers at once. An editor has to be asked, and answers later. */
export type Eventually<Value> = Value | Promise<Value>;

export interface FolderEntry {
  readonly name: string;
  /** For a symbolic link, that of its target. */
  readonly kind: 'file' | 'folder';
  /** A walk that follows links can loop, or leave the workspace. */
  readonly isLink: boolean;
}

export interface Files {
  /** Fails with an error whose message is a clause that can follow "cannot be read:". */
  read(uri: string, maxBytes: number): Eventually<Uint8Array>;
  /** No more than the first `count` bytes. Absent where a file can only be read whole. */
  readStart?(uri: string, count: number): Eventually<Uint8Array>;
  isFile(uri: string): Eventually<boolean>;
  /** The files and folders in a folder, in no order. Empty where it cannot be listed. */
  list(folderUri: string): Promise<FolderEntry[]>;
  /** Differs whenever the file has changed, appeared or gone. Undefined where only the editor can tell of that. */
  stampOf(uri: string): string | undefined;
  /** Whether a file lies in one of the folders, once symbolic links are resolved. */
  liesWithin(uri: string, folderUris: readonly string[]): boolean;
  /** The EditorConfig properties of a file. Those that are asked for with one `batch` share what has been read. */
  editorconfigOf(uri: string, batch: object): Promise<Readonly<Record<string, unknown>>>;
}

export interface DownloadLimits {
  readonly maxBytes: number;
  /** For the whole download, redirects included. */
  readonly milliseconds: number;
  readonly maxRedirects: number;
}

/** The editor's `http.proxy`, `http.noProxy` and `http.proxyAuthorization`. */
export interface ProxySettings {
  readonly proxy?: string;
  readonly noProxy?: readonly string[];
  readonly authorization?: string;
}

export interface DownloadOptions extends DownloadLimits {
  readonly proxy: ProxySettings;
  readonly allows: (url: string) => boolean;
}

export type Download =
  | {
      readonly kind: 'done';
      readonly url: string;
      readonly bytes: Uint8Array;
      readonly contentType: string | undefined;
    }
  /** The redirect to `url` was not followed. */
  | { readonly kind: 'not-allowed'; readonly url: string }
  | { readonly kind: 'failed'; readonly reason: string };

export interface CachedFile {
  /** Where the content came from, after redirects. */
  readonly url: string;
  /** Where `Files` can read it, and an editor open it. */
  readonly uri: string;
}

export interface DownloadCache {
  find(url: string): CachedFile | undefined;
  /** Where an editor can open it under its own name, if `find` gives another. */
  namedCopyOf?(url: string): string | undefined;
  /** Fails as `Files.read` does. */
  store(url: string, finalUrl: string, bytes: Uint8Array): Eventually<void>;
}

/** The hosts that the user has allowed from an editor that cannot write its own settings. */
export interface AllowedHosts {
  readonly hosts: readonly string[];
  /** Throws when it is no host, or cannot be remembered. */
  add(host: string): void;
  /** Has them read again. */
  forget(): void;
}

/** The JavaScript engine and its event loop. */
export interface Engine {
  /** Runs `work` in the next turn of the event loop. Gives a way to call that off. */
  nextTurn(work: () => void): () => void;
  /** Called once, when the server is up. */
  tune(): void;
  /** A document of this length has been closed. */
  release(characters: number): void;
}

export interface Environment {
  readonly variables: Readonly<Record<string, string | undefined>>;
  /** The path of the user's home folder. */
  readonly home: string;
  /** The URIs of the catalogs that `XML_CATALOG_FILES` names. */
  readonly catalogs: readonly string[];
}

export interface Host {
  /** A browser has none. */
  readonly environment?: Environment;
  readonly files: Files;
  readonly cache: DownloadCache;
  readonly allowedHosts: AllowedHosts;
  readonly engine: Engine;
  /** Where `files` can read the built-in grammars, and an editor open them. It has no last slash. */
  readonly grammarFolder: string;
  /** Where the entries on the diagnostic codes are, if the server knows. */
  readonly manualUri?: string;
  download(url: string, options: DownloadOptions): Promise<Download>;
}

export const megabytes = (bytes: number): string => `${Number((bytes / 1e6).toPrecision(3))} MB`;

export const tooLarge = (maxBytes: number): Error => new Error(`it is larger than the limit of ${megabytes(maxBytes)}`);

/** Without its last slash. Undefined above the root, and for a URI that is no path, such as an untitled document's. */
export const folderOf = (uri: string): string | undefined =>
  /^([^:/]+:(?:\/\/[^/]*|(?!\/\/))(?:\/[^?#]*)?)\/[^/?#]*$/.exec(uri)?.[1];
