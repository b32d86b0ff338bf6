import assert from 'node:assert/strict';
import { Readable } from 'node:stream';
import { XmlStreamReader } from '../../src';
import { content, cut, readChunks, readerError, show, withFiles } from './support';

/** A reader on the first start tag of this name. */
function on(name: string, text: string, options?) {
  const reader = new XmlStreamReader(text, options);
  while (reader.name !== name && !reader.atEnd) reader.readNext();
  return reader;
}

describe('XmlStreamReader', () => {
  it('reads every kind of token', () => {
    const reader = new XmlStreamReader(
      '<?xml version="1.0"?> <!DOCTYPE a SYSTEM "d"><!--c--><a x="1">t<![CDATA[<]]>&e;<?p d?></a>\n',
    );
    const tokens = ['StartDocument', 'DTD', '<!--c-->', '<a x=1>', 't', '[<]', '&e;', '<?p d?>', '</a>', 'EndDocument'];
    assert.deepEqual(
      Array.from(reader, () => show(reader)),
      tokens,
    );
    assert.deepEqual([reader.atEnd, reader.hasError, reader.error], [true, false, undefined]);
  });

  it('describes the declaration and the DTD', () => {
    const reader = on(
      'a',
      `<?xml version="1.1" encoding="UTF-8" standalone="yes"?>
      <!DOCTYPE a PUBLIC "p" "s" [<!NOTATION n SYSTEM "v"><!ENTITY e SYSTEM "f" NDATA n>]><a/>`,
    );
    assert.deepEqual(
      [reader.documentVersion, reader.documentEncoding, reader.isStandaloneDocument],
      ['1.1', 'UTF-8', true],
    );
    assert.deepEqual([reader.dtdName, reader.dtdPublicId, reader.dtdSystemId], ['a', 'p', 's']);
    assert.deepEqual(reader.entityDeclarations, [
      { name: 'e', publicId: '', systemId: 'f', value: '', notationName: 'n' },
    ]);
    assert.deepEqual(reader.notationDeclarations, [{ name: 'n', publicId: '', systemId: 'v' }]);
  });

  it('resolves namespaces, unless they are off', () => {
    const text = '<a xmlns="d" xmlns:p="u"><p:b xmlns:p="v" p:x="1" y="2"/><p:b/></a>';
    assert.deepEqual(content(text), [
      '<{d}a>',
      '<{v}p:b {v}p:x=1 y=2>',
      '</{v}p:b>',
      '<{u}p:b>',
      '</{u}p:b>',
      '</{d}a>',
    ]);
    const reader = on('b', text);
    assert.deepEqual(
      [reader.attribute('p:x'), reader.attribute('v', 'x'), reader.attribute('', 'y'), reader.attribute('x')],
      ['1', '1', '2', undefined],
    );
    assert.deepEqual([reader.namespaceDeclarations, reader.path], [[{ prefix: 'p', namespaceUri: 'v' }], '/a/p:b']);
    assert.deepEqual(content('<a:b:c xmlns:a=""/>', { namespaces: false }), ['<a:b:c xmlns:a=>', '</a:b:c>']);
  });

  it('normalises line ends and values, and supplies defaults', () => {
    assert.deepEqual(content('<a x="1\r\n\t&#10;">\r\n\r&#13;</a>'), ['<a x=1  \n>', '\n\n\r', '</a>']);
    assert.deepEqual(content('<?xml version="1.1"?><a>\r\x85\u2028&#1;</a>'), ['<a>', '\n\n\x01', '</a>']);
    const subset = '<!ENTITY e "&#13;&#10;"><!ATTLIST a n NMTOKENS #IMPLIED d CDATA "&e;">';
    assert.deepEqual(content(`<!DOCTYPE a [${subset}]><a n=" 1  2 ">&e;</a>`), ['<a n=1 2 d=  >', '\r\n', '</a>']);
  });

  it('expands entities, and external ones only through a resolver', () => {
    const text = '<!DOCTYPE a [<!ENTITY t "T"><!ENTITY m "<b>&t;</b>"><!ENTITY x SYSTEM "x">]><a>1&t;2&m;&x;</a>';
    assert.deepEqual(content(text), ['<a>', '1T2', '<b>', 'T', '</b>', '&x;', '</a>']);
    assert.equal(content(text, withFiles({ x: Buffer.from('<?xml encoding="latin1"?>é\r', 'latin1') }))[5], 'é\n');
  });

  it('tells white space from text', () => {
    const reader = new XmlStreamReader('<a>\n  <b> x</b>\t<b>&#32;</b></a>');
    const answers = Array.from(reader, (type) => (type === 'Characters' ? [reader.isWhitespace] : [])).flat();
    assert.deepEqual(answers, [true, false, true, true]);
  });

  it('gives the place of tokens and errors', () => {
    const reader = on('b', '<a>\r\n  <b/></a>');
    assert.deepEqual(
      [reader.tokenStart, reader.tokenEnd, reader.characterOffset, reader.lineNumber, reader.columnNumber],
      [7, 11, 11, 2, 7],
    );
    const { message, kind, code } = readerError('<a>\n<b></c>', { uri: 'f.xml' })!;
    assert.deepEqual(
      [message, kind, code],
      ['f.xml:2:6: </c> does not match <b>. Write </b>.', 'NotWellFormed', 'mismatched-end-tag'],
    );
  });

  it('checks a tag that it expected as closely as any other', () => {
    assert.equal(readerError('<a><b/><b/><b x="1" x="2"/></a>')!.code, 'duplicate-attribute');
    assert.equal(readerError('<a><c xmlns:p="u"><p:b/></c><c><p:b/></c></a>')!.code, 'unbound-prefix');
    assert.deepEqual(content('<a><b/><b/><bb/></a>').slice(-3), ['<bb>', '</bb>', '</a>']);
  });

  it('goes on when more data cures a premature end', () => {
    const reader = new XmlStreamReader();
    reader.addData('<a><b x="1');
    assert.deepEqual([[...reader], reader.error], [['StartDocument', 'StartElement'], 'PrematureEndOfDocument']);
    reader.addData('">one');
    assert.deepEqual([reader.atEnd, reader.readNextStartElement(), reader.readElementText()], [false, true, '']);
    reader.addData('<!---->two</b>');
    assert.equal(reader.readElementText(), 'onetwo');
    reader.end();
    assert.deepEqual([[...reader], reader.error], [['Invalid'], 'PrematureEndOfDocument']);
    assert.throws(() => reader.addData('</a>'), /has ended/);
    reader.clear();
    reader.addData('<c/>');
    assert.deepEqual([reader.readNextStartElement(), reader.name], [true, 'c']);
  });

  it('gives a long token as soon as it is whole', () => {
    const long = 'x'.repeat(100_000);
    for (const token of [`<!--${long}-->`, `<![CDATA[${long}]]>`, `<?p ${long}?>`, `<b c="${long}">`]) {
      const reader = new XmlStreamReader();
      let count = 0;
      for (const chunk of cut(`<a>${token}`, [7])) count += (reader.addData(chunk), [...reader].length);
      assert.equal(count, 3);
    }
  });

  it('keeps prefixes right in a stream of ever new names', () => {
    const many = Array.from({ length: 3000 }, (_, i) => `<p${i}:b xmlns:p${i}="u"/>`).join('');
    const tokens = readChunks(cut(`<q:a xmlns:q="v">${many}<p1:b xmlns:p1="w"/></q:a>`, [4096]));
    assert.deepEqual(tokens.slice(-3), ['</{w}p1:b>', '</{v}q:a>', 'EndDocument']);
  });

  it('has helpers for descending into elements', () => {
    const text = '<a><b>1<c>2</c>3</b><d/></a>';
    assert.equal(on('b', text).readElementText('IncludeChildElements'), '123');
    assert.equal(on('b', text).readElementText('SkipChildElements'), '13');
    const strict = on('b', text);
    assert.deepEqual([strict.readElementText(), strict.error], ['', 'UnexpectedElement']);
    const reader = on('b', text);
    reader.skipCurrentElement();
    assert.deepEqual([reader.readNextStartElement(), reader.name, reader.readNextStartElement()], [true, 'd', false]);
    reader.raiseError('No d.');
    assert.deepEqual([reader.readNext(), reader.error, reader.errorString], ['Invalid', 'Custom', 'No d.']);
  });

  it('reads Node and web streams', async () => {
    const chunks = () => Readable.from(cut(Buffer.from('<a><s><x/></s><b>é<!---->t</b></a>'), [2]));
    for (const stream of [
      chunks(),
      Readable.toWeb(chunks()),
      { getReader: () => Readable.toWeb(chunks()).getReader() },
    ]) {
      const reader = new XmlStreamReader(stream);
      const seen: string[] = [];
      for await (const type of reader) {
        if (type === 'StartElement' && reader.name === 's') await reader.skipCurrentElementAsync();
        seen.push(type === 'StartElement' && reader.name === 'b' ? await reader.readElementTextAsync() : show(reader));
      }
      assert.deepEqual(seen, ['StartDocument', '<a>', '</s>', 'ét', '</a>', 'EndDocument']);
    }
  });

  it('does not let a synchronous helper lose the rest of a stream', async () => {
    const reader = new XmlStreamReader(Readable.from(['<a>one', 'two</a>']));
    await reader.readNextStartElementAsync();
    assert.throws(() => reader.readElementText(), /ends in Async/);
  });

  it('closes a stream when the loop is left', async () => {
    const stream = Readable.from(['<a>', '<b/>', '</a>']);
    for await (const type of new XmlStreamReader(stream)) if (type === 'StartElement') break;
    assert.ok(stream.destroyed);
  });

  it('closes a stream after a mistake in the document, and after a chunk that is not text', async () => {
    const broken = Readable.from(['<a>', '</b>', '<c/>', '<d/>']);
    const types: string[] = [];
    for await (const type of new XmlStreamReader(broken)) types.push(type);
    assert.deepEqual([types, broken.destroyed], [['StartDocument', 'StartElement', 'Invalid'], true]);

    const objects = Readable.from(['<a>', {}, '<c/>', '</a>']);
    await assert.rejects(async () => {
      for await (const type of new XmlStreamReader(objects)) assert.notEqual(type, 'Invalid');
    }, /string or as bytes, not as object/);
    assert.ok(objects.destroyed);
  });

  it('gives no more tokens from an iterator that was closed', async () => {
    const tokens = new XmlStreamReader(Readable.from(['<a>', '</a>']))[Symbol.asyncIterator]();
    await tokens.next();
    await tokens.return?.();
    assert.deepEqual(await tokens.next(), { done: true, value: undefined });
  });

  it('passes on the failure of a stream', async () => {
    function* failing() {
      yield '<a>';
      throw new Error('The disk is gone.');
    }
    await assert.rejects(async () => {
      for await (const type of new XmlStreamReader(Readable.from(failing()))) assert.notEqual(type, 'Invalid');
    }, /The disk is gone/);
  });

  it('refuses what is neither text nor bytes', () => {
    assert.throws(() => new XmlStreamReader(5 as never), /string or as bytes, not as number/);
  });
});
