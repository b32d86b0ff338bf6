// Warns when VS Code reads a file in another encoding than the file declares, and offers to reopen it.
import {
  CodeAction,
  CodeActionKind,
  commands,
  Diagnostic,
  DiagnosticSeverity,
  Disposable,
  languages,
  Range,
  type TextDocument,
  window,
  workspace,
} from 'vscode';
import { declaredEncoding, isMismatch } from './encodings';
import { LANGUAGES } from './languages';
import { linkToManual } from './manual';

const CODE = 'encoding-mismatch';
const REOPEN = 'Reopen with Encoding';
/** VS Code's own picker. It asks before it discards changes, and offers to save in an encoding too. */
const CHANGE_ENCODING = 'workbench.action.editor.changeEncoding';
const HEAD = 200;
const QUIET_MS = 500;

/** VS Code tells a document's encoding from 1.100 on. */
const encodingOf = (document: TextDocument): string | undefined => (document as { encoding?: string }).encoding;

function mismatchIn(document: TextDocument): Diagnostic | undefined {
  const inEditor = encodingOf(document);
  const severity = workspace.getConfiguration('xylem', document).get<Record<string, string>>('severity')?.[CODE];
  if (!inEditor || severity === 'off' || !LANGUAGES.includes(document.languageId)) return undefined;
  const declared = declaredEncoding(document.getText(new Range(document.positionAt(0), document.positionAt(HEAD))));
  if (!declared || !isMismatch(declared.name, inEditor, () => document.getText())) return undefined;
  const { name, start } = declared;
  const found = new Diagnostic(
    new Range(document.positionAt(start), document.positionAt(start + name.length)),
    `The file declares ${name}, but VS Code reads and saves it as ${inEditor}. Reopen it as ${name} before you save.`,
    DiagnosticSeverity.Warning,
  );
  Object.assign(found, { source: 'xylem', code: { value: CODE } });
  linkToManual(found);
  return found;
}

export function registerEncodingCheck(): Disposable {
  const warnings = languages.createDiagnosticCollection('xylem-encoding');
  const announced = new WeakSet<TextDocument>();
  let timer: ReturnType<typeof setTimeout> | undefined;

  async function check(document = window.activeTextEditor?.document): Promise<void> {
    // Other schemes show revisions, which are never saved.
    if (!document || document.isClosed || workspace.fs.isWritableFileSystem(document.uri.scheme) !== true) return;
    const found = mismatchIn(document);
    warnings.set(document.uri, found && [found]);
    // The declaration is often off the screen, and the first save does the damage.
    if (!found || announced.has(document)) return;
    announced.add(document);
    if (!(await window.showWarningMessage(found.message, REOPEN))) return;
    await window.showTextDocument(document);
    await commands.executeCommand(CHANGE_ENCODING);
  }

  void check();
  return Disposable.from(
    warnings,
    new Disposable(() => clearTimeout(timer)),
    window.onDidChangeActiveTextEditor(() => check()),
    workspace.onDidCloseTextDocument(({ uri }) => warnings.delete(uri)),
    workspace.onDidChangeTextDocument(({ document }) => {
      if (document !== window.activeTextEditor?.document) return;
      clearTimeout(timer);
      timer = setTimeout(() => void check(document), QUIET_MS);
    }),
    languages.registerCodeActionsProvider(
      LANGUAGES,
      {
        provideCodeActions(_document, _range, { diagnostics }) {
          const found = diagnostics.filter(({ code }) => (typeof code === 'object' ? code.value : code) === CODE);
          const action = new CodeAction(`${REOPEN}...`, CodeActionKind.QuickFix);
          const command = { title: REOPEN, command: CHANGE_ENCODING };
          return found.length === 0 ? [] : [Object.assign(action, { diagnostics: found, command })];
        },
      },
      { providedCodeActionKinds: [CodeActionKind.QuickFix] },
    ),
  );
}
