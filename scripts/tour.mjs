// npm start [-- FILE]: starts the real server, and asks it about a document as an editor would.
import { spawn } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { relative, resolve } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { createMessageConnection } from 'vscode-languageserver/node';
import { require } from 'tsx/cjs/api';

const { decodeXml } = require('../shared-parser/src/encoding/decode.ts', import.meta.url);
const { parse } = require('../shared-parser/src/syntax/tree.ts', import.meta.url);
const { printable } = require('../server/src/cli/terminal.ts', import.meta.url);

const inProject = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url));
const userFolder = process.env.INIT_CWD ?? '.';
const file = process.argv[2] ? resolve(userFolder, process.argv[2]) : inProject('test-fixtures/tour.xml');
const MOST_LINES = 200;
const MOST_FIXES = 20;

function section(title, text) {
  const lines = text.trimEnd().split(/\r\n?|\n/);
  const shown = lines
    .slice(0, MOST_LINES)
    .map((line) => `  ${line.split('\t').map(printable).join('\t')}`.slice(0, 500));
  const rest = lines.length > MOST_LINES ? `\n  … and ${lines.length - MOST_LINES} more lines` : '';
  console.log(`\n${title}\n${shown.join('\n')}${rest}`);
}

const place = ({ line, character }) => `${line + 1}:${character + 1}`;

let document;
try {
  document = TextDocument.create(pathToFileURL(file).href, 'xml', 1, decodeXml(readFileSync(file)).text);
} catch (error) {
  console.error(`Cannot read ${file}: ${error.message}`);
  process.exit(2);
}

const server = spawn(process.execPath, [inProject('dist/cli.js'), 'lsp', '--stdio'], {
  stdio: ['pipe', 'pipe', 'inherit'],
});
const connection = createMessageConnection(server.stdout, server.stdin);
connection.listen();
const textDocument = { uri: document.uri };
const ask = (method, params = {}) => connection.sendRequest(`textDocument/${method}`, { textDocument, ...params });
const diagnose = async () => (await ask('diagnostic')).items;

const codeAction = { codeActionLiteralSupport: { codeActionKind: { valueSet: ['quickfix'] } } };
await connection.sendRequest('initialize', {
  processId: process.pid,
  capabilities: { textDocument: { diagnostic: {}, codeAction } },
});
await connection.sendNotification('initialized', {});
await connection.sendNotification('textDocument/didOpen', {
  textDocument: { ...textDocument, languageId: 'xml', version: 1, text: document.getText() },
});

console.log(`Xylem's language server on ${relative(userFolder, file)}`);
if (!process.argv[2]) section('The document', document.getText());
const diagnostics = await diagnose();
section(
  'Diagnostics',
  diagnostics.map(({ range, message, code }) => `${place(range.start)} ${message} [${code}]`).join('\n') || 'None.',
);

const root = parse(document.getText()).root;
if (root) {
  const position = document.positionAt(root.startTag.nameStart);
  const pair = (await ask('documentHighlight', { position })) ?? [];
  section(
    `Matching tag of ${place(position)}`,
    pair.map(({ range }) => `${place(range.start)} ${document.getText(range)}`).join('\n') || 'None.',
  );
  const named =
    [root, ...root.childElements()]
      .flatMap((element) => [element, ...element.childElements()])
      .find(({ prefix }) => prefix) ?? root;
  const hoverAt = document.positionAt(named.startTag.nameStart);
  section(
    `Hover at ${place(hoverAt)}`,
    (await ask('hover', { position: hoverAt }))?.contents.value.replaceAll('\n\n', '\n') ?? 'None.',
  );
}

// A document whose structure is in doubt is not formatted, so mend it first. The file itself is never written.
const applied = [];
while (applied.length < MOST_FIXES) {
  const error = (await diagnose()).find(({ severity }) => severity === 1);
  const actions =
    error && (await ask('codeAction', { range: error.range, context: { diagnostics: [error], only: ['quickfix'] } }));
  const fix = actions?.find(({ isPreferred }) => isPreferred);
  if (!fix) break;
  applied.push(`${place(error.range.start)} ${fix.title}`);
  const contentChanges = [{ text: TextDocument.applyEdits(document, fix.edit.changes[document.uri]) }];
  TextDocument.update(document, contentChanges, document.version + 1);
  await connection.sendNotification('textDocument/didChange', {
    textDocument: { ...textDocument, version: document.version },
    contentChanges,
  });
}
if (applied.length > 0) section('Quick fixes, applied to the copy in memory', applied.join('\n'));
section(
  'Formatted',
  TextDocument.applyEdits(document, await ask('formatting', { options: { tabSize: 2, insertSpaces: true } })),
);

await connection.sendRequest('shutdown');
await connection.sendNotification('exit');
connection.dispose();
