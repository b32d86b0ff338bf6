import assert from 'node:assert/strict';
import { Writable } from 'node:stream';
import { escapeXml, unescapeXml } from '../src/stream/writer/escape';
import { XmlStreamWriter, type XmlStreamWriterOptions } from '../src/stream/writer/writer';

type Calls = (writer: XmlStreamWriter) => void;
const XML = 'http://www.w3.org/XML/1998/namespace';
const XMLNS = 'http://www.w3.org/2000/xmlns/';

function run(calls: Calls, options?: XmlStreamWriterOptions) {
  const writer = new XmlStreamWriter(options);
  calls(writer);
  return writer;
}

function writes(calls: Calls, expected: string, options?: XmlStreamWriterOptions) {
  const writer = run(calls, options);
  assert.equal(writer.toString(), expected);
  assert.equal(writer.errorString, '');
}

function refuses(calls: Calls, error: string, left: string, options?: XmlStreamWriterOptions) {
  const writer = run(calls, options);
  assert.deepEqual([writer.toString(), writer.hasError, writer.error], [left, true, error]);
  assert.notEqual(writer.errorString, '');
}

/** Makes the calls inside `<a>`. */
const inA =
  (...calls: Calls[]): Calls =>
  (w) =>
    w.element('a', () => calls.forEach((call) => call(w)));

