// Bind Schema and Show Schema.
import { env, type QuickPickItem, type TextEditor, Uri, window, workspace } from 'vscode';
import { asPlainText, fileName } from './labels';
import type { Schema } from './protocol';
import type { Server } from './server';

const SCHEMA_EXTENSIONS = ['xsd', 'dtd', 'rng', 'rnc', 'sch'];
const MOST_SCHEMAS_LISTED = 1000;

interface SchemaSource extends QuickPickItem {
  readonly choose: () => Promise<string | undefined>;
}

async function browse(): Promise<string | undefined> {
  const files = await window.showOpenDialog({ openLabel: 'Bind', filters: { Schemas: SCHEMA_EXTENSIONS } });
  return files?.[0].toString();
}

async function askForAddress(): Promise<string | undefined> {
  const address = await window.showInputBox({
    prompt: 'Address of the schema',
    validateInput: (value) => (/^https?:\/\/\S+$/i.test(value.trim()) ? undefined : 'Enter an http or https address.'),
  });
  return address?.trim();
}

async function schemaSources(): Promise<SchemaSource[]> {
  // Where the workspace cannot be searched, the other two ways remain.
  const files = await workspace
    .findFiles(`**/*.{${SCHEMA_EXTENSIONS.join()}}`, undefined, MOST_SCHEMAS_LISTED)
    .then(undefined, (): Uri[] => []);
  const inWorkspace = files
    .sort((a, b) => a.path.localeCompare(b.path))
    .map((file) => ({
      label: asPlainText(fileName(file.toString())),
      description: asPlainText(workspace.asRelativePath(file)),
      choose: () => Promise.resolve(file.toString()),
    }));
  return [
    ...inWorkspace,
    { label: '$(folder-opened) Browse...', alwaysShow: true, choose: browse },
    { label: '$(globe) Enter an address...', alwaysShow: true, choose: askForAddress },
  ];
}

export async function bindSchema(server: Server, { document }: TextEditor): Promise<void> {
  const source = await window.showQuickPick(schemaSources(), {
    placeHolder: 'Choose the schema for this document',
    matchOnDescription: true,
  });
  const schemaUri = await source?.choose();
  if (schemaUri) await server.execute('xylem.bindSchemaTo', document.uri.toString(), schemaUri);
}

async function chooseSchema(schemas: readonly Schema[]): Promise<Schema | undefined> {
  if (schemas.length === 1) return schemas[0];
  const items = schemas.map((schema) => ({
    label: asPlainText(fileName(schema.uri)),
    description: asPlainText(schema.reason),
    detail: schema.failure && asPlainText(schema.failure),
    schema,
  }));
  return (await window.showQuickPick(items, { placeHolder: 'Choose the schema to show' }))?.schema;
}

/** The document chose the address, so one that the server would not read is not opened either. */
async function openSchema({ uri, failure }: Schema): Promise<void> {
  if (failure) {
    void window.showWarningMessage(asPlainText(`${fileName(uri)} is not in force: ${failure}`));
    // A schema that is merely broken is worth seeing; one that is missing has just been explained.
    if (/^file:\/\/\/(?!\/)/.test(uri)) await window.showTextDocument(Uri.parse(uri)).then(undefined, () => undefined);
  } else if (/^https?:/i.test(uri)) await env.openExternal(Uri.parse(uri));
  else await window.showTextDocument(Uri.parse(uri));
}

export async function showSchema(server: Server, editor: TextEditor): Promise<void> {
  const { schemas } = await server.request('xylem/schemaStatus', {
    textDocument: { uri: editor.document.uri.toString() },
  });
  if (schemas.length === 0) {
    if (await window.showInformationMessage('This document has no schema.', 'Bind Schema')) {
      await bindSchema(server, editor);
    }
    return;
  }
  const schema = await chooseSchema(schemas);
  if (schema) await openSchema(schema);
}
