// Connects a typist to the document in the active editor.
import {
  commands,
  Disposable,
  Range,
  SnippetString,
  type TextDocument,
  type TextDocumentChangeEvent,
  type TextEdit,
  type TextEditor,
  window,
  workspace,
} from 'vscode';
import { LSPErrorCodes, ResponseError } from 'vscode-languageclient';
import { isXml } from '../languages';
import type { Server } from '../server';
import { MOST_CURSORS, type Revision, type Surroundings, Typist } from './typist';

/** VS Code stops listening to an extension that delays saving by 1.5 s. */
const SAVE_WAIT_MS = 1000;

const typists = new WeakMap<TextDocument, Typist>();

/** Settles when auto-close has caught up with the keys. Undefined if it has. */
export const catchingUp = (document: TextDocument): Promise<void> | undefined => typists.get(document)?.busy;

export function registerAutoClose(server: Server): Disposable {
  return Disposable.from(
    workspace.onDidChangeTextDocument((event) => {
      const { document } = event;
      if (!isXml(document) || event.contentChanges.length === 0) return;
      const typist = typists.get(document) ?? new Typist(document.version, surroundingsOf(server, document));
      typists.set(document, typist);
      typist.hear(revisionOf(event));
    }),
    workspace.onWillSaveTextDocument((event) => {
      const busy = catchingUp(event.document);
      if (busy) event.waitUntil(Promise.race([busy, new Promise((resolve) => setTimeout(resolve, SAVE_WAIT_MS))]));
    }),
  );
}

function revisionOf({ document, contentChanges, reason }: TextDocumentChangeEvent): Revision {
  // The cursors move in an event of their own, so they are still where the change found them.
  const editor = window.activeTextEditor;
  const selections = editor?.document === document && contentChanges.length <= MOST_CURSORS ? editor.selections : [];
  return {
    version: document.version,
    isUndoOrRedo: reason !== undefined,
    changes: contentChanges.map(({ range, rangeOffset, rangeLength, text }) => ({
      start: rangeOffset,
      end: rangeOffset + rangeLength,
      text,
      isAtCursor: selections.some((selection) => range.contains(selection)),
    })),
  };
}

function surroundingsOf(server: Server, document: TextDocument): Surroundings {
  const rangeOf = (start: number, end: number): Range =>
    new Range(document.positionAt(start), document.positionAt(end));
  const editorFor = (version: number): TextEditor | undefined =>
    [window.activeTextEditor, ...window.visibleTextEditors].find(
      (editor) => editor?.document === document && document.version === version,
    );
  return {
    async ask(version, changes, offset) {
      if (await server.isStopped()) return null;
      const textDocument = { uri: document.uri.toString(), version };
      const answer = await server
        .request('xylem/closing', { textDocument, changes, offset })
        .catch((error: unknown) => {
          if (error instanceof ResponseError && error.code === LSPErrorCodes.ContentModified)
            return 'outdated' as const;
          throw error;
        });
      // Asking again helps only if there is a later version to ask about.
      return answer === 'outdated' && document.version === version ? null : answer;
    },
    characterAt: (offset) => /^(?:\r\n|.)/su.exec(document.getText(rangeOf(offset, offset + 3)))?.[0] ?? '',
    edit: async (version, changes) =>
      (await editorFor(version)?.edit(
        (builder) => changes.forEach(({ start, end, text }) => builder.replace(rangeOf(start, end), text)),
        // An insertion can be undone by itself. A removal is part of the key that typed over it.
        { undoStopBefore: changes.every(({ text }) => text !== ''), undoStopAfter: false },
      )) ?? false,
    append: async (version, text) =>
      (await editorFor(version)?.insertSnippet(
        new SnippetString().appendTabstop(0).appendText(text),
        document.lineAt(document.lineCount - 1).range.end,
      )) ?? false,
    inserted(key) {
      const editor = window.activeTextEditor;
      if (editor?.document === document)
        followUp(editor, key).catch((error) => server.logFailure('Auto-closing', error));
    },
    failed: (error) => server.logFailure('Auto-closing', error),
  };
}

/** What the editor would have done, had the user typed the inserted characters. */
async function followUp(editor: TextEditor, key: string): Promise<void> {
  const { version } = editor.document;
  if (key === '=') await commands.executeCommand('editor.action.triggerSuggest', { auto: true });
  else await commands.executeCommand('hideSuggestWidget');
  if (key === '/' && editor.document.version === version) await formatOnType(editor, '>');
}

async function formatOnType(editor: TextEditor, character: string): Promise<void> {
  const { document, selections, options } = editor;
  if (selections.length > 1 || !workspace.getConfiguration('editor', document).get('formatOnType')) return;
  const { version } = document;
  const edits = await commands.executeCommand<TextEdit[] | undefined>(
    'vscode.executeFormatOnTypeProvider',
    document.uri,
    selections[0].active,
    character,
    { tabSize: options.indentSize, insertSpaces: options.insertSpaces },
  );
  if (!edits?.length || document.version !== version) return;
  await editor.edit((builder) => edits.forEach(({ range, newText }) => builder.replace(range, newText)), {
    undoStopBefore: false,
    undoStopAfter: true,
  });
}
