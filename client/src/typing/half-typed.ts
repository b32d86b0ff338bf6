// Holds back the report on a document while a tag is being typed, since every half-typed tag is an error.
import {
  CancellationError,
  type CancellationToken,
  type Disposable,
  Range,
  type TextDocument,
  window,
  workspace,
} from 'vscode';
import { isXml } from '../languages';
import { catchingUp } from './auto-close';

/** After this long without a key, the tag counts as left unfinished. */
const PAUSE_MS = 2000;
const POLL_MS = 100;
const LOOK_BACK = 2000;
/** Text that ends inside a tag or a reference. */
const UNFINISHED = /<(?:[^<>"']|"[^"<]*"|'[^'<]*')*(?:"[^"<]*|'[^'<]*)?$|&[#\w]+$/;

const typedAt = new WeakMap<TextDocument, number>();

export function registerHalfTyped(): Disposable {
  return workspace.onDidChangeTextDocument(({ document, contentChanges, reason }) => {
    if (reason !== undefined) typedAt.delete(document);
    else if (contentChanges.length > 0 && isXml(document)) typedAt.set(document, Date.now());
  });
}

function isBeingTyped(document: TextDocument): boolean {
  const editor = window.activeTextEditor;
  if (editor?.document !== document || Date.now() - (typedAt.get(document) ?? 0) > PAUSE_MS) return false;
  if (catchingUp(document)) return true;
  const cursor = editor.selection.active;
  const from = document.positionAt(Math.max(0, document.offsetAt(cursor) - LOOK_BACK));
  if (!UNFINISHED.test(document.getText(new Range(from, cursor)))) return false;
  // A tag that has its `>` is being edited, and its report is wanted at once.
  const to = document.positionAt(document.offsetAt(cursor) + LOOK_BACK);
  return !/^[^<]*>/.test(document.getText(new Range(cursor, to)));
}

/** Throws if the report is outdated by then, which makes the language client ask again. */
export async function untilTagIsTyped(document: TextDocument, token: CancellationToken): Promise<void> {
  while (!token.isCancellationRequested && isBeingTyped(document)) {
    await new Promise((resolve) => setTimeout(resolve, POLL_MS));
  }
  if (token.isCancellationRequested) throw new CancellationError();
}
