import {
  type Connection,
  createConnection,
  IPCMessageReader,
  IPCMessageWriter,
  type ServerCapabilities,
  TextDocumentSyncKind,
} from 'vscode-languageserver/node';
import { VERSION } from '../host/node/installation';
import { pullsDiagnostics, serveDiagnostics } from './diagnostics';
import { serveCodeActions } from './handlers/code-actions';
import { serveCommands } from './handlers/commands';
import { serveCompletion } from './handlers/completion';
import { serveFormatting } from './handlers/formatting';
import { serveNavigation } from './handlers/navigation';
import { serveRename } from './handlers/rename';
import { serveViews } from './handlers/views';
import { Lifecycle } from './lifecycle';
import { Session } from './session';
import { StdioReader, StdioWriter } from './stdio';
import { Synchronization } from './synchronization';

/** Serves until the client says to exit, or goes away. */
export function startServer(transport: 'stdio' | 'node-ipc'): void {
  const [reader, writer] =
    transport === 'stdio'
      ? [new StdioReader(process.stdin), new StdioWriter(process.stdout)]
      : [new IPCMessageReader(process), new IPCMessageWriter(process)];
  const lifecycle = new Lifecycle(reader, writer);
  const connection: Connection = createConnection(reader, lifecycle.writer, { messageStrategy: lifecycle });
  connection.onInitialize((params) => {
    const session = new Session(connection, params);
    process.on('unhandledRejection', (error) => session.logFailure('A background task', error));
    const capabilities = serve(session);
    lifecycle.state = 'serving';
    return { capabilities, serverInfo: { name: 'xylem', version: VERSION } };
  });
  connection.listen();
}

/** Each group of handlers gives the capabilities that it stands for. */
function serve(session: Session): ServerCapabilities {
  const analyses = serveDiagnostics(session);
  const synchronization = new Synchronization(session, analyses);
  return {
    textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: { includeText: false } },
    workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
    diagnosticProvider: pullsDiagnostics(session)
      ? { interFileDependencies: true, workspaceDiagnostics: false }
      : undefined,
    ...serveNavigation(session),
    ...serveRename(session),
    ...serveCompletion(session),
    ...serveViews(session),
    ...serveCodeActions(session, analyses),
    ...serveFormatting(session, synchronization),
    ...serveCommands(session),
  };
}
