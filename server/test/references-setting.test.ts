import assert from 'node:assert/strict';
import { join } from 'node:path';
import { URI } from 'vscode-uri';
import { Client } from './support/client';
import { folderWith, xylem } from './support/files';

const XREF = { from: 'xref/@target', to: 'section/@name' };
const ACROSS = {
  files: 'texts/*.xml',
  from: '@who',
  to: 'person/@key',
  toFiles: 'people/*.xml',
  prefix: '#',
  multiple: true,
};
const PEOPLE = {
  'people/a.xml': '<list><person key="ann"/></list>',
  'people/b.xml': '<list><person key="bob"/></list>',
  'texts/other.xml': '<play><sp who="#bob #ann"/></play>',
  'elsewhere/c.xml': '<list><person key="cy"/><sp who="#nobody"/></list>',
};
const XI = 'xmlns:xi="http://www.w3.org/2001/XInclude"';

const projectWith = (references, files) => folderWith({ 'xylem.json': JSON.stringify({ references }), ...files });
const isDangling = ({ code }) => code === 'dangling-reference';

describe('the setting references, on the command line', () => {
  const warnings = (references, files, ...paths) => {
    const { stdout, stderr } = xylem(projectWith(references, files), ['check', '--reporter', 'github', ...paths]);
    return [...(stdout + stderr).matchAll(/^::(?:warning|error) .*?::\S+ (.*)$/gm)].map(([, message]) => message);
  };

  it('warns of a dangling reference, in any default namespace', () => {
    const text = '<r><d xmlns="urn:d"><section name="intro"/><xref target="intro"/><xref target="intor"/></d></r>';
    assert.deepEqual(warnings([XREF], { 'a.xml': text }), [
      'No section/@name in this document is "intor". Did you mean "intro"?',
    ]);
  });

  it('takes text, predicates and a target by any entry, and says nothing twice', () => {
    const rules = [
      { from: 'use[not(@external)]', to: 'a/name/text()' },
      { from: 'use[not(@external)]', to: 'b/@id' },
      { from: '@ref', to: '@id' },
    ];
    const dtd = '<!DOCTYPE r [<!ELEMENT r EMPTY><!ATTLIST r ref IDREF #IMPLIED>]><r ref="x"/>';
    const text =
      '<r><a><name> x  y </name></a><b id="z"/><use>x y</use><use><![CDATA[z]]></use><use external="">q</use></r>';
    assert.deepEqual(warnings(rules, { 'a.xml': text }), []);
    assert.equal(warnings(rules, { 'a.xml': dtd }).length, 1);
  });

  it('looks in the files of toFiles, and only there', () => {
    const files = { ...PEOPLE, 'texts/a.xml': '<play><sp who="#ann https://example.org #cy"/></play>' };
    for (const paths of [[], ['texts/a.xml']])
      assert.deepEqual(warnings([ACROSS], files, ...paths), [
        'No person/@key in the files that the setting references names is "cy".',
      ]);
  });

  it('looks in all parts of an assembled document', () => {
    const files = {
      'book.xml': `<book ${XI}><section name="a"/><xref target="b"/><xi:include href="part.xml"/></book>`,
      'part.xml': '<section name="b"><xref target="a"/></section>',
    };
    assert.deepEqual(warnings([XREF], files), []);
  });

  it('says when a pattern is wrong', () => {
    const [message] = warnings([{ ...XREF, to: 'section/@' }], { 'a.xml': '<r/>' });
    assert.match(
      message,
      /^The references at xref\/@target are not checked\. The pattern "section\/@" cannot be applied/,
    );
  });
});

