import assert from 'node:assert/strict';
import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { CancellationTokenSource, LSPErrorCodes } from 'vscode-languageserver';
import { URI } from 'vscode-uri';
import { Client } from './support/client';
import { folderWith, xylem } from './support/files';

const FILES = {
  'work/a.xml':
    '<r xmlns="urn:r" xmlns:p="urn:p">\n  <v n=\'1\'>a &amp; b</v>\n  <p:w/>\n  <d xmlns:q="urn:q"><q:x/></d>\n</r>\n',
  'work/b.xml': '\ufeff<r><v n="2"/></r>',
  'work/notes.txt': 'one\r\ntwo\n',
  'secret.xml': '<secret/>',
};

describe('xylem query', () => {
  const work = join(folderWith(FILES), 'work');
  const query = (...args) => xylem(work, ['query', ...args]);
  const prints = (args, stdout, status = 0) => assert.deepEqual(query(...args), { status, stdout, stderr: '' });

  it('prints nodes as XML and values as text', () => {
    prints(
      ['/r/v ! (., @n, text(), string()), 0.1 + 0.2, false(), map { 1: ["x"] }', 'a.xml'],
      `<v n='1'>a &amp; b</v>\nn="1"\na &amp; b\na & b\n0.3\nfalse\nmap{1:["x"]}\n`,
    );
  });

  it('names the file and line when there are several', () => {
    prints(['//v/@n, count(//v)', 'a.xml', 'b.xml'], 'a.xml:2:n="1"\na.xml:1:1\nb.xml:1:n="2"\nb.xml:1:1\n');
  });

  it('exits 1 when nothing is found', () => {
    prints(['//none', '.'], '', 1);
    prints(['//none', '.', '--json'], '[]\n', 1);
  });

  it('gives types and ranges as JSON', () => {
    assert.deepEqual(JSON.parse(query('//v, 10 div 4', 'b.xml', '--json').stdout), [
      {
        file: 'b.xml',
        type: 'element()',
        value: '<v n="2"/>',
        range: { start: { line: 0, character: 3 }, end: { line: 0, character: 13 } },
      },
      { file: 'b.xml', type: 'xs:decimal', value: '2.5' },
    ]);
  });

  it('takes prefixes from the document and from --namespace', () => {
    prints(['//p:w, //q:x', '.'], 'a.xml:3:<p:w/>\na.xml:4:<q:x/>\n');
    prints(['count(//p:w | //v)', '.'], 'a.xml:1:2\nb.xml:1:1\n');
    prints(['//p:x, //v', 'a.xml', '--namespace', 'p=urn:q', '--namespace', '='], '<q:x/>\n');
    const { status, stderr } = query('//z:x', '.');
    assert.equal(status, 2);
    assert.match(stderr, /^xylem: [^\n]*--namespace[^\n]*XPST0081\)\n {2}\/\/z:x\n {4}\^{3}\n$/);
  });

  it('reads standard input, and expands entities', () => {
    const input = '<!DOCTYPE r [<!ENTITY e "<i>x</i>">]><r>&e;</r>';
    assert.equal(xylem(work, ['query', '//i'], { input }).stdout, '<i>x</i>\n');
  });

  it('explains a mistake in the expression once', () => {
    assert.deepEqual(query('1 + summ(2)', '.'), {
      status: 2,
      stdout: '',
      stderr: 'xylem: There is no function summ(). (XPST0017)\n  1 + summ(2)\n      ^^^^\n',
    });
  });

  it('goes on after a file that is broken, or that the expression fails on', () => {
    const folder = folderWith({ 'a.xml': '<r><v>1</r>', 'b.xml': '<v>x</v>', 'c.xml': '<v>3</v>' });
    const { status, stdout, stderr } = xylem(folder, ['query', '//v * 2', '.']);
    assert.deepEqual([status, stdout], [2, 'c.xml:1:6\n']);
    assert.match(stderr, /a\.xml:1:.*xylem: b\.xml: .*FORG0001/s);
  });

  it('reads other files within the working folder, and no others', () => {
    prints(
      ['doc("b.xml")//*:v, doc("a.xml") is /, unparsed-text-lines("notes.txt")', 'a.xml'],
      '<v n="2"/>\ntrue\none\ntwo\n',
    );
    assert.equal(JSON.parse(query('doc("b.xml")//*:v', 'a.xml', '--json').stdout)[0].file, 'b.xml');
    assert.match(query('doc("notes.txt")', 'a.xml').stderr, /line 1 has a mistake/);
    symlinkSync(join(work, '../secret.xml'), join(work, 'link.txt'));
    for (const call of ['doc("../secret.xml")', 'unparsed-text("link.txt")', 'json-doc("http://example.invalid/a")']) {
      const { status, stdout, stderr } = query(call, 'a.xml');
      assert.deepEqual([status, stdout], [2, '']);
      assert.match(stderr, /only from files within the workspace/);
    }
  });
});

