// Runs the web worker's bundle with a worker's globals and none of Node's, and carries its messages on stdio.
import { readFileSync } from 'node:fs';
import { runInNewContext } from 'node:vm';
import { StreamMessageReader, StreamMessageWriter } from 'vscode-languageserver/node';

const NAMES = `AbortSignal Blob MessageChannel TextDecoder TextEncoder URL atob clearTimeout console fetch performance
  queueMicrotask setTimeout structuredClone`;

const writer = new StreamMessageWriter(process.stdout);
const self = { addEventListener: () => undefined, postMessage: (message) => void writer.write(message) };
const globals = Object.fromEntries(NAMES.split(/\s+/).map((name) => [name, globalThis[name]]));
const bundle = readFileSync(new URL('../../../client/dist/server/worker.js', import.meta.url), 'utf8');
runInNewContext(bundle, { ...globals, self, navigator: { userAgent: '' } });
new StreamMessageReader(process.stdin).listen((data) => self.onmessage({ data }));
process.stdin.on('end', () => process.exit());