describe('the setting references, in an editor', () => {
  const clients = [];
  after(() => clients.forEach((client) => client.stop()));

  async function start(references, files = {}, xml?) {
    const folder = projectWith(references, files);
    const uriOf = (path) => URI.file(join(folder, path)).toString();
    const client = await Client.start({ rootUri: uriOf('.') });
    clients.push(client);
    if (xml) await client.notify('workspace/didChangeConfiguration', { settings: { xml } });
    let count = 0;
    const open = (source, path = `${count++}.xml`) => client.open(source, uriOf(path));
    const renamed = async (source, newName) => {
      const { at, uri } = open(source);
      return client.applied(uri, await client.request('textDocument/rename', { ...at, newName }));
    };
    const completed = async (source) => {
      const { at, uri } = open(source);
      const { items } = await client.request('textDocument/completion', at);
      return items.map(({ textEdit }) => client.applied(uri, [textEdit]));
    };
    return { client, open, uriOf, renamed, completed };
  }

  it('finds the definition and the references', async () => {
    const { client, open } = await start([XREF]);
    const { at, ranges } = open('<r><section name="«a»"/><xref target="«‸a»"/><xref target="«a»"/><x target="a"/></r>');
    const rangesOf = async (method) =>
      (await client.request(method, { ...at, context: { includeDeclaration: true } })).map(({ range }) => range);
    assert.deepEqual(await rangesOf('textDocument/definition'), ranges.slice(0, 1));
    assert.deepEqual(await rangesOf('textDocument/references'), ranges);
    assert.deepEqual(await rangesOf('textDocument/documentHighlight'), ranges);
  });

  it('completes values, words of a list and empty elements', async () => {
    const { completed } = await start([
      { from: 'use', to: '@name' },
      { from: '@list', to: '@name', prefix: '#', multiple: true },
    ]);
    const within = (text) => `<r name="a&amp;b">${text}</r>`;
    assert.deepEqual(await completed(within('<use>‸</use>')), [within('<use>a&amp;b</use>')]);
    assert.deepEqual(await completed(within('<x list="#q #‸z"/>')), [within('<x list="#q #a&amp;b"/>')]);
    assert.deepEqual(await completed(within('<x list="#q ‸"/>')), [within('<x list="#q #a&amp;b"/>')]);
    assert.deepEqual(await completed(within('<x list="‸/>')), [within('<x list="#a&amp;b"/>')]);
    assert.deepEqual(await completed(within('<x list=‸/>')), [within('<x list="#a&amp;b"/>')]);
  });

  it('renames by every entry that shares the target, and with the uses of an id', async () => {
    const { renamed } = await start([
      { from: '@one', to: '@xml:id' },
      { from: '@many', to: '@xml:id', prefix: '#', multiple: true },
    ]);
    const text = (a, b, c) => `<r><s xml:id="${a}"/><x one="${b}" many="#b #${a} a" linkend="${c}"/></r>`;
    assert.equal(await renamed(text('a', '‸a', 'a'), 'n'), text('n', 'n', 'n'));
    assert.equal(await renamed(text('a', 'a', '‸a'), 'n'), text('n', 'n', 'n'));
  });

  it('refuses a rename that would change a meaning', async () => {
    const { renamed } = await start([XREF]);
    const text = '<r><section name="‸a"/><section name="b"/><xref target="a"/></r>';
    await assert.rejects(renamed(text, 'b'), /"b" is in use already/);
    await assert.rejects(renamed(text, 'x"y'), /quotes/);
    await assert.rejects(renamed(text.replace('target="a"', 'target="&#97;"'), 'c'), /written with a reference/);
  });

  it('works across files, and follows unsaved changes', async () => {
    const { client, open, uriOf } = await start([ACROSS], { ...PEOPLE, 'texts/a.xml': '<play/>' });
    const { at, uri, ranges } = open('<play><sp who="#‸ann #«dee»"/></play>', 'texts/a.xml');
    const found = await client.diagnostics(uri, (all) => all.some(isDangling));
    assert.deepEqual(
      found.map(({ range }) => range),
      ranges,
    );
    const [definition] = await client.request('textDocument/definition', at);
    assert.equal(definition.uri, uriOf('people/a.xml'));
    const { items } = await client.request('textDocument/completion', at);
    assert.deepEqual(
      items.map(({ label, detail }) => `${label} ${detail}`),
      ['#ann <person> in a.xml', '#bob <person> in b.xml'],
    );
    const { changes } = await client.request('textDocument/rename', { ...at, newName: 'anna' });
    assert.deepEqual(Object.keys(changes).sort(), ['people/a.xml', 'texts/a.xml', 'texts/other.xml'].map(uriOf));
    client.received.length = 0;
    open('<list><person key="dee"/></list>', 'people/b.xml');
    await client.diagnostics(uri, (all) => all.length === 0);
  });

  it("honours Red Hat's xml.references", async () => {
    const expressions = [{ from: 'link/@to', to: '@key' }];
    const references = [
      { pattern: '**/*.tei', prefix: '#', multiple: true, expressions },
      { rootElement: ['bo*'], expressions },
      { expressions },
    ];
    const { client, open, completed } = await start([], {}, { references });
    const { uri, ranges } = open('<r key="a"><link to="#a #«b»"/></r>', 'a.tei');
    const found = await client.diagnostics(uri, (all) => all.some(isDangling));
    assert.deepEqual(
      found.map(({ range }) => range),
      ranges,
    );
    assert.deepEqual(await completed('<book key="a"><link to="‸"/></book>'), ['<book key="a"><link to="a"/></book>']);
    assert.deepEqual(await completed('<r key="a"><link to="‸"/></r>'), []);
  });
});
