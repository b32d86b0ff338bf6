import assert from 'node:assert/strict';
import fc from 'fast-check';
import { XmlStreamReader } from '../src/stream/reader/reader';
import { XmlStreamWriter } from '../src/stream/writer/writer';
import { check } from '../src/check/check';
import { parse } from '../src/syntax/tree';

const RUNS = { seed: Number(process.env.SEED ?? 7), numRuns: Number(process.env.RUNS ?? 1000) };

function copied(text: string, readerOptions = {}) {
  const reader = new XmlStreamReader(text, readerOptions);
  const writer = new XmlStreamWriter();
  while (!reader.atEnd) {
    reader.readNext();
    writer.writeCurrentToken(reader);
  }
  assert.equal(writer.errorString, '');
  return writer.toString();
}

describe('writeCurrentToken', () => {
  it('copies a document', () => {
    const prolog = '<?xml version="1.0" standalone="no"?><!DOCTYPE a SYSTEM "a.dtd"><?p d?>';
    const text = `${prolog}<a xmlns="u" xmlns:p="u" p:x="&#10;"><p:b/><c xmlns=""><![CDATA[<]]>&e;&lt;</c><!--c--></a>\n`;
    assert.equal(copied(text), text);
  });

  it('copies names as they are when the reader ignores namespaces', () =>
    assert.equal(copied('<a xmlns="u"><b/></a>', { namespaces: false }), '<a xmlns="u"><b/></a>\n'));

  it('gives an element that is copied by itself the declarations that it uses', () => {
    const reader = new XmlStreamReader('<a xmlns="u" xmlns:p="v" xmlns:q="w"><b p:x="1"><c/></b></a>');
    const writer = new XmlStreamWriter();
    for (const type of reader) if (type.endsWith('Element') && reader.name !== 'a') writer.writeCurrentToken(reader);
    assert.equal(writer.toString(), '<b xmlns="u" xmlns:p="v" p:x="1"><c/></b>');
  });
});

describe('any calls of the writer', () => {
  const name = fc.constantFrom('a', 'b', 'a', 'b', 'p:a', 'q:a', 'n1:a', 'xml:a', 'xmlns', 'xmlns:p', 'é', '1');
  const uri = fc.constantFrom('', 'u', 'v', 'http://www.w3.org/XML/1998/namespace', 'http://www.w3.org/2000/xmlns/');
  const text = fc.constantFrom('', ' ', 'u', ']]>', ']]', '>', '-', '?>', '<&"', '\r', '\x01', '\x85', '😀');
  const call = (method: string, ...given: fc.Arbitrary<unknown>[]) => fc.tuple(fc.constant(method), ...given);
  const calls = fc.oneof(
    ...['writeStartElement', 'writeEmptyElement'].flatMap((method) => [call(method, name), call(method, uri, name)]),
    ...['writeCharacters', 'writeCDATA', 'writeComment'].map((method) => call(method, text)),
    call('writeAttribute', name, text),
    call('writeAttribute', uri, name, text),
    call('writeNamespace', uri, fc.constantFrom('p', 'q', 'n1', 'xml', '', undefined)),
    call('writeProcessingInstruction', name, text),
    call('writeEntityReference', fc.constantFrom('amp', 'e')),
    call('writeEndElement'),
  );

  it('give a well-formed document or an error', () => {
    const versions = fc.constantFrom('1.0', '1.1');
    const property = fc.property(
      fc.array(calls, { maxLength: 5 }),
      versions,
      fc.boolean(),
      (calls, version, autoFormatting) => {
        const writer = new XmlStreamWriter({ autoFormatting });
        writer.writeStartDocument(version);
        writer.writeStartElement('root');
        for (const [method, ...given] of calls) writer[method](...given);
        writer.writeEndDocument();
        if (!writer.hasError) assert.deepEqual(check(parse(writer.toString())), []);
      },
    );
    fc.assert(property, RUNS);
  });
});
