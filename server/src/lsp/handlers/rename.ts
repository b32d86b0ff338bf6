import type { ServerCapabilities } from 'vscode-languageserver';
import { linkedRanges, NAME_PATTERN } from '../../features/linked-editing';
import { prepareRename, rename } from '../../features/rename';
import { toRange, toWorkspaceEdit } from '../convert';
import type { Session } from '../session';

export function serveRename(session: Session): ServerCapabilities {
  const { connection } = session;

  connection.onPrepareRename(
    session.aboutXml(async ({ document, offset, run }) =>
      toRange(document.tree, await run(prepareRename(document, offset))),
    ),
  );

  connection.onRenameRequest(
    session.aboutXml(async ({ document, offset, run }, { newName }) =>
      toWorkspaceEdit(document, await run(rename(document, offset, newName))),
    ),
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
