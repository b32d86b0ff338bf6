import {
  type Connection,
  type ConnectionOptions,
  type MessageReader,
  type MessageWriter,
  type ServerCapabilities,
  TextDocumentSyncKind,
} from 'vscode-languageserver';
import { VERSION } from '../host/version';
import { pullsDiagnostics, serveDiagnostics } from './diagnostics';
import { serveCode } from './handlers/code';
import { serveCodeActions } from './handlers/code-actions';
import { serveCommands } from './handlers/commands';
import { serveCompletion } from './handlers/completion';
import { serveFormatting } from './handlers/formatting';
import { serveNavigation } from './handlers/navigation';
import { serveRename } from './handlers/rename';
import { serveViews } from './handlers/views';
import { Lifecycle } from './lifecycle';
import { type CreateHost, Session } from './session';
import { Synchronization } from './synchronization';

/** What differs between Node and a web worker. */
export interface Start {
  readonly reader: MessageReader;
  readonly writer: MessageWriter;
  readonly createConnection: (reader: MessageReader, writer: MessageWriter, options: ConnectionOptions) => Connection;
  readonly createHost: CreateHost;
  readonly onUnhandledRejection: (log: (error: unknown) => void) => void;
}

export function startServer({ reader, writer, createConnection, createHost, onUnhandledRejection }: Start): Connection {
  const lifecycle = new Lifecycle(reader, writer);
  const connection = createConnection(reader, lifecycle.writer, { messageStrategy: lifecycle });
  connection.onInitialize((params) => {
    const session = new Session(connection, params, createHost);
    onUnhandledRejection((error) => session.logFailure('A background task', error));
    const capabilities = serve(session);
    lifecycle.state = 'serving';
    return { capabilities, serverInfo: { name: 'xylem', version: VERSION } };
  });
  connection.listen();
  return connection;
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
    ...serveCode(session),
    ...serveCodeActions(session, analyses),
    ...serveFormatting(session, synchronization),
    ...serveCommands(session, synchronization),
  };
}
