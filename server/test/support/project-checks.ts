// What a case in test-fixtures/projects may ask about the file that it opens.
import assert from 'node:assert/strict';
import type { Diagnostic } from 'vscode-languageserver';
import type { Client } from './client';

export interface Editor {
  client: Client;
  uri: string;
  at: object;
  diagnostics: Diagnostic[];
}

export function assertHas(seen: string | string[], parts: string | string[]) {
  for (const part of [parts].flat()) assert.ok(seen.includes(part), `${JSON.stringify(part)} is not in: ${seen}`);
}

export function assertLacks(seen: string | string[], parts: string | string[]) {
  for (const part of [parts].flat()) assert.ok(!seen.includes(part), `${JSON.stringify(part)} is in: ${seen}`);
}

const [ERROR, WARNING, INFORMATION] = [1, 2, 3];

const ofSeverity = ({ diagnostics }: Editor, ...severities: number[]) =>
  diagnostics.filter(({ severity = ERROR }) => severities.includes(severity));

const messagesOf = (editor: Editor) =>
  ofSeverity(editor, ERROR, WARNING, INFORMATION)
    .map(({ message }) => message)
    .join('\n');

const ask = ({ client, at }: Editor, method: string, more = {}) =>
  client.request(`textDocument/${method}`, { ...at, ...more });

/** The texts after the first and the preferred fix of the first error, or else of the first other problem. */
async function fixedTexts(editor: Editor) {
  const diagnostic = ofSeverity(editor, ERROR).at(0) ?? ofSeverity(editor, WARNING, INFORMATION).at(0);
  assert.ok(diagnostic, 'There is no problem to fix.');
  const context = { diagnostics: [diagnostic], only: ['quickfix'] };
  const actions = (await ask(editor, 'codeAction', { range: diagnostic.range, context })) ?? [];
  const textAfter = (action) => action?.edit && editor.client.applied(editor.uri, action.edit);
  return { first: textAfter(actions[0]), preferred: textAfter(actions.find(({ isPreferred }) => isPreferred)) };
}

async function completions(editor: Editor) {
  const answer = await ask(editor, 'completion');
  return answer?.items ?? answer ?? [];
}

const labelsOf = async (editor: Editor) => (await completions(editor)).map(({ label }) => label);

/** What a snippet leaves when every tab stop keeps its first value. */
const expanded = (snippet: string) =>
  snippet.replace(
    /\\(.)|\$\d+|\$\{\d+:(.*?)\}|\$\{\d+\|(.*?)(?:,.*?)?\|\}/g,
    (_, escaped, placeholder, choice) => escaped ?? placeholder ?? choice ?? '',
  );

export const CHECKS: Record<string, (editor: Editor, expected) => void | Promise<void>> = {
  errorLines(editor, lines) {
    const found = new Set(ofSeverity(editor, ERROR).map(({ range }) => range.start.line));
    assert.deepEqual(found, new Set(lines), messagesOf(editor));
  },
  errorCount: (editor, count) => assert.equal(ofSeverity(editor, ERROR).length, count, messagesOf(editor)),
  noWarnings: (editor) => assert.deepEqual(ofSeverity(editor, WARNING), []),
  messageHas: (editor, parts) => assertHas(messagesOf(editor), parts),
  messageLacks: (editor, parts) => assertLacks(messagesOf(editor), parts),
  async fixGives(editor, parts) {
    const { first, preferred } = await fixedTexts(editor);
    assertHas(preferred ?? first ?? '', parts);
  },
  async preferredKeeps(editor, parts) {
    assertHas((await fixedTexts(editor)).preferred ?? editor.client.applied(editor.uri, []), parts);
  },
  preferredNeverGives: async (editor, parts) => assertLacks((await fixedTexts(editor)).preferred ?? '', parts),
  offers: async (editor, labels) => assertHas(await labelsOf(editor), labels),
  offersNot: async (editor, labels) => assertLacks(await labelsOf(editor), labels),
  async accept(editor, { label, gives }) {
    const item = (await completions(editor)).find((each) => each.label === label);
    assert.ok(item, `${label} is not offered.`);
    const edit = { range: item.textEdit.range, newText: expanded(item.textEdit.newText) };
    assertHas(editor.client.applied(editor.uri, [edit, ...(item.additionalTextEdits ?? [])]), gives);
  },
  async hoverHas(editor, parts) {
    // The address of a link is not shown, and holds the name of a temporary folder.
    assertHas((await ask(editor, 'hover'))?.contents.value.replace(/\]\(file:.*?\)/g, ']') ?? '', parts);
  },
  async definitionIn(editor, file) {
    const places = [(await ask(editor, 'definition')) ?? []].flat();
    assertHas(places.map(({ uri, targetUri }) => uri ?? targetUri).join('\n'), `/${file}`);
  },
  async linksTo(editor, file) {
    assertHas(((await ask(editor, 'documentLink')) ?? []).map(({ target }) => target).join('\n'), `/${file}`);
  },
  async rename(editor, { to, gives }) {
    assert.equal(editor.client.applied(editor.uri, await ask(editor, 'rename', { newName: to })), gives);
  },
  async formatKeeps(editor, parts) {
    const edits = await ask(editor, 'formatting', { options: { tabSize: 2, insertSpaces: true } });
    assertHas(editor.client.applied(editor.uri, edits), parts);
  },
};
