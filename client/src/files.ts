// Reads for the server what it cannot reach: the files of a virtual workspace, and all files on the web.
import { FileSystemError, FileType, Uri, workspace } from 'vscode';
import type { BaseLanguageClient } from 'vscode-languageclient';
import type { FileContent, FileRequests } from './protocol';

/** A call takes only so many arguments. */
const CHUNK = 0x2000;

export function serveFiles(client: BaseLanguageClient): void {
  const answer = <Method extends keyof FileRequests>(
    method: Method,
    handler: (uri: Uri, params: FileRequests[Method][0]) => Thenable<FileRequests[Method][1]>,
  ): unknown =>
    client.onRequest<unknown, unknown>(method, (params: FileRequests[Method][0]) =>
      handler(Uri.parse(params.uri), params),
    );

  answer('xylem/readFile', (uri, { maxBytes }) => readFile(uri, maxBytes).catch(failureOf));
  answer('xylem/isFile', async (uri) => ((await typeOf(uri)) & FileType.File) !== 0);
  answer('xylem/readFolder', async (uri) =>
    (await workspace.fs.readDirectory(uri))
      .filter(([, type]) => type & (FileType.File | FileType.Directory))
      .map(([name, type]) => ({ name, kind: type & FileType.File ? 'file' : 'folder', isLink: isLink(type) })),
  );
}

const isLink = (type: FileType): boolean => (type & FileType.SymbolicLink) !== 0;

const typeOf = (uri: Uri): Thenable<FileType> =>
  workspace.fs.stat(uri).then(
    ({ type }) => type,
    () => FileType.Unknown,
  );

async function readFile(uri: Uri, maxBytes: number): Promise<FileContent> {
  const { type, size } = await workspace.fs.stat(uri);
  if (!(type & FileType.File)) return { failure: 'not-a-file' };
  if (size > maxBytes) return { failure: 'too-large' };
  const [bytes, ...above] = await Promise.all([workspace.fs.readFile(uri), ...foldersAbove(uri).map(typeOf)]);
  // Some file systems do not know a size before they have fetched the file.
  if (bytes.length > maxBytes) return { failure: 'too-large' };
  return { base64: toBase64(bytes), isLinked: [type, ...above].some(isLink) };
}

/** Those below its workspace folder, or below the root if it has none. */
function foldersAbove(uri: Uri): Uri[] {
  const start = workspace.getWorkspaceFolder(uri)?.uri.path.length ?? 0;
  return [...uri.path.matchAll(/\//g)]
    .filter(({ index }) => index > start)
    .map(({ index }) => uri.with({ path: uri.path.slice(0, index) }));
}

function failureOf(error: unknown): FileContent {
  const code = error instanceof FileSystemError ? error.code : undefined;
  if (code === 'FileNotFound' || code === 'FileNotADirectory') return { failure: 'missing' };
  if (code === 'NoPermissions') return { failure: 'forbidden' };
  throw error;
}

function toBase64(bytes: Uint8Array): string {
  let binary = '';
  for (let at = 0; at < bytes.length; at += CHUNK) binary += String.fromCharCode(...bytes.subarray(at, at + CHUNK));
  return btoa(binary);
}