describe('xylem/query', () => {
  const work = join(folderWith({ ...FILES, 'work/large.xml': `<r>${'<v/>'.repeat(50_000)}</r>` }), 'work');
  const uriOf = (name) => URI.file(join(work, name)).toString();
  const workspace = { workspaceFolders: [{ uri: uriOf(''), name: 'work' }] };
  const COSTLY = 'some $a in 1 to 99999, $b in 1 to 99999 satisfies $a + $b < 0';
  let client;
  before(async () => (client = await Client.start(workspace)));
  after(() => client.stop());

  it('gives values and places, from the element at the cursor, in a broken document too', async () => {
    const { uri, at, ranges } = client.open('<r><a>«<b/>» ‸& </a><a><b/></a></r>');
    const expected = {
      items: [
        { type: 'element()', value: '<b/>', location: { uri, range: ranges[0] } },
        { type: 'xs:integer', value: '2' },
      ],
      count: 2,
    };
    const expression = 'b, count(//b)';
    assert.deepEqual(await client.request('xylem/query', { ...at, expression }), expected);
    const command = { command: 'xylem.query', arguments: [uri, expression, at.position] };
    assert.deepEqual(await client.request('workspace/executeCommand', command), expected);
  });

  it('reads relative to the workspace in an untitled document', async () => {
    const { textDocument } = client.open('<r/>', 'untitled:Untitled-1');
    const { items, error } = await client.request('xylem/query', {
      textDocument,
      expression: 'string(doc("b.xml")//@n)',
    });
    assert.deepEqual([error, items], [undefined, [{ type: 'xs:string', value: '2' }]]);
  });

  it('cuts long answers short', async () => {
    const { textDocument } = client.open(`<r>${'<v/>'.repeat(2000)}</r>`);
    const { items, count } = await client.request('xylem/query', { textDocument, expression: '//*' });
    assert.deepEqual([count, items.length, items[0].value.length, items[0].isCut], [2001, 1000, 1000, true]);
  });

  it('answers a mistake and a costly query with an error', async () => {
    const { textDocument } = client.open('<r/>');
    const errorOf = async (expression) => (await client.request('xylem/query', { textDocument, expression })).error;
    assert.deepEqual((await errorOf('1 + $v')).span, { start: 5, end: 6 });
    assert.equal((await errorOf(COSTLY)).code, 'timeout');
  });

  it('can be cancelled while the nodes of a large document are made, and goes on from there', async () => {
    const { textDocument } = client.open(`<r>${'<v/>'.repeat(500_000)}</r>`);
    const params = { textDocument, expression: 'count(//v)', timeLimit: 5000 };
    const source = new CancellationTokenSource();
    const answer = client.request('xylem/query', params, source.token);
    await client.request('xylem/schemaStatus', { textDocument });
    source.cancel();
    await assert.rejects(answer, { code: LSPErrorCodes.RequestCancelled });
    assert.equal((await client.request('xylem/query', params)).items[0].value, '500000');
  });

  it('reads other files only in a trusted workspace', async () => {
    const ask = (server) => {
      const { textDocument } = server.open('<r/>', uriOf('open.xml'));
      return server.request('xylem/query', { textDocument, expression: 'doc("large.xml")/r/v[2]', timeLimit: 5000 });
    };
    assert.equal((await ask(client)).items[0].location.uri, uriOf('large.xml'));
    const untrusting = await Client.start({ ...workspace, initializationOptions: { workspaceTrusted: false } });
    const { error } = await ask(untrusting).finally(() => untrusting.stop());
    assert.match(error.message, /not trusted/);
  });
});
