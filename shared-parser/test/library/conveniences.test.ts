import assert from 'node:assert/strict';
import { decodeXml, parseDocument, SaxReader, XmlError, XmlStreamReader } from '../../src/index';

describe('the tests of a token', () => {
  it('are true for their own type alone', () => {
    const reader = new XmlStreamReader('<!DOCTYPE a SYSTEM "a.dtd"><!--c--><?p?><a>t&e;</a>');
    const tests =
      'StartDocument DTD Comment ProcessingInstruction StartElement Characters EntityReference EndElement EndDocument';
    const holding = () => tests.split(' ').filter((type) => reader[`is${type}`]);
    assert.deepEqual(holding(), []);
    assert.equal(Array.from(reader, () => holding().join('+')).join(' '), tests);
  });
});

describe('multipleRoots', () => {
  const LOG = '<a xmlns="urn:a">1</a>\n<!-- c --><a>2</a><b/>';
  const options = { multipleRoots: true };
  const namesOf = (reader) =>
    Array.from(reader, () => (reader.isStartElement ? `{${reader.namespaceUri}}${reader.name}` : '')).join('');

  it('reads each root with its own namespaces, however the text is cut, and after clear', () => {
    const reader = new XmlStreamReader(LOG, options);
    assert.equal(namesOf(reader), '{urn:a}a{}a{}b');
    assert.ok(reader.isEndDocument);
    reader.clear();
    assert.equal([...LOG].map((chunk) => (reader.addData(chunk), namesOf(reader))).join(''), '{urn:a}a{}a{}b');
    reader.end();
    assert.equal([...reader].at(-1), 'EndDocument');
  });

  it('takes an empty log, and keeps every other rule', () => {
    const codeOf = (text, given = options) => {
      const reader = new XmlStreamReader(text, given);
      namesOf(reader);
      return reader.exception?.code;
    };
    assert.equal(codeOf(''), undefined);
    assert.equal(codeOf(LOG, { multipleRoots: false }), 'multiple-roots');
    assert.equal(codeOf('<a/>x<a/>'), 'text-outside-root');
    assert.equal(codeOf('<a/><a>'), 'unclosed-element');
    assert.equal(codeOf('<p:a xmlns:p="u"/><p:a/>'), 'unbound-prefix');
  });

  it('holds for SAX, and not for the DOM', () => {
    const names: string[] = [];
    assert.ok(
      new SaxReader({ ...options, contentHandler: { startElement: (_, name) => names.push(name) } }).parse(LOG),
    );
    assert.deepEqual(names, ['a', 'a', 'b']);
    assert.throws(() => parseDocument(LOG, options as object), { code: 'multiple-roots' });
  });
});

describe('SAX properties', () => {
  it('set the handlers, and tell the version during a parse', () => {
    const seen: unknown[] = [];
    const reader = new SaxReader({
      contentHandler: { startDocument: () => seen.push(reader.getProperty('document-xml-version')) },
    });
    reader.setProperty('http://xml.org/sax/properties/lexical-handler', { comment: (text) => seen.push(text) });
    reader.setProperty('declaration-handler', { elementDecl: (name) => seen.push(name) });
    reader.parse('<?xml version="1.1"?><!DOCTYPE a [<!ELEMENT a EMPTY>]><!--c--><a/>');
    reader.parse('<a/>');
    assert.deepEqual(seen, ['1.1', 'a', 'c', '1.0']);
    assert.equal(reader.getProperty('lexical-handler'), reader.lexicalHandler);
    assert.equal(reader.getProperty('document-xml-version'), undefined);
  });

  it('refuse what is unknown or read-only', () => {
    const reader = new SaxReader();
    assert.deepEqual([reader.hasProperty('lexical-handler'), reader.hasProperty('dom-node')], [true, false]);
    assert.throws(() => reader.getProperty('dom-node'), RangeError);
    assert.throws(() => reader.setProperty('document-xml-version', {}), /only be read/);
  });
});

describe('insertAfter', () => {
  it('inserts or moves a node, and appends without a reference', () => {
    const document = parseDocument('<r><a/><b/><c/></r>');
    const root = document.documentElement!;
    const [a, b, c] = root.childNodes;
    const after = (node, reference) => (
      root.insertAfter(node, reference),
      [...root.childNodes].map((n) => n.nodeName).join('')
    );
    assert.equal(after(b, a), 'abc');
    assert.equal(after(b, b), 'abc');
    assert.equal(after(a, c), 'bca');
    assert.equal(after(b, null), 'cab');
    const fragment = document.createDocumentFragment();
    for (const name of 'xy') fragment.appendChild(document.createElement(name));
    assert.equal(after(fragment, c), 'cxyab');
    assert.throws(() => after(a, document.createElement('z')), { name: 'NotFoundError' });
  });
});

describe('decodeXml', () => {
  it('gives the text and its encoding', () => {
    const utf16 = Uint8Array.from(Buffer.from('\ufeff<é/>', 'utf16le'));
    assert.deepEqual(decodeXml(utf16.buffer), { text: '<é/>', encoding: 'UTF-16LE', hasBom: true });
    assert.match(
      decodeXml(Buffer.from('<?xml version="1.0" encoding="windows-1252"?><a>\x80</a>', 'latin1')).text,
      /€/,
    );
  });

  it('throws the error of the readers', () => {
    const decode = () => decodeXml(Buffer.from('<a>\n \xff</a>', 'latin1'), { uri: 'a.xml' });
    assert.throws(decode, XmlError);
    assert.throws(decode, { code: 'invalid-encoding', message: /^a\.xml:2:2: / });
  });
});
