import { isFile } from '@xylem/schema/core';
import { createConnection, IPCMessageReader, IPCMessageWriter } from 'vscode-languageserver/node';
import { nodeHost } from '../host/node';
import { routedFiles } from '../host/routed-files';
import { startServer } from './server';
import { StdioReader, StdioWriter } from './stdio';

/** Serves until the client says to exit, or goes away. */
export function startInNode(transport: 'stdio' | 'node-ipc'): void {
  const [reader, writer] =
    transport === 'stdio'
      ? [new StdioReader(process.stdin), new StdioWriter(process.stdout)]
      : [new IPCMessageReader(process), new IPCMessageWriter(process)];
  startServer({
    reader,
    writer,
    createConnection,
    createHost(editorFiles) {
      const host = nodeHost();
      return editorFiles ? { ...host, files: routedFiles((uri) => (isFile(uri) ? host.files : editorFiles)) } : host;
    },
    onUnhandledRejection: (log) => process.on('unhandledRejection', log),
  });
}
