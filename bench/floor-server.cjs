// The floor: a server on the same protocol library that keeps the text it is given, and answers without looking at it.
const { createConnection } = require('vscode-languageserver/node');

const connection = createConnection(process.stdin, process.stdout);
const kept = [];
const somewhere = { range: { start: { line: 0, character: 0 }, end: { line: 0, character: 1 } } };
const publish = ({ textDocument: { uri, version, text } }) => {
  if (text !== undefined) kept.push(text);
  connection.sendDiagnostics({ uri, version, diagnostics: [] });
};

connection.onInitialize(() => ({ capabilities: {} }));
connection.onDidOpenTextDocument(publish);
connection.onDidChangeTextDocument(publish);
connection.onRequest(() => [somewhere, somewhere]);
connection.listen();
