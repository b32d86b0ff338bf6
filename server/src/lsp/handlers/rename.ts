import type { ServerCapabilities } from 'vscode-languageserver';
import { linkedRanges, NAME_PATTERN } from '../../features/linked-editing';
import { prepareRename, rename } from '../../features/rename';
import { toRange, toWorkspaceEdit } from '../convert';
import type { Session } from '../session';

export function serveRename(session: Session): ServerCapabilities {
  const { connection } = session;

  connection.onPrepareRename(
    session.aboutXml(async (request) => {
      const { document, offset, run } = request;
      const help = await session.schemaHelp(request);
      return toRange(document.tree, await run(prepareRename(document, offset, help?.idFinderOf(help.binding))));
    }),
  );

  connection.onRenameRequest(
    session.aboutXml(async (request, { newName }) => {
      const { document, offset, run } = request;
      const help = await session.schemaHelp(request);
      return toWorkspaceEdit(document, await run(rename(document, offset, newName, help?.idFinderOf(help.binding))));
    }),
  );

  connection.languages.onLinkedEditingRange(
    session.aboutXml(({ document, offset }) => {
      const names = linkedRanges(document, offset);
      return names ? { ranges: names.map((name) => toRange(document.tree, name)), wordPattern: NAME_PATTERN } : null;
    }),
  );

  return {
    renameProvider: session.client.textDocument?.rename?.prepareSupport ? { prepareProvider: true } : true,
    linkedEditingRangeProvider: true,
  };
}
