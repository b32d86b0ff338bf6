// Tells typing from other changes. VS Code has no event for it.
import { Disposable, type TextDocumentChangeEvent, type TextEditor, window, workspace } from 'vscode';
import { isXml } from './languages';

export interface Keystroke {
  /** Its cursors stand just after the character. */
  readonly editor: TextEditor;
  readonly character: string;
  /** Whether it replaced a character, as a closing quote does. */
  readonly overtypes: boolean;
}

/** One character, or `</` with the new indentation when typing it outdents the line. */
const TYPED = /^(?:.|[ \t]*<\/)$/;

function isTyping({ document, reason, contentChanges }: TextDocumentChangeEvent): boolean {
  // Undo and redo have a reason.
  if (!isXml(document) || reason !== undefined || contentChanges.length === 0) return false;
  return contentChanges.every(({ text }) => TYPED.test(text));
}

export function onKeystroke(listener: (keystroke: Keystroke) => void): Disposable {
  let typed: { change: TextDocumentChangeEvent; version: number } | undefined;
  return Disposable.from(
    workspace.onDidChangeTextDocument((change) => {
      if (isTyping(change)) typed = { change, version: change.document.version };
    }),
    // The cursors move in an event of their own, after the change.
    window.onDidChangeTextEditorSelection(({ textEditor: editor, selections }) => {
      if (editor !== window.activeTextEditor || editor.document !== typed?.change.document) return;
      const { change, version } = typed;
      typed = undefined;
      if (version !== editor.document.version || selections.some(({ isEmpty }) => !isEmpty)) return;
      const [{ text, rangeLength }] = change.contentChanges;
      listener({ editor, character: text.slice(-1), overtypes: rangeLength === 1 });
    }),
  );
}
