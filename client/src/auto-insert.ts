// Asks the server what should follow a typed `>`, `/` or `=`, and inserts it.
import {
  Disposable,
  Range,
  SnippetString,
  SnippetTextEdit,
  type TextDocument,
  type TextDocumentChangeEvent,
  type TextEditor,
  window,
  workspace,
  WorkspaceEdit,
} from 'vscode';
import { isXml } from './languages';
import { positionParams, type Server } from './server';

/** When typing `</` outdents the line, the editor reports the new indentation as part of the change. */
const TRIGGER = /^(?:[ \t]*<?[>/]|=)$/;

/** Undo and redo have a reason; a keystroke has none. */
function isTypedTrigger({ document, reason, contentChanges }: TextDocumentChangeEvent): boolean {
  return isXml(document) && reason === undefined && contentChanges.every(({ text }) => TRIGGER.test(text));
}

export function registerAutoInsert(server: Server): Disposable {
  let typed: { document: TextDocument; version: number } | undefined;
  return Disposable.from(
    workspace.onDidChangeTextDocument((event) => {
      if (event.contentChanges.length === 0 || !isTypedTrigger(event)) return;
      typed = { document: event.document, version: event.document.version };
    }),
    // The cursors move in an event of their own, after the change.
    window.onDidChangeTextEditorSelection(({ textEditor }) => {
      if (textEditor !== window.activeTextEditor || textEditor.document !== typed?.document) return;
      const isCurrent = typed.version === textEditor.document.version;
      typed = undefined;
      if (isCurrent) insertAtCursors(server, textEditor).catch((error) => server.logFailure('Auto-closing', error));
    }),
  );
}

async function insertAtCursors(server: Server, editor: TextEditor): Promise<void> {
  const { document, selections } = editor;
  const { version } = document;
  if (selections.some(({ isEmpty }) => !isEmpty) || (await server.isStopped())) return;
  const answers = await Promise.all(
    selections.map(({ active }) => server.request('xylem/autoInsert', positionParams(document, active))),
  );
  const hasMoved =
    editor.selections.length !== selections.length || editor.selections.some((now, at) => !now.isEqual(selections[at]));
  if (document.version !== version || editor !== window.activeTextEditor || hasMoved) return;
  const edits = answers
    .filter((answer) => answer !== null)
    .map(({ range: { start, end }, snippet }) => {
      const range = new Range(start.line, start.character, end.line, end.character);
      return new SnippetTextEdit(range, new SnippetString(snippet));
    });
  // Inserting at some cursors would drop the others.
  if (edits.length === selections.length) await insert(editor, edits);
}

async function insert(editor: TextEditor, edits: readonly SnippetTextEdit[]): Promise<void> {
  const [{ snippet }] = edits;
  if (edits.every((edit) => edit.snippet.value === snippet.value)) {
    const ranges = edits.map(({ range }) => range);
    await editor.insertSnippet(snippet, ranges);
    return;
  }
  // Only a workspace edit can give each cursor a snippet of its own.
  const edit = new WorkspaceEdit();
  edit.set(editor.document.uri, edits);
  await workspace.applyEdit(edit);
}
