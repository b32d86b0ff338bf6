// Asks the server what should follow a typed `>`, `/` or `=`, and inserts it.
import {
  commands,
  type Disposable,
  Range,
  Selection,
  SnippetString,
  SnippetTextEdit,
  type TextEdit,
  type TextEditor,
  window,
  workspace,
  WorkspaceEdit,
} from 'vscode';
import { type Keystroke, onKeystroke } from './keystrokes';
import { positionParams, type Server } from './server';

export function registerAutoInsert(server: Server): Disposable {
  /** The version of a document in which the cursors stand between quotes that were just inserted. */
  let quoted: { editor: TextEditor; version: number } | undefined;

  async function react({ editor, character, overtypes }: Keystroke): Promise<void> {
    const { version } = editor.document;
    const followsQuotes = quoted?.editor === editor && quoted.version + 1 === version;
    quoted = undefined;
    // Whoever types the opening quote from habit has just stepped over the closing one.
    if (followsQuotes && overtypes && `"'`.includes(character)) return stepBack(editor);
    if (!'>/='.includes(character)) return;
    // Noted beforehand, since the next keystroke can come before the editor has confirmed the insertion.
    const expected = (quoted = character === '=' ? { editor, version: version + 1 } : undefined);
    if (await insertAtCursors(server, editor)) await followUp(editor, character);
    else if (quoted === expected) quoted = undefined;
  }

  return onKeystroke((keystroke) => void react(keystroke).catch((error) => server.logFailure('Auto-closing', error)));
}

/** What the editor would have done, had the user typed the inserted characters. */
async function followUp(editor: TextEditor, typed: string): Promise<void> {
  if (typed === '=') await commands.executeCommand('editor.action.triggerSuggest', { auto: true });
  else await commands.executeCommand('hideSuggestWidget');
  if (typed === '/') await formatOnType(editor, '>');
}

function stepBack(editor: TextEditor): void {
  editor.selections = editor.selections.map(({ active }) => {
    const cursor = active.translate(0, -1);
    return new Selection(cursor, cursor);
  });
}

/** Gives a test for whether the text, the cursors and the focus are still as they are now. */
function watch(editor: TextEditor): () => boolean {
  const { selections } = editor;
  const { version } = editor.document;
  return () =>
    editor === window.activeTextEditor &&
    editor.document.version === version &&
    editor.selections.length === selections.length &&
    editor.selections.every((selection, at) => selection.isEqual(selections[at]));
}

async function insertAtCursors(server: Server, editor: TextEditor): Promise<boolean> {
  const { document, selections } = editor;
  const isUnchanged = watch(editor);
  if (await server.isStopped()) return false;
  const answers = await Promise.all(
    selections.map(({ active }) => server.request('xylem/autoInsert', positionParams(document, active))),
  );
  const edits = answers
    .filter((answer) => answer !== null)
    .map(({ range: { start, end }, snippet }) => {
      const range = new Range(start.line, start.character, end.line, end.character);
      return new SnippetTextEdit(range, new SnippetString(snippet));
    });
  // Inserting at some cursors would drop the others.
  return isUnchanged() && edits.length === selections.length && insert(editor, edits);
}

function insert(editor: TextEditor, edits: readonly SnippetTextEdit[]): Thenable<boolean> {
  const [{ snippet }] = edits;
  const ranges = edits.map(({ range }) => range);
  if (edits.every((edit) => edit.snippet.value === snippet.value)) return editor.insertSnippet(snippet, ranges);
  // Only a workspace edit can give each cursor a snippet of its own.
  const edit = new WorkspaceEdit();
  edit.set(editor.document.uri, edits);
  return workspace.applyEdit(edit);
}

async function formatOnType(editor: TextEditor, character: string): Promise<void> {
  const { document, selections, options } = editor;
  if (selections.length > 1 || !workspace.getConfiguration('editor', document).get('formatOnType')) return;
  const isUnchanged = watch(editor);
  const edits = await commands.executeCommand<TextEdit[] | undefined>(
    'vscode.executeFormatOnTypeProvider',
    document.uri,
    selections[0].active,
    character,
    { tabSize: options.indentSize, insertSpaces: options.insertSpaces },
  );
  if (!edits?.length || !isUnchanged()) return;
  await editor.edit((builder) => edits.forEach(({ range, newText }) => builder.replace(range, newText)), {
    undoStopBefore: false,
    undoStopAfter: true,
  });
}
