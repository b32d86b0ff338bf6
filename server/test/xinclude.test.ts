// A book in several files, as its author meets it in the editor and on the command line.
import assert from 'node:assert/strict';
import { pathToFileURL } from 'node:url';
import { Client } from './support/client';
import { folderWith, xylem } from './support/files';

const XI = 'xmlns:xi="http://www.w3.org/2001/XInclude"';
const GRAMMAR = `start = element book { element title { text }, chapter+ }
chapter = element chapter { attribute xml:id { xsd:ID }, (element para { text } | xref)* }
xref = element xref { attribute linkend { xsd:IDREF } }`;
const book = (...hrefs) =>
  `<?xml-model href="book.rnc"?>\n<book ${XI}><title/>\n${hrefs.map((href) => `<xi:include href="${href}"/>\n`).join('')}</book>\n`;
const FILES = {
  'book.rnc': GRAMMAR,
  'book.xml': book('a/one.xml', 'two.xml'),
  'a/one.xml': '<?xml-model href="../book.rnc"?>\n<chapter xml:id="one">\n<xref linkend="two"/>\n</chapter>\n',
  'two.xml': '<chapter xml:id="two">\n<xref linkend="one"/>\n<para/>\n</chapter>\n',
};
const FAULTY = { ...FILES, 'two.xml': FILES['two.xml'].replace('para', 'parra') };

function checked(files, ...args) {
  const { stdout } = xylem(folderWith(files), ['check', '--reporter', 'json', ...args]);
  return JSON.parse(stdout).flatMap(({ file, diagnostics }) =>
    diagnostics.map(
      ({ severity, code, range }) => `${file.replaceAll('\\', '/')}:${range.start.line + 1} ${severity} ${code}`,
    ),
  );
}

describe('XInclude on the command line', () => {
  it('judges each part in its whole, whichever comes first', () => {
    assert.deepEqual(checked(FILES, '--require-schema', 'a/one.xml', 'book.xml', 'two.xml'), []);
    assert.deepEqual(checked(FILES, 'a/one.xml'), []);
    assert.ok(checked({ ...FILES, 'book.xml': book('two.xml') }, 'a/one.xml').length > 0);
  });

  it('shows a mistake at its place, and once on the include', () => {
    const expected = ['book.xml:4 error included-problem', 'two.xml:3 error unexpected-element'];
    assert.deepEqual(checked(FAULTY, 'book.xml'), expected);
    assert.deepEqual(checked(FAULTY, 'two.xml', 'book.xml').sort(), expected);
    const { stdout } = xylem(folderWith({ ...FILES, 'two.xml': '<chapter>' }), ['check', 'two.xml', 'book.xml']);
    assert.equal(
      stdout
        .match(/^\S+\.xml:/gm)
        .sort()
        .join(),
      'book.xml:,two.xml:',
    );
  });

  it('gives one warning for an include that cannot be read', () => {
    const files = { ...FILES, 'book.xml': book('a/one.xml', 'made.xml'), 'only.xml': book('made.xml') };
    assert.deepEqual(checked(files, 'book.xml'), ['book.xml:4 warning unreadable-include']);
    assert.deepEqual(checked(files, 'only.xml', '--require-schema'), ['only.xml:3 error unreadable-include']);
  });

  it('satisfies a schema that declares the include, and a DTD that declares nothing of it', () => {
    const grammar = `namespace xi = "http://www.w3.org/2001/XInclude"
      element book { element title { text }, element xi:include { attribute href { text } }+ }`;
    assert.deepEqual(checked({ ...FILES, 'book.rnc': grammar, 'book.xml': book('two.xml') }, 'book.xml'), []);
    const withDtd = `<!DOCTYPE a [<!ELEMENT a (b)><!ELEMENT b EMPTY>]><a ${XI}><xi:include href="d/b.xml"/></a>`;
    assert.deepEqual(checked({ 'a.xml': withDtd, 'd/b.xml': '<b/>' }, 'a.xml'), []);
  });

  it('takes the document as it is written when told to', () => {
    const files = { ...FILES, 'xylem.json': '{ "validation": { "xinclude": false } }' };
    assert.equal(checked(files, 'book.xml')[0], 'book.xml:3 error unexpected-element');
  });

  it('gives Schematron the assembled document', () => {
    const rules = `<schema xmlns="http://purl.oclc.org/dsdl/schematron"><pattern>
      <rule context="book/chapter"><assert test="para">No para.</assert></rule></pattern></schema>`;
    const files = { ...FILES, 'r.sch': rules, 'book.xml': `<?xml-model href="r.sch"?>${FILES['book.xml']}` };
    const places = checked(files, 'book.xml').map((line) => line.split(' ')[0]);
    assert.deepEqual(places, ['book.xml:3', 'a/one.xml:2']);
  });

  it('takes no text from outside the workspace', () => {
    const folder = folderWith({
      'in/a.xml': `<a ${XI}><xi:include href="../out" parse="text" encoding="utf-8"/></a>`,
      out: 'secret',
    });
    const { status, stdout, stderr } = xylem(`${folder}/in`, ['expand', 'a.xml']);
    assert.deepEqual([status, stdout], [1, '']);
    assert.match(stderr, /within the workspace/);
  });

  it('expands a document, in UTF-8 if its own encoding lacks a character', () => {
    const text = (encoding, content) => `<?xml version="1.0" encoding="${encoding}"?><a ${XI}>${content}</a>`;
    const files = {
      'a.xml': text('US-ASCII', '<xi:include href="t" parse="text" encoding="latin1"/>'),
      t: Buffer.from([0xe9]),
    };
    const { status, stdout } = xylem(folderWith(files), ['expand', 'a.xml']);
    assert.deepEqual([status, stdout], [0, text('UTF-8', 'é')]);
  });
});

