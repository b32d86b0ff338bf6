// The commands in the palette. The language client registers the server's own, whose ids differ.
import {
  commands,
  Disposable,
  env,
  Position,
  Selection,
  type TextDocument,
  type TextEditor,
  Uri,
  window,
  workspace,
} from 'vscode';
import { checkWorkspace } from './check-workspace';
import { evaluateXPath } from './evaluate-xpath';
import { inferSchema } from './infer-schema';
import { asPlainText } from './labels';
import { isXml } from './languages';
import { bindSchema, showSchema } from './schema-commands';
import { positionParams, type Server } from './server';
import { toggleComment } from './toggle-comment';

const STATUS_MESSAGE_MS = 4000;

function tell(message: string): void {
  window.setStatusBarMessage(asPlainText(message), STATUS_MESSAGE_MS);
}

async function goToMatchingTag(server: Server, editor: TextEditor): Promise<void> {
  const { document, selections } = editor;
  const { version } = document;
  const matches = await Promise.all(
    selections.map(({ active }) => server.request('xylem/matchingTag', positionParams(document, active))),
  );
  if (document.version !== version) return;
  if (matches.every((match) => match === null)) return tell('There is no matching tag here.');
  editor.selections = matches.map((match, at) => {
    if (!match) return selections[at];
    const cursor = new Position(match.line, match.character);
    return new Selection(cursor, cursor);
  });
  editor.revealRange(editor.selection);
}

async function copyXPath(server: Server, { document, selections }: TextEditor): Promise<void> {
  const answers = await Promise.all(
    selections.map(({ active }) => server.request('xylem/xpath', positionParams(document, active))),
  );
  const paths = answers.filter((path) => path !== null);
  if (paths.length === 0) return tell('The cursor is outside the root element.');
  await env.clipboard.writeText(paths.join('\n'));
  tell(paths.length === 1 ? `Copied ${paths[0]}` : `Copied ${paths.length} XPaths`);
}

function activeXmlEditor(): TextEditor {
  const editor = window.activeTextEditor;
  if (!editor || !isXml(editor.document)) throw new Error('Open an XML document first.');
  return editor;
}

/** The files that are selected in the explorer, or else the active document. */
async function chosenDocuments(selected: unknown): Promise<TextDocument[]> {
  const files = Array.isArray(selected) ? selected.filter((each) => each instanceof Uri) : [];
  if (files.length === 0) return [activeXmlEditor().document];
  return Promise.all(files.map((file) => workspace.openTextDocument(file)));
}

/** A refusal by the server is a message for the user, not a failed command. */
function register(id: string, run: (...args: unknown[]) => Promise<void> | void): Disposable {
  return commands.registerCommand(id, async (...args: unknown[]) => {
    try {
      await run(...args);
    } catch (error) {
      void window.showWarningMessage(asPlainText(error instanceof Error ? error.message : String(error)));
    }
  });
}

export function registerCommands(server: Server): Disposable {
  return Disposable.from(
    register('xylem.goToMatchingTag', () => goToMatchingTag(server, activeXmlEditor())),
    register('xylem.copyXPath', () => copyXPath(server, activeXmlEditor())),
    register('xylem.evaluateXPath', () => evaluateXPath(server, activeXmlEditor())),
    register('xylem.toggleLineComment', () => toggleComment(activeXmlEditor(), 'line')),
    register('xylem.toggleBlockComment', () => toggleComment(activeXmlEditor(), 'block')),
    register('xylem.minify', () => server.execute('xylem.minifyDocument', activeXmlEditor().document.uri.toString())),
    register('xylem.bindSchema', () => bindSchema(server, activeXmlEditor())),
    register('xylem.inferSchema', async (_, selected) => inferSchema(server, await chosenDocuments(selected))),
    register('xylem.showSchema', () => showSchema(server, activeXmlEditor())),
    register('xylem.checkWorkspace', () => checkWorkspace(server)),
    register('xylem.reloadSchemas', async () => {
      await server.execute('xylem.refreshSchemas');
      tell('Schemas refreshed');
    }),
    register('xylem.restartServer', async () => {
      await server.restart();
      if (!(await server.isStopped())) tell('Xylem restarted');
    }),
  );
}
