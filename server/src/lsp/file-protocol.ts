// How the server reads files that only the editor can reach. `docs/editors.md` describes it.

/** Under `experimental` in the client's capabilities. */
export interface FileCapabilities {
  /** True says that the client answers `FileRequests`. */
  readonly xylemFiles?: boolean;
}

export type FileContent =
  /** `isLinked` says that the way from the workspace folder to the file has a symbolic link. */
  | { readonly base64: string; readonly isLinked?: boolean }
  | { readonly failure: 'missing' | 'forbidden' | 'not-a-file' | 'too-large' };

/** From the server to the client: each request's parameters and result. */
export interface FileRequests {
  'xylem/readFile': [{ readonly uri: string; readonly maxBytes: number }, FileContent];
  'xylem/isFile': [{ readonly uri: string }, boolean];
  'xylem/readFolder': [
    { readonly uri: string },
    { readonly name: string; readonly kind: 'file' | 'folder'; readonly isLink: boolean }[],
  ];
}

/** From the client to a server in a web worker, whose downloads are in no file. */
export interface DownloadRequests {
  'xylem/downloadedText': [{ readonly uri: string }, string | null];
}
