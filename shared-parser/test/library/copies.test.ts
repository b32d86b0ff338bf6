import assert from 'node:assert/strict';
import { parseDocument, XmlStreamReader, XmlStreamWriter } from '../../src';

const XSI = 'xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"';
const inRoot = (child: string) => `<r xmlns="urn:d" xmlns:p="urn:p" xmlns:q="urn:q" ${XSI}>${child}</r>`;

const COPIES = {
  serialised: (source: string) => parseDocument(source).documentElement!.firstChild!.toString(),
  'copied token by token'(source: string) {
    const [reader, writer] = [new XmlStreamReader(source), new XmlStreamWriter()];
    reader.readNextStartElement();
    while (reader.readNext() !== 'EndElement' || reader.name !== 'r') writer.writeCurrentToken(reader);
    return writer.toString();
  },
};
const declarations = (text: string) => (text.match(/xmlns(?::[pq])?="[^"]*"/g) ?? []).sort().join(' ');

for (const [how, copy] of Object.entries(COPIES)) {
  describe(`a child that is ${how}`, () => {
    for (const [child, expected] of [
      ['<a xsi:type="p:T"/>', 'xmlns:p="urn:p" xmlns="urn:d"'],
      ['<a><b xsi:type=" p:T "/></a>', 'xmlns:p="urn:p" xmlns="urn:d"'],
      ['<q:a xsi:type="T"/>', 'xmlns:q="urn:q" xmlns="urn:d"'],
      ['<p:a xsi:type="p:T"/>', 'xmlns:p="urn:p"'],
      ['<q:a p:b="p:T"/>', 'xmlns:p="urn:p" xmlns:q="urn:q"'],
      ['<q:a select="p:b/p:c"/>', 'xmlns:p="urn:p" xmlns:q="urn:q"'],
      ['<q:a xmlns:p="urn:own" xsi:type="p:T"/>', 'xmlns:p="urn:own" xmlns:q="urn:q"'],
      ['<q:a href="http://h/" at="top:left"/>', 'xmlns:q="urn:q"'],
    ]) {
      it(`declares just what ${child} uses`, () => {
        const text = copy(inRoot(child));
        assert.equal(declarations(text), expected, text);
        assert.equal(parseDocument(text).documentElement!.localName, 'a');
      });
    }
  });
}

describe('a serialised child with a qualified name as its text', () => {
  it('declares the prefix', () =>
    assert.equal(declarations(COPIES.serialised(inRoot('<q:a>p:Fault</q:a>'))), 'xmlns:p="urn:p" xmlns:q="urn:q"'));
});
