// Drives the built server over stdio, as an editor would.
import { spawn } from 'node:child_process';
import { join } from 'node:path';
import { createMessageConnection } from 'vscode-languageserver/node';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { unmark } from '../../../shared-parser/test/support/markers';

/** XYLEM_CLI names another build to test. */
export const CLI = process.env.XYLEM_CLI ?? join(__dirname, '../../../dist/cli.js');

export const RICH_CLIENT = {
  workspace: { applyEdit: true },
  textDocument: {
    publishDiagnostics: {
      relatedInformation: true,
      versionSupport: true,
      codeDescriptionSupport: true,
      tagSupport: { valueSet: [1] },
    },
    hover: { contentFormat: ['markdown'] },
    completion: { completionItem: { snippetSupport: true, documentationFormat: ['markdown'] } },
    documentSymbol: { hierarchicalDocumentSymbolSupport: true },
    codeAction: { codeActionLiteralSupport: { codeActionKind: { valueSet: ['quickfix', 'refactor'] } } },
    rename: { prepareSupport: true },
  },
};

export class Client {
  capabilities;
  /** The parameters of everything that the server has sent, with `method` added. */
  received = [];
  /** Answers to the server's requests, by method. */
  answers = {};
  child;
  connection;
  private documents = new Map();
  private waiting = new Set<() => void>();
  private opened = 0;

  /** `initialize` is laid over the default parameters. */
  static async start(initialize = {}, { env = {}, answers = {}, nodeOptions = [] } = {}) {
    const client = new Client(env, nodeOptions);
    client.answers = answers;
    const params = { processId: process.pid, rootUri: null, capabilities: RICH_CLIENT, ...initialize };
    client.capabilities = (await client.request('initialize', params)).capabilities;
    await client.notify('initialized', {});
    return client;
  }

  private constructor(env, nodeOptions) {
    const options = { env: { ...process.env, NODE_EXTRA_CA_CERTS: undefined, ...env } };
    this.child = spawn(process.execPath, [...nodeOptions, CLI, 'lsp'], options);
    this.child.stderr.pipe(process.stderr);
    this.connection = createMessageConnection(this.child.stdout, this.child.stdin);
    const receive = (method, params) => {
      this.received.push({ method, ...params });
      for (const check of this.waiting) check();
      return this.answers[method]?.(params) ?? null;
    };
    this.connection.onNotification(receive);
    this.connection.onRequest(receive);
    this.connection.listen();
  }

  request(method, params, ...token) {
    return this.connection.sendRequest(method, params, ...token);
  }

  notify(method, params) {
    return this.connection.sendNotification(method, params);
  }

  /** The first message, past or future, that `accept` takes. It is handed out once. */
  next(method, accept: (message) => boolean = () => true) {
    return new Promise<Record<string, never>>((resolve) => {
      const check = () => {
        const index = this.received.findIndex((message) => message.method === method && accept(message));
        if (index < 0) return;
        this.waiting.delete(check);
        resolve(this.received.splice(index, 1)[0]);
      };
      this.waiting.add(check);
      check();
    });
  }

  /** Opens a source with markers. `at` holds the parameters of a request about the cursor. */
  open(source, uri = `file:///nowhere/${this.opened++}.xml`, languageId = 'xml') {
    const { text, cursor, ranges } = unmark(source);
    const document = TextDocument.create(uri, languageId, 1, text);
    this.documents.set(uri, document);
    void this.notify('textDocument/didOpen', { textDocument: { uri, languageId, version: 1, text } });
    const position = (offset) => ({ ...document.positionAt(offset) });
    const textDocument = { uri };
    return {
      uri,
      textDocument,
      at: { textDocument, position: position(cursor) },
      ranges: ranges.map(({ start, end }) => ({ start: position(start), end: position(end) })),
    };
  }

  /** Replaces the first `before` by `after`. */
  replace(uri, before, after) {
    const document = this.documents.get(uri);
    const start = document.getText().indexOf(before);
    const contentChanges = [
      { range: { start: document.positionAt(start), end: document.positionAt(start + before.length) }, text: after },
    ];
    TextDocument.update(document, contentChanges, document.version + 1);
    void this.notify('textDocument/didChange', { textDocument: { uri, version: document.version }, contentChanges });
  }

  /** The next diagnostics published for the current version that `accept` takes. */
  async diagnostics(uri, accept: (diagnostics) => boolean = () => true) {
    const { version } = this.documents.get(uri);
    const fits = (message) => message.uri === uri && message.version === version && accept(message.diagnostics);
    return (await this.next('textDocument/publishDiagnostics', fits)).diagnostics;
  }

  /** The text after applying text edits, or a workspace edit. */
  applied(uri, edits) {
    return TextDocument.applyEdits(this.documents.get(uri), edits.changes?.[uri] ?? edits);
  }

  stop() {
    this.connection.dispose();
    this.child.kill();
  }
}
