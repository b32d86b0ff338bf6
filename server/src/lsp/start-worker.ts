// The server in a web worker.
import { decodeXml } from '@xylem/parser/encoding';
import { canonicalUri } from '@xylem/schema/core';
import { BrowserMessageReader, BrowserMessageWriter, createConnection } from 'vscode-languageserver/browser';
import { browserHost } from '../host/browser';
import { MemoryCache } from '../host/browser/memory-cache';
import { NO_FILES } from '../host/routed-files';
import type { DownloadRequests } from './file-protocol';
import { startServer } from './server';

declare const self: {
  addEventListener(type: 'unhandledrejection', listener: (event: { reason: unknown }) => void): void;
};

/** The build defines it, since a worker has no files beside it. */
declare const BUILT_IN_GRAMMARS: Readonly<Record<string, string>>;

type DownloadedText = DownloadRequests['xylem/downloadedText'];

const cache = new MemoryCache(BUILT_IN_GRAMMARS);

const connection = startServer({
  reader: new BrowserMessageReader(self),
  writer: new BrowserMessageWriter(self),
  createConnection,
  createHost: (editorFiles) => browserHost(editorFiles ?? NO_FILES, cache),
  onUnhandledRejection: (log) => self.addEventListener('unhandledrejection', ({ reason }) => log(reason)),
});

connection.onRequest('xylem/downloadedText', ({ uri }: DownloadedText[0]): DownloadedText[1] => {
  const bytes = cache.bytesAt(canonicalUri(uri));
  return bytes === undefined ? null : decodeXml(bytes).text;
});
