import { parse } from '@xylem/parser/syntax';
import type { WorkspaceEdit } from 'vscode-languageserver';
import { addingToList, settingsFileFor } from '../project/settings-edit';
import { toEdits } from './convert';
import type { Session } from './session';

/**
 * Adds to a list in the `xylem.json` of a document. `itemsFor` gets the URI of that file, which paths count from.
 * Undefined if the file is broken, or if there is none and the client cannot make one.
 */
export async function addingToSettings(
  { host, editorSettings, client }: Session,
  documentUri: string,
  name: string,
  itemsFor: (settingsUri: string) => readonly unknown[],
): Promise<WorkspaceEdit | undefined> {
  const file = await settingsFileFor(host.files, documentUri, editorSettings.folders);
  const change = file && (await addingToList(file.text ?? '', name, itemsFor(file.uri)));
  if (file === undefined || change === undefined) return undefined;
  const { uri, text } = file;
  const edits = toEdits(parse(text ?? ''), [change]);
  if (text !== undefined) return { changes: { [uri]: edits } };
  if (!client.workspace?.workspaceEdit?.resourceOperations?.includes('create')) return undefined;
  return {
    documentChanges: [
      { kind: 'create', uri },
      { textDocument: { uri, version: null }, edits },
    ],
  };
}