describe('XmlStreamWriter', () => {
  it('writes every kind of node, and closes what is open at the end', () => {
    const calls: Calls = (w) => {
      w.writeStartDocument('1.0', false);
      w.writeDTD('<!DOCTYPE a [<!ENTITY e "v">]>');
      w.writeProcessingInstruction('go', 'far');
      w.writeStartElement('a');
      w.writeAttributes({ x: '1', y: '2' });
      w.writeEmptyElement('b');
      w.writeAttribute('z', '3');
      w.writeTextElement('c', '');
      w.writeComment(' note ');
      w.writeStartElement('d');
      w.writeCDATA('<&');
      w.writeEntityReference('e');
      w.writeEndDocument();
    };
    const prolog = '<?xml version="1.0" standalone="no"?><!DOCTYPE a [<!ENTITY e "v">]><?go far?>';
    writes(calls, `${prolog}<a x="1" y="2"><b z="3"/><c></c><!-- note --><d><![CDATA[<&]]>&e;</d></a>\n`);
  });

  it('can be looked at half-way without effect', () => {
    const writer = run((w) => w.writeStartElement('urn:u', 'a'));
    assert.equal(writer.toString(), '<n1:a xmlns:n1="urn:u">');
    writer.writeAttribute('x', '1');
    writer.writeEndElement();
    assert.equal(writer.toString(), '<n1:a xmlns:n1="urn:u" x="1"/>');
  });

  it('escapes what a reader would take for markup or normalise', () => {
    const text = `<&>"'\t\n\r😀`;
    const calls = inA(
      (w) => w.writeAttribute('x', text),
      (w) => w.writeCharacters(text),
    );
    writes(calls, `<a x="&lt;&amp;&gt;&quot;'&#9;&#10;&#13;😀">&lt;&amp;&gt;"'\t\n&#13;😀</a>`);
  });

  it('splits CDATA around ]]> and around what needs a reference', () => {
    const cdata = (text: string) => inA((w) => w.writeCDATA(text));
    writes(cdata('x]]>y'), '<a><![CDATA[x]]]]><![CDATA[>y]]></a>');
    writes(cdata('x\ré'), '<a><![CDATA[x]]>&#13;<![CDATA[]]>&#xE9;<![CDATA[]]></a>', { encoding: 'ascii' });
    refuses(cdata(']]\0>'), 'InvalidCharacter', '<a><![CDATA[]]]]><![CDATA[>]]></a>');
  });

  it('writes the control characters of XML 1.1 as references', () => {
    const calls: Calls = (w) => (w.writeStartDocument('1.1'), w.writeTextElement('a', '\x01\x85\u2028'));
    writes(calls, '<?xml version="1.1"?><a>&#1;&#x85;&#x2028;</a>');
  });

  it('writes fragments when asked', () => {
    const calls: Calls = (w) => (w.writeEmptyElement('a'), w.writeEntityReference('e'), w.writeEmptyElement('b'));
    writes(calls, '<a/>&e;<b/>', { fragment: true, autoFormatting: true });
  });

  describe('namespaces', () => {
    const empty = (uri: string, name: string) => (w: XmlStreamWriter) => w.writeEmptyElement(uri, name);

    it('makes up prefixes, for as long as they are in scope', () => {
      const calls: Calls = (w) =>
        w.element('u', 'a', () => {
          w.writeAttribute('v', 'x', '1');
          w.writeEmptyElement('w', 'b');
          w.writeEmptyElement('w', 'c');
          w.writeTextElement('v', 'd', 't');
        });
      const children = '<n3:b xmlns:n3="w"/><n4:c xmlns:n4="w"/><n2:d>t</n2:d>';
      writes(calls, `<n1:a xmlns:n1="u" xmlns:n2="v" n2:x="1">${children}</n1:a>`);
    });

    it('takes declarations before or after the start of the element', () => {
      writes((w) => (w.writeNamespace('u', 'p'), w.writeEmptyElement('u', 'a')), '<p:a xmlns:p="u"/>');
      writes((w) => (w.writeEmptyElement('u', 'a'), w.writeDefaultNamespace('u')), '<a xmlns="u"/>');
      writes((w) => (w.writeEmptyElement('p:a'), w.writeAttribute(XMLNS, 'p', 'u')), '<p:a xmlns:p="u"/>');
      writes((w) => (w.writeNamespace('u'), w.writeEmptyElement('u', 'a')), '<n1:a xmlns:n1="u"/>');
    });

    it('gives an attribute a prefix although its namespace is the default', () => {
      const calls = inA((w) => (w.writeDefaultNamespace('u'), w.writeAttribute('u', 'x', '1')));
      writes(calls, '<a xmlns="u" xmlns:n1="u" n1:x="1"/>');
    });

    it('leaves the default namespace for an element in none', () =>
      writes(
        inA((w) => w.writeDefaultNamespace('u'), empty('', 'b')),
        '<a xmlns="u"><b xmlns=""/></a>',
      ));

    it('keeps a prefix that is wished for, unless the tag needs it', () => {
      const calls: Calls = (w) => (w.writeEmptyElement('u', 'p:a'), w.writeAttribute('v', 'p:x', '1'));
      writes(calls, '<p:a xmlns:p="u" xmlns:n1="v" n1:x="1"/>');
    });

    it('grants no prefix that the tag undeclares', () => {
      const calls = inA((w) => (w.writeNamespace('', 'p'), w.writeAttribute('v', 'p:x', '')));
      writes(
        (w) => (w.writeStartDocument('1.1'), calls(w)),
        '<?xml version="1.1"?><a xmlns:p="" xmlns:n1="v" n1:x=""/>',
      );
    });

    it('uses no prefix that is hidden or taken', () => {
      const calls = inA(
        (w) => w.writeNamespace('u', 'n1'),
        empty('u', 'b'),
        (w) => w.writeNamespace('v', 'n1'),
      );
      writes(calls, '<a xmlns:n1="u"><n2:b xmlns:n2="u" xmlns:n1="v"/></a>');
    });

    it('keeps the rules for xml and xmlns', () => {
      writes(
        inA((w) => w.writeAttribute(XML, 'lang', 'en')),
        '<a xml:lang="en"/>',
      );
      for (const [uri, prefix] of [
        ['u', 'xml'],
        ['u', 'xmlns'],
        [XML, 'p'],
        [XML, ''],
        [XMLNS, 'p'],
        ['', 'p'],
      ]) {
        refuses(
          inA((w) => w.writeNamespace(uri, prefix)),
          'NotWellFormed',
          '<a/>',
        );
      }
    });

    it('can be turned off', () => writes((w) => w.writeEmptyElement('p:q:a'), '<p:q:a/>', { namespaces: false }));
  });

  describe('auto-formatting', () => {
    const auto = { autoFormatting: true };
    const nested = inA((w) => w.element('b', () => w.writeTextElement('c', 't')));

    it('indents by four spaces, or as told', () => {
      writes(nested, '<a>\n    <b>\n        <c>t</c>\n    </b>\n</a>', auto);
      const tabs = { ...auto, autoFormattingIndent: -1, lineEnd: '\r\n' } as const;
      writes(nested, '<a>\r\n\t<b>\r\n\t\t<c>t</c>\r\n\t</b>\r\n</a>', tabs);
    });

    it('gives the prolog lines of its own', () => {
      const calls: Calls = (w) => (w.writeStartDocument(), w.writeComment('c'), inA()(w), w.writeEndDocument());
      writes(calls, '<?xml version="1.0"?>\n<!--c-->\n<a/>\n', auto);
    });

    it('stays out of mixed content, even where the text comes last', () => {
      const calls = inA((w) => w.element('p', () => (nested(w), w.writeCharacters('!'), nested(w))));
      const inner = '<a><b><c>t</c></b></a>';
      const expected = `<a>\n    <p>${inner}!${inner}</p>\n</a>`;
      writes(calls, expected, auto);
      const chunks: string[] = [];
      run(calls, { ...auto, output: (chunk: string) => chunks.push(chunk) });
      assert.equal(chunks.join(''), expected);
    });

    it('stays out of xml:space="preserve"', () => {
      const calls = inA((w) => w.writeAttribute('xml:space', 'preserve'), nested);
      writes(calls, '<a xml:space="preserve"><a><b><c>t</c></b></a></a>', auto);
    });

    it('holds back a bounded amount from a callback', () => {
      let received = 0;
      const writer = new XmlStreamWriter({ ...auto, output: (chunk: string) => (received += chunk.length) });
      writer.writeStartElement('a');
      for (let i = 0; i < 50_000; i++) writer.writeTextElement('row', '0123456789');
      assert.ok(received > 50_000 * 26 - 200_000);
    });

    it('writes linear output at any depth', () => {
      const writer = new XmlStreamWriter(auto);
      for (let i = 0; i < 50_000; i++) writer.writeStartElement('a');
      writer.writeEndDocument();
      assert.ok(writer.toString().length < 50_000 * 7 + 300_000);
    });
  });

  describe('errors', () => {
    const cases: [string, Calls, string, string][] = [
      ['an illegal character', (w) => w.writeCharacters('x\0\ud800y'), 'InvalidCharacter', '<a>xy</a>'],
      ['a wrong element name', (w) => w.writeTextElement('b c', 't'), 'InvalidCharacter', '<a></a>'],
      ['a wrong attribute name', (w) => w.writeAttribute('x="', ''), 'InvalidCharacter', '<a/>'],
      ['-- in a comment', (w) => w.writeComment('x--y'), 'InvalidCharacter', '<a/>'],
      ['- at the end of a comment', (w) => w.writeComment('x-'), 'InvalidCharacter', '<a/>'],
      ['?> in an instruction', (w) => w.writeProcessingInstruction('p', '?>'), 'InvalidCharacter', '<a/>'],
      ['the target xml', (w) => w.writeProcessingInstruction('XML'), 'NotWellFormed', '<a/>'],
      ['a late declaration', (w) => w.writeStartDocument(), 'NotWellFormed', '<a/>'],
      ['a late DOCTYPE', (w) => w.writeDTD('<!DOCTYPE a>'), 'NotWellFormed', '<a/>'],
      ['a late attribute', (w) => (w.writeCharacters('t'), w.writeAttribute('x', '')), 'NotWellFormed', '<a>t</a>'],
      ['a second x', (w) => (w.writeAttribute('x', '1'), w.writeAttribute('x', '2')), 'NotWellFormed', '<a x="1"/>'],
      ['an unbound prefix', (w) => w.writeAttribute('p:x', ''), 'NotWellFormed', '<a/>'],
      ['an undeclared entity', (w) => w.writeEntityReference('e'), 'NotWellFormed', '<a></a>'],
      ['an end too many', (w) => w.writeEndElement(), 'NotWellFormed', '<a/>'],
      ['a second root', (w) => (w.writeEndElement(), w.writeStartElement('b')), 'NotWellFormed', '<a/>'],
      ['text after the root', (w) => (w.writeEndElement(), w.writeCharacters('t')), 'NotWellFormed', '<a/>'],
      ['an error of the caller', (w) => w.raiseError('No.'), 'Custom', '<a/>'],
    ];
    for (const [what, calls, error, left] of cases) it(`reports ${what}`, () => refuses(inA(calls), error, left));

    it('reports a document without a root', () => refuses((w) => w.writeEndDocument(), 'NotWellFormed', '\n'));

    it('reports a broken DOCTYPE', () => {
      for (const text of ['<!DOCTYPE a [', '<!DOCTYPE a><b/>', 'a'])
        refuses((w) => w.writeDTD(text), 'NotWellFormed', '');
    });

    it('reports a reference that the DTD rules out', () => {
      const doctype = '<!DOCTYPE a [<!ENTITY open "<b>"><!ENTITY loop "&loop;">]>';
      for (const name of ['open', 'loop', 'other']) {
        const calls: Calls = (w) => (w.writeDTD(doctype), w.element('a', () => w.writeEntityReference(name)));
        refuses(calls, 'NotWellFormed', `${doctype}<a></a>`);
      }
    });

    it('stops at the first error when asked', () => {
      const calls = inA((w) => (w.writeCharacters('x'), w.writeCharacters('\0'), w.raiseError('later')));
      refuses(calls, 'InvalidCharacter', '<a>x', { stopWritingOnError: true });
    });
  });

  describe('encodings', () => {
    const hex = (bytes: Uint8Array) => Buffer.from(bytes).toString('hex');

    it('declares the encoding, and writes what it lacks as references', () => {
      const bytes = run((w) => w.writeTextElement('a', 'é€😀'), { encoding: 'latin1' }).toBytes();
      const expected = '<?xml version="1.0" encoding="ISO-8859-1"?><a>é&#x20AC;&#x1F600;</a>';
      assert.equal(Buffer.from(bytes).toString('latin1'), expected);
    });

    it('reports what the encoding lacks where no reference may stand', () => {
      refuses(
        inA((w) => w.writeComment('é')),
        'Encoding',
        '<a/>',
        { encoding: 'ascii' },
      );
      refuses(
        inA((w) => w.writeAttribute('é', '')),
        'Encoding',
        '<a/>',
        { encoding: 'ascii' },
      );
    });

    it('starts UTF-16 with one byte order mark', () => {
      const chunks: string[] = [];
      run((w) => w.writeTextElement('a', ''), { encoding: 'UTF-16', output: (bytes) => chunks.push(hex(bytes)) });
      assert.equal(chunks.join(''), hex(Buffer.from('\ufeff<a></a>', 'utf16le')));
    });

    it('refuses an unknown encoding', () => assert.throws(() => new XmlStreamWriter({ encoding: 'x' }), /not known/));
  });

  describe('streams', () => {
    async function writeRows(writer: XmlStreamWriter, afterEach = () => {}) {
      writer.writeStartElement('a');
      for (let i = 0; i < 2000; i++) {
        writer.writeTextElement('b', 'x'.repeat(93));
        afterEach();
        await writer.drain();
      }
      writer.writeEndDocument();
      await writer.flush();
    }

    it('waits for a slow Node stream', async () => {
      let [received, queued] = [0, 0];
      const output = new Writable({
        write: (chunk, _, done) => setImmediate(() => ((received += chunk.length), done())),
      });
      await writeRows(new XmlStreamWriter({ output }), () => (queued = Math.max(queued, output.writableLength)));
      assert.equal(received, 200_008);
      assert.ok(queued < 100_000);
    });

    it('writes to a web stream, and leaves it unlocked', async () => {
      let received = 0;
      const output = new WritableStream({ write: (chunk) => void (received += chunk.length) });
      await writeRows(new XmlStreamWriter({ output }));
      await output.close();
      assert.equal(received, 200_008);
    });

    it('reports a stream or a callback that fails', async () => {
      const writer = new XmlStreamWriter({ output: new Writable({ write: (_, __, done) => done(new Error('full')) }) });
      await assert.rejects(writeRows(writer), /full/);
      assert.equal(writer.error, 'IO');
      refuses(inA(), 'IO', '', { output: () => assert.fail('closed') });
    });
  });
});

describe('escapeXml and unescapeXml', () => {
  it('undo each other', () => {
    assert.equal(escapeXml(`<a b='"'>&\r\n`), '&lt;a b=&apos;&quot;&apos;&gt;&amp;&#13;\n');
    assert.equal(escapeXml('\t\n', { attribute: true }), '&#9;&#10;');
    assert.equal(unescapeXml('&lt;&amp;amp;&#x1F600;&#65;&other; & '), '<&amp;😀A&other; & ');
  });

  it('refuses what XML cannot hold', () => assert.throws(() => escapeXml('\0'), /U\+0000/));
});
