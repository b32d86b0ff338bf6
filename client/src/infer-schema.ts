// Infer Schema: writes a schema that the documents satisfy, and offers to bind it.
import { type TextDocument, Uri, ViewColumn, window, workspace } from 'vscode';
import { asPlainText } from './labels';
import type { Server } from './server';

const LANGUAGES = [
  { label: 'XML Schema', description: '.xsd', detail: 'One file for each namespace' },
  { label: 'RELAX NG, compact syntax', description: '.rnc', detail: 'The shortest to read and to edit' },
  { label: 'DTD', description: '.dtd', detail: 'Without namespaces or types' },
];

const baseName = ({ path }: Uri): string => path.slice(path.lastIndexOf('/') + 1);

const exists = (file: Uri): Thenable<boolean> =>
  workspace.fs.stat(file).then(
    () => true,
    () => false,
  );

async function askForFile({ uri, isUntitled }: TextDocument, extension: string): Promise<Uri | undefined> {
  if (isUntitled) return window.showSaveDialog({ filters: { Schema: [extension.slice(1)] } });
  const stem = baseName(uri).replace(/\.[^.]*$/, '');
  const beside = (path: string): Uri => Uri.joinPath(uri, '..', path.trim().replaceAll('\\', '/'));
  const path = await window.showInputBox({
    prompt: 'Where to write the schema, from the folder of the document',
    value: stem + extension,
    valueSelection: [0, stem.length],
    validateInput: async (value) => {
      if (!value.trim().toLowerCase().endsWith(extension)) return `Enter a name that ends in ${extension}.`;
      return (await exists(beside(value))) ? 'There is such a file already.' : undefined;
    },
  });
  return path === undefined ? undefined : beside(path);
}

export async function inferSchema(server: Server, documents: readonly TextDocument[]): Promise<void> {
  const language = await window.showQuickPick(LANGUAGES, { placeHolder: 'Choose the language of the schema' });
  const target = language && (await askForFile(documents[0], language.description));
  if (target === undefined) return;
  const [uri, ...others] = documents.map((document) => document.uri.toString());
  const schema = await server.request('xylem/inferSchema', {
    textDocument: { uri },
    others,
    fileName: baseName(target),
  });
  if (schema === null) throw new Error('Choose XML documents to infer a schema from.');
  const files = schema.files.map(({ name, text }) => ({ file: Uri.joinPath(target, '..', name), text }));
  // The save dialog has asked about the first.
  for (const { file } of files.slice(documents[0].isUntitled ? 1 : 0))
    if (await exists(file)) throw new Error(`Nothing was written, so as not to replace ${baseName(file)}.`);
  for (const { file, text } of files) await workspace.fs.writeFile(file, new TextEncoder().encode(text));
  await window.showTextDocument(target, { viewColumn: ViewColumn.Beside, preserveFocus: true });

  const written = `Wrote ${baseName(target)}${files.length > 1 ? `, and ${files.length - 1} more for other namespaces` : ''}.`;
  const question = `Bind it to ${others.length > 0 ? `these ${documents.length} documents` : baseName(documents[0].uri)}?`;
  if (!(await window.showInformationMessage(asPlainText([written, ...schema.notes, question].join(' ')), 'Bind')))
    return;
  for (const each of [uri, ...others]) await server.execute('xylem.bindSchemaTo', each, target.toString());
}
