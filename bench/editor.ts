// Plays the editor, with as little work of its own as possible, since that would flatter every ratio.
import { spawn } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { CLI } from './measure';

export const XYLEM = [CLI, 'lsp'];
export const FLOOR = [join(__dirname, 'floor-server.cjs')];

const CAPABILITIES = {
  textDocument: {
    hover: { contentFormat: ['markdown'] },
    completion: { completionItem: { snippetSupport: true } },
    documentSymbol: { hierarchicalDocumentSymbolSupport: true },
    codeAction: { codeActionLiteralSupport: { codeActionKind: { valueSet: [] } } },
  },
};

export class Editor {
  private child;
  private unread = Buffer.alloc(0);
  /** By request id, or by `uri version` for diagnostics. */
  private waiting = new Map();
  private versions = new Map();
  private lastId = 0;
  /** The latest diagnostics, which may have come in one chunk with those before them. */
  shown = [];
  uri = 'file:///bench/orders.xml';

  static async start(nodeArguments) {
    const editor = new Editor();
    editor.child = spawn(process.execPath, nodeArguments, { stdio: ['pipe', 'pipe', 'inherit'] });
    editor.child.stdout.on('data', (chunk) => editor.receive(chunk));
    editor.child.on('exit', (status, signal) =>
      editor.waiting.forEach(({ reject }) => reject(new Error(`The server ended: ${signal ?? status}`))),
    );
    await editor.request('initialize', { processId: process.pid, capabilities: CAPABILITIES });
    editor.send({ method: 'initialized', params: {} });
    return editor;
  }

  /** Resolves to the first diagnostics. */
  open(text, uri = this.uri) {
    this.versions.set((this.uri = uri), 1);
    this.send({
      method: 'textDocument/didOpen',
      params: { textDocument: { uri, languageId: 'xml', version: 1, text } },
    });
    return this.expect(`${uri} 1`);
  }

  /** Replaces `length` characters on one line. Resolves to the diagnostics for the new version. */
  type(start, length, text) {
    const { uri } = this;
    const version = this.versions.get(uri) + 1;
    this.versions.set(uri, version);
    const range = { start, end: { line: start.line, character: start.character + length } };
    this.send({
      method: 'textDocument/didChange',
      params: { textDocument: { uri, version }, contentChanges: [{ range, text }] },
    });
    return this.expect(`${uri} ${version}`);
  }

  /** The next diagnostics for the current version, after the first. */
  laterDiagnostics() {
    return this.expect(`${this.uri} ${this.versions.get(this.uri)}`);
  }

  close() {
    this.send({ method: 'textDocument/didClose', params: { textDocument: { uri: this.uri } } });
  }

  ask(method, params = {}) {
    return this.request(`textDocument/${method}`, { textDocument: { uri: this.uri }, ...params });
  }

  /** `VmHWM` is the peak and `VmRSS` the present. NaN where there is no /proc. */
  megabytes(field) {
    if (process.platform !== 'linux') return NaN;
    return (
      Number(readFileSync(`/proc/${this.child.pid}/status`, 'utf8').split(`${field}:`)[1].trim().split(' ')[0]) / 1024
    );
  }

  stop() {
    this.waiting.clear();
    this.child.kill();
  }

  private request(method, params) {
    this.send({ id: ++this.lastId, method, params });
    return this.expect(this.lastId);
  }

  private expect(key) {
    return new Promise((resolve, reject) => this.waiting.set(key, { resolve, reject }));
  }

  private send(message) {
    const body = JSON.stringify({ jsonrpc: '2.0', ...message });
    this.child.stdin.write(`Content-Length: ${Buffer.byteLength(body)}\r\n\r\n${body}`);
  }

  private receive(chunk) {
    this.unread = Buffer.concat([this.unread, chunk]);
    for (let headerEnd; (headerEnd = this.unread.indexOf('\r\n\r\n')) >= 0;) {
      const end = headerEnd + 4 + parseInt(this.unread.toString('latin1', 'Content-Length: '.length, headerEnd));
      if (end > this.unread.length) return;
      const { id, params, result, error } = JSON.parse(this.unread.toString('utf8', headerEnd + 4, end));
      this.unread = this.unread.subarray(end);
      const key = id ?? `${params.uri} ${params.version}`;
      if (params?.diagnostics) this.shown = params.diagnostics;
      if (error) this.waiting.get(key)?.reject(new Error(error.message));
      else this.waiting.get(key)?.resolve(id === undefined ? params.diagnostics : result);
      this.waiting.delete(key);
    }
  }
}
