// Files that only the editor can reach: those of a virtual workspace, and all files on the web.
import { canonicalUri, isHttp } from '@xylem/schema/core';
import type { Connection } from 'vscode-languageserver';
import { type Files, type FolderEntry, tooLarge } from '../host/host';
import type { FileRequests } from './file-protocol';

/** Formatting waits for schemas, so a file system that never answers must fail. */
const PATIENCE_MS = 30_000;

const REASONS = {
  missing: 'there is no such file',
  forbidden: 'permission is denied',
  'not-a-file': 'it is not a regular file',
};

/** The scheme and authority. Undefined for what is no plain path: a query, or `..`, could lead anywhere. */
function fileSystemOf(uri: string): string | undefined {
  if (isHttp(uri) || /[?#]|(?:\/|%5c)\.\.(?:\/|%5c|$)/i.test(uri)) return undefined;
  return /^[^:/]+:(?:\/\/[^/]*(?=\/|$)|(?=\/))/.exec(uri)?.[0];
}

export class EditorFiles implements Files {
  private readonly linked = new Set<string>();

  constructor(
    private readonly connection: Connection,
    /** The workspace folders and the open documents. A document cannot make the editor contact any other file system. */
    private readonly inUse: () => readonly string[],
  ) {}

  read(uri: string, maxBytes: number): Promise<Uint8Array> {
    if (!this.reaches(uri)) throw new Error("only the workspace's file system and HTTP addresses can be read");
    return this.ask('xylem/readFile', { uri, maxBytes }).then((content) => {
      if ('failure' in content)
        throw content.failure === 'too-large' ? tooLarge(maxBytes) : new Error(REASONS[content.failure]);
      if (content.isLinked) this.linked.add(uri);
      else this.linked.delete(uri);
      return fromBase64(content.base64);
    });
  }

  async isFile(uri: string): Promise<boolean> {
    return this.reaches(uri) && (await this.ask('xylem/isFile', { uri }).catch(() => false));
  }

  async list(uri: string): Promise<FolderEntry[]> {
    return this.reaches(uri) ? this.ask('xylem/readFolder', { uri }).catch(() => []) : [];
  }

  stampOf(): undefined {
    return undefined;
  }

  /** An editor does not tell where a link leads, so none counts as within. That is known when the bytes arrive. */
  liesWithin(uri: string, folderUris: readonly string[]): boolean {
    const isBelow = folderUris.some((folder) => uri.startsWith(folder.replace(/\/?$/, '/')));
    return isBelow && fileSystemOf(uri) !== undefined && !this.linked.has(uri);
  }

  async editorconfigOf(uri: string): Promise<Record<string, unknown>> {
    return (await import('../host/editorconfig.js')).editorconfigOf(this, uri);
  }

  private reaches(uri: string): boolean {
    const fileSystem = fileSystemOf(uri);
    return fileSystem !== undefined && this.inUse().some((used) => fileSystemOf(canonicalUri(used)) === fileSystem);
  }

  private ask<Method extends keyof FileRequests>(
    method: Method,
    params: FileRequests[Method][0],
  ): Promise<FileRequests[Method][1]> {
    return new Promise((resolve, reject) => {
      const late = (): void => reject(new Error(`the editor gave no answer in ${PATIENCE_MS / 1000} seconds`));
      const timer = setTimeout(late, PATIENCE_MS);
      void this.connection
        .sendRequest<FileRequests[Method][1]>(method, params)
        .then(resolve, reject)
        .finally(() => clearTimeout(timer));
    });
  }
}

function fromBase64(base64: string): Uint8Array {
  const binary = atob(base64);
  const bytes = new Uint8Array(binary.length);
  for (let i = 0; i < bytes.length; i++) bytes[i] = binary.charCodeAt(i);
  return bytes;
}
