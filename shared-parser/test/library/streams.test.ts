import assert from 'node:assert/strict';
import { once } from 'node:events';
import { PassThrough, Writable } from 'node:stream';
import { SaxReader, XmlError, XmlStreamReader, XmlStreamWriter } from '../../src';

describe('a writer on a Node stream', () => {
  const listeners = (stream) => stream.listenerCount('error') + stream.listenerCount('close');

  for (const method of ['drain', 'flush'] as const) {
    for (const cause of [undefined, new Error('gone')]) {
      it(`rejects ${method} when the stream is destroyed ${cause ? 'with' : 'without'} an error`, async () => {
        const output = new Writable({ write: () => undefined });
        const writer = new XmlStreamWriter({ output });
        writer.writeStartElement('a');
        for (let i = 0; i < 300; i++) writer.writeTextElement('b', 'x'.repeat(1000));
        const waiting = writer[method]();
        output.destroy(cause);
        await assert.rejects(waiting, cause ?? /closed before it took everything/);
        await assert.rejects(writer[method]());
        assert.equal(writer.error, 'IO');
      });
    }
  }

  it('leaves no listener behind, and adds none for each writer at work', async () => {
    const output = new Writable({ write: (_chunk, _encoding, done) => setImmediate(done) });
    const writers = Array.from({ length: 30 }, () => new XmlStreamWriter({ output, fragment: true }));
    for (let round = 0; round < 2; round++) {
      for (const writer of writers) writer.writeTextElement('a', 'x');
      const flushed = Promise.all(writers.map((writer) => writer.flush()));
      assert.equal(listeners(output), 2);
      await flushed;
      assert.equal(listeners(output), 0);
    }
  });

  it('has no error when the stream is ended after the document', async () => {
    const output = new PassThrough().resume();
    const writer = new XmlStreamWriter({ output });
    writer.writeTextElement('a', 'x');
    writer.writeEndDocument();
    await once(output.end(), 'close');
    await writer.flush();
    assert.equal(writer.hasError, false);
  });
});

describe('a reader on a stream', () => {
  const SOURCES = {
    Node(text: string) {
      const stream = new PassThrough();
      stream.write(text);
      return { stream, closed: new Promise((resolve) => stream.on('close', resolve)) };
    },
    web(text: string) {
      let cancel;
      const closed = new Promise((resolve) => (cancel = resolve));
      return { stream: new ReadableStream({ start: (queue) => queue.enqueue(text), cancel }), closed };
    },
  };
  const STOPS = {
    async 'at a mistake'(reader: XmlStreamReader) {
      await reader.readNextStartElementAsync();
      await reader.skipCurrentElementAsync();
      assert.equal(reader.error, 'NotWellFormed');
    },
    async 'at an element among text'(reader: XmlStreamReader) {
      await reader.readNextStartElementAsync();
      await reader.readElementTextAsync();
      assert.equal(reader.error, 'UnexpectedElement');
    },
    async 'at raiseError'(reader: XmlStreamReader) {
      await reader.readNextStartElementAsync();
      reader.raiseError('No.');
      assert.deepEqual([reader.tokenType, reader.error], ['Invalid', 'Custom']);
    },
    async 'at clear, before anything is read'(reader: XmlStreamReader) {
      reader.clear();
    },
    async 'at clear, while a chunk is awaited'(reader: XmlStreamReader) {
      const waiting = reader.readNextStartElementAsync();
      reader.clear();
      assert.equal(await waiting, false);
      reader.addData('<new>');
      assert.deepEqual([reader.readNextStartElement(), reader.name], [true, 'new']);
    },
  };
  for (const [kind, open] of Object.entries(SOURCES)) {
    for (const [when, stop] of Object.entries(STOPS)) {
      it(`closes a ${kind} stream ${when}`, async () => {
        const { stream, closed } = open('<a><b></c><d>');
        await stop(new XmlStreamReader(stream));
        await closed;
      });
    }
  }
});

describe('SAX after a mistake', () => {
  it('ends the document before it throws', () => {
    const calls: string[] = [];
    const contentHandler = {
      startDocument: () => void calls.push('start'),
      endDocument: () => void calls.push('end'),
    };
    assert.throws(() => new SaxReader({ contentHandler }).parse('<a></b>'), XmlError);
    assert.deepEqual(calls, ['start', 'end']);
  });
});