describe('XInclude in the editor', () => {
  let client;
  afterEach(() => client.stop());
  const codes = (diagnostics) => diagnostics.map(({ code }) => code).join();
  const until = (uri, expected) => client.diagnostics(uri, (diagnostics) => codes(diagnostics) === expected);

  async function start(files) {
    const root = pathToFileURL(folderWith(files)).href;
    client = await Client.start({ rootUri: root, workspaceFolders: [{ uri: root, name: 'book' }] });
    const open = (name, source = files[name]) => client.open(source, `${root}/${name}`);
    return { root, open };
  }

  it('shows a mistake in a closed part, and follows the edits of an open one', async () => {
    const { root, open } = await start(FAULTY);
    const whole = open('book.xml');
    const [summary] = await until(whole.uri, 'included-problem');
    assert.equal(summary.relatedInformation[0].location.uri, `${root}/two.xml`);
    const closed = await client.next('textDocument/publishDiagnostics', ({ uri }) => uri === `${root}/two.xml`);
    assert.equal(closed.diagnostics[0].range.start.line, 2);
    const part = open('two.xml');
    const diagnostics = await until(part.uri, 'unexpected-element');
    const request = { textDocument: part.textDocument, range: diagnostics[0].range, context: { diagnostics } };
    const [fix] = await client.request('textDocument/codeAction', request);
    assert.equal(client.applied(part.uri, fix.edit), FILES['two.xml']);
    client.replace(part.uri, 'parra', 'para');
    await Promise.all([until(part.uri, ''), until(whole.uri, '')]);
  });

  it('judges an open part in its whole once that is known, and after it is closed', async () => {
    const { open } = await start(FILES);
    const one = open('a/one.xml');
    await client.diagnostics(one.uri, (diagnostics) => diagnostics.length > 0);
    const whole = open('book.xml');
    await until(one.uri, '');
    await client.notify('textDocument/didClose', { textDocument: whole.textDocument });
    const two = open('two.xml');
    await until(two.uri, '');
    client.replace(two.uri, '"two"', '"second"');
    await until(one.uri, 'unresolved-reference');
  });

  it('finds, completes and renames ids across the parts', async () => {
    const { root, open } = await start(FILES);
    await until(open('book.xml').uri, '');
    const { at, uri } = open('two.xml', FILES['two.xml'].replace('"one"', '"o‸ne"'));
    const placesOf = (locations) => locations.map((each) => `${each.uri.slice(root.length)}:${each.range.start.line}`);
    assert.deepEqual(placesOf(await client.request('textDocument/definition', at)), ['/a/one.xml:1']);
    const uses = await client.request('textDocument/references', { ...at, context: { includeDeclaration: true } });
    assert.deepEqual(placesOf(uses), ['/two.xml:1', '/a/one.xml:1']);
    const { items } = await client.request('textDocument/completion', at);
    assert.equal(items.find(({ label }) => label === 'one').detail, '<chapter> in one.xml');
    const { changes } = await client.request('textDocument/rename', { ...at, newName: 'first' });
    assert.deepEqual(Object.keys(changes), [uri, `${root}/a/one.xml`]);
    assert.deepEqual(changes[`${root}/a/one.xml`][0].range.start, { line: 1, character: 17 });
    await assert.rejects(client.request('textDocument/rename', { ...at, newName: 'two' }), /already/);
  });

  it('completes in a part by the schema of the whole', async () => {
    const { open } = await start(FILES);
    await until(open('book.xml').uri, '');
    const { at } = open('two.xml', '<chapter xml:id="two">\n<‸\n</chapter>');
    const { items } = await client.request('textDocument/completion', at);
    assert.deepEqual(
      items
        .map(({ label }) => label)
        .filter((label) => /^\w+$/.test(label) && !/comment|cdata/i.test(label))
        .sort(),
      ['para', 'xref'],
    );
  });
});
