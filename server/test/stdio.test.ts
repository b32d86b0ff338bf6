import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { PassThrough } from 'node:stream';
import fc from 'fast-check';
import { StdioReader, StdioWriter } from '../src/lsp/stdio';
import { CLI } from './support/client';

function framed(...messages) {
  const output = new PassThrough({ highWaterMark: 1 << 20 });
  const writer = new StdioWriter(output);
  for (const message of messages) void writer.write(message);
  return output.read();
}

function read(...chunks) {
  const input = new PassThrough();
  const reader = new StdioReader(input);
  const [messages, errors] = [[], []];
  reader.onError((error) => errors.push(error));
  reader.listen((message) => messages.push(message));
  for (const chunk of chunks) input.emit('data', Buffer.from(chunk));
  return { messages, errors };
}

describe('the base protocol over standard input and output', () => {
  it('gives the same messages however the bytes are cut', () => {
    const texts = fc.array(fc.oneof(fc.string({ unit: 'binary' }), fc.constant('\r\n\r\nContent-Length: 1')), {
      minLength: 1,
    });
    fc.assert(
      fc.property(texts, fc.integer({ min: 1, max: 200 }), (params, size) => {
        const messages = params.map((text) => ({ method: 'say', params: [text] }));
        const bytes = framed(...messages);
        const count = Math.ceil(bytes.length / size);
        const chunks = Array.from({ length: count }, (_, i) => bytes.subarray(i * size, (i + 1) * size));
        assert.deepEqual(read(...chunks), { messages, errors: [] });
      }),
      { seed: 1 },
    );
  });

  it('takes other header fields, in any order and letter case', () => {
    const header = 'Content-Type: application/vscode-jsonrpc; charset=utf-8\r\ncontent-length:8\r\n\r\n';
    assert.deepEqual(read(`${header}{"id":1}`).messages, [{ id: 1 }]);
  });

  for (const [name, bad] of [
    ['a header without a length', 'Content-Length: many\r\n\r\n'],
    ['content that is not JSON', 'Content-Length: 5\r\n\r\n{oops'],
    ['no content', 'Content-Length: 0\r\n\r\n'],
    ['a length that is too short', 'Content-Length: 3\r\n\r\n{"id":1}'],
  ]) {
    it(`reads on after ${name}`, () => {
      const { messages, errors } = read(bad + framed({ id: 2 }).toString());
      assert.deepEqual([messages, errors.length], [[{ id: 2 }], 1]);
    });
  }

  it('answers what has come and exits when its input ends, with 0 only after a shutdown', () => {
    const initialize = { jsonrpc: '2.0', id: 1, method: 'initialize', params: { capabilities: {} } };
    const run = (...messages) => spawnSync(process.execPath, [CLI, 'lsp'], { input: framed(...messages) });
    const { status, stdout } = run(initialize, { jsonrpc: '2.0', id: 2, method: 'shutdown' });
    assert.deepEqual([status, read(stdout).messages.map(({ id }) => id)], [0, [1, 2]]);
    assert.equal(run(initialize).status, 1);
  });
});
