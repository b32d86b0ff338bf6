import {
  type CancellationToken,
  ErrorCodes,
  ResponseError,
  type ServerCapabilities,
  type WorkspaceEdit,
} from 'vscode-languageserver';
import { bindSchemaChanges } from '../../features/bind-schema';
import { xpathAt } from '../../features/copy-xpath';
import { minifyDocument } from '../../features/format';
import { hostOfferOf } from '../../features/host-offer';
import { Refusal } from '../../semantics/document';
import { toWorkspaceEdit } from '../convert';
import type { Commands, InferParams, QueryParams, Requests, SchemaStatus } from '../protocol';
import type { Request, Session } from '../session';
import type { Synchronization } from '../synchronization';

type Handlers = { [Name in keyof Commands]: (args: Commands[Name], token: CancellationToken) => unknown };

export function serveCommands(session: Session, synchronization: Synchronization): ServerCapabilities {
  const { connection, schemas } = session;
  const apply = async (edit: WorkspaceEdit): Promise<null> => (await connection.workspace.applyEdit({ edit }), null);
  const editing = (
    uri: string,
    token: CancellationToken,
    edit: (request: Request) => WorkspaceEdit | Promise<WorkspaceEdit>,
  ): Promise<null> => session.aboutXml(async (request) => apply(await edit(request)))({ textDocument: { uri } }, token);

  const xpath = session.aboutXml(async ({ document, offset, run }) => (await run(xpathAt(document, offset))) ?? null);
  connection.onRequest('xylem/xpath', xpath);

  const query = session.aboutXml(async (request, params: QueryParams) =>
    (await import('./query.js')).answerQuery(session, request, params),
  );
  connection.onRequest('xylem/query', query);

  connection.onRequest(
    'xylem/inferSchema',
    session.aboutXml(async (request, params: InferParams) =>
      (await import('./infer.js')).inferSchema(session, request, params),
    ),
  );

  const status = session.aboutXml(async (request) => (await session.schemaHelp(request))?.binding);
  connection.onRequest(
    'xylem/schemaStatus',
    async (params: Requests['xylem/schemaStatus'][0], token: CancellationToken): Promise<SchemaStatus> => {
      const binding = await status(params, token);
      return { schemas: binding?.schemas ?? [], offer: binding ? hostOfferOf(binding) : undefined };
    },
  );

  const checkWorkspace = session.guarded(({ workDoneToken }: Requests['xylem/checkWorkspace'][0] = {}, token) =>
    session.workspace.keeper.check.all(
      token,
      workDoneToken === undefined ? undefined : connection.window.attachWorkDoneProgress(workDoneToken),
    ),
  );
  connection.onRequest('xylem/checkWorkspace', checkWorkspace);
  const renew = (uris: readonly string[]): void => {
    session.onSchemasChanged(uris);
    session.workspace.started?.check.renew();
  };

  const handlers: Handlers = {
    'xylem.minifyDocument': ([uri], token) =>
      editing(uri, token, async (asked) => {
        await synchronization.awaitSchemas(asked.open);
        const request = { ...asked, document: asked.open.current };
        const help = await session.schemaHelp(request);
        const { changes, refusal } = await request.run(
          minifyDocument(request.document, help?.mixedContentOf(help.binding)),
        );
        if (refusal)
          throw new Refusal(
            `Not minified, because of line ${request.document.tree.lineAt(refusal.start) + 1}: ${refusal.message}`,
          );
        return toWorkspaceEdit(request.document, changes);
      }),
    'xylem.xpathAt': ([uri, position], token) => xpath({ textDocument: { uri }, position }, token),
    'xylem.query': ([uri, expression, position], token) =>
      query({ textDocument: { uri }, expression, position }, token),
    'xylem.bindSchemaTo': ([uri, schemaUri], token) =>
      editing(uri, token, ({ document }) =>
        toWorkspaceEdit(document, bindSchemaChanges(document, schemaUri, schemas.sourcesFor(document))),
      ),
    'xylem.allowHost': ([host]) => renew(schemas.allowHost(host)),
    'xylem.refreshSchemas': () => renew(schemas.refresh()),
    'xylem.checkFiles': (_, token) => checkWorkspace({}, token),
    'xylem.applyEdit': ([edit]) => apply(edit),
  };

  connection.onExecuteCommand(
    session.guarded(async ({ command, arguments: args = [] }, token) => {
      if (!Object.hasOwn(handlers, command))
        throw new ResponseError(ErrorCodes.InvalidParams, `Xylem has no command ${command}.`);
      return (await handlers[command as keyof Commands](args as never, token)) ?? null;
    }),
  );

  return { executeCommandProvider: { commands: Object.keys(handlers) } };
}
