import assert from 'node:assert/strict';
import { SaxReader, XmlError } from '../../src';

/** A reader that writes down the calls of every handler, and stops at the one named `stopAt`. */
function recording(stopAt?: string) {
  const calls: string[] = [];
  const describe = (given) =>
    given?.getValue
      ? [...given].map(({ qName, type, value }) => `${qName}:${type}=${value}`).join(' ')
      : (given?.line ?? given);
  const record =
    (method: string) =>
    (...given) => {
      if (method !== 'setDocumentLocator') calls.push(`${method}(${given.map(describe).join()})`);
      return method !== stopAt;
    };
  const handler = new Proxy({}, { get: (_, method: string) => record(method) });
  const handlers = {
    contentHandler: handler,
    errorHandler: handler,
    dtdHandler: handler,
    declHandler: handler,
    lexicalHandler: handler,
  };
  return { calls, reader: new SaxReader(handlers) };
}

function events(text: string, features: Record<string, boolean> = {}) {
  const { calls, reader } = recording();
  for (const [name, value] of Object.entries(features)) reader.setFeature(name, value);
  assert.ok(reader.parse(text));
  return calls.slice(1, -1).join(' ');
}

describe('SaxReader', () => {
  it('reports content, with prefix mappings around their element', () => {
    assert.equal(
      events('<p:a xmlns:p="u" x="1">t<![CDATA[c]]><!--m--><?i d?></p:a>'),
      'startPrefixMapping(p,u) startElement(u,a,p:a,x:CDATA=1) characters(t) startCDATA() characters(c) endCDATA() ' +
        'comment(m) processingInstruction(i,d) endElement(u,a,p:a) endPrefixMapping(p)',
    );
  });

  it('reports the DTD, entities and ignorable white space', () => {
    const subset = `<!ELEMENT a (b | c)*><!ATTLIST a k (x|y) "x" k ID #IMPLIED><!ENTITY % p ""><!ENTITY e "<b/>">
      <!NOTATION n PUBLIC "np"><!ENTITY u SYSTEM "us" NDATA n><!ENTITY x SYSTEM "xs">`;
    assert.equal(
      events(`<!DOCTYPE a SYSTEM "d" [${subset}]><a> &e;&x;</a>`),
      'startDTD(a,,d) elementDecl(a,(b|c)*) attributeDecl(a,k,(x|y),,x) warning(2) internalEntityDecl(%p,) ' +
        'internalEntityDecl(e,<b/>) notationDecl(n,np,) unparsedEntityDecl(u,,us,n) externalEntityDecl(x,,xs) ' +
        'skippedEntity([dtd]) endDTD() startElement(,a,a,k:NMTOKEN=x) ignorableWhitespace( ) startEntity(e) ' +
        'startElement(,b,b,) endElement(,b,b) endEntity(e) skippedEntity(x) endElement(,a,a)',
    );
  });

  it('has the two namespace features, and refuses to run with neither', () => {
    const text = '<p:a xmlns:p="u"/>';
    assert.match(
      events(text, { 'http://xml.org/sax/features/namespace-prefixes': true }),
      /startElement\(u,a,p:a,xmlns:p:CDATA=u\)/,
    );
    assert.equal(
      events(text, { namespaces: false, 'namespace-prefixes': true }),
      'startElement(,,p:a,xmlns:p:CDATA=u) endElement(,,p:a)',
    );
    assert.throws(() => events(text, { namespaces: false }), /cannot both be false/);
    assert.throws(() => events(text, { validation: true }), /no feature validation/);
  });

  it('stops when a handler returns false, also between chunks', () => {
    const { calls, reader } = recording('startElement');
    assert.deepEqual(
      [reader.parse('<a><b', true), reader.parseContinue('/></a>'), reader.parseContinue()],
      [false, false, false],
    );
    assert.deepEqual(calls, ['startDocument()', 'startElement(,a,a,)']);
  });

  it('gives a mistake to fatalError, or else throws it', () => {
    const { calls, reader } = recording();
    assert.deepEqual(
      [reader.parseContinue('<a>\n'), reader.parseContinue(), ...calls.slice(-2)],
      [true, false, 'fatalError(2)', 'endDocument()'],
    );
    assert.throws(() => new SaxReader().parse('<a>'), XmlError);
  });

  it('keeps the locator current, and looks attributes up', () => {
    const seen: unknown[] = [];
    let locator;
    const contentHandler = {
      setDocumentLocator: (given) => (locator = given),
      startElement: (_uri, _local, _name, given) =>
        seen.push([
          locator.systemId,
          locator.lineNumber,
          given.getValue('u', 'x'),
          given.getQName(0),
          given.getIndex('y'),
        ]),
    };
    new SaxReader({ contentHandler, uri: 'f' }).parse('<a xmlns:p="u">\n<b p:x="1"/></a>');
    assert.deepEqual(seen, [
      ['f', 1, null, null, -1],
      ['f', 2, '1', 'p:x', -1],
    ]);
  });

  it('gives the resolver absolute addresses, but no remote one that holds the text of a file', () => {
    const asked: string[] = [];
    const dtd = `<!ENTITY % s SYSTEM "secret"><!ENTITY % b "<!ENTITY &#37; l SYSTEM 'https://example.org/%s;'>">%b;%l;`;
    const resolveEntity = (_publicId, address: string) => (asked.push(address), address.endsWith('.dtd') ? dtd : 'key');
    new SaxReader({ uri: 'file:///x/f.xml', entityResolver: { resolveEntity } }).parse(
      '<!DOCTYPE a SYSTEM "d/a.dtd"><a/>',
    );
    assert.deepEqual(asked, ['file:///x/d/a.dtd', 'file:///x/d/secret']);
  });
});
