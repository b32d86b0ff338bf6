// What differs between clients, and what the protocol rules out.
import assert from 'node:assert/strict';
import { fork, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { canonicalUri } from '../../shared-schema/src/sources/address';
import { readLayer } from '../src/settings/layer';
import { resolveSettings } from '../src/settings/resolve';
import { xsd } from './project/binding-support';
import { CLI, Client } from './support/client';
import { folderWith } from './support/files';

describe('the life cycle', () => {
  const request = (id: number, method: string) =>
    JSON.stringify({ jsonrpc: '2.0', id, method, params: { capabilities: {} } });
  /** Each answer as its id and its error code. */
  function answers(...contents: string[]) {
    const input = contents.map((content) => `Content-Length: ${content.length}\r\n\r\n${content}`).join('');
    const { stdout } = spawnSync(process.execPath, [CLI, 'lsp'], { input, encoding: 'utf8' });
    const messages = stdout
      .split(/Content-Length: \d+\r\n\r\n/)
      .slice(1)
      .map((text) => JSON.parse(text));
    return messages
      .filter((message) => 'id' in message)
      .map(({ id, error }) => `${id} ${error?.code ?? 'ok'}`)
      .sort();
  }

  it('refuses requests before initialize and after shutdown, and a second initialize', () => {
    const methods = ['textDocument/hover', 'shutdown', 'initialize', 'initialize', 'shutdown', 'textDocument/hover'];
    assert.deepEqual(answers(...methods.map((method, id) => request(id, method))), [
      '0 -32002',
      '1 -32002',
      '2 ok',
      '3 -32600',
      '4 ok',
      '5 -32600',
    ]);
  });

  it('answers what is not JSON or no message, and goes on', () => {
    const wrong = ['{oops', 'null', '[]', '7', '{"id":2}', '{"id":3,"method":4}'];
    assert.deepEqual(answers(request(1, 'initialize'), ...wrong, request(4, 'shutdown')), [
      '1 ok',
      '2 -32600',
      '3 -32600',
      '4 ok',
      'null -32600',
      'null -32600',
      'null -32600',
      'null -32700',
    ]);
  });

  it('is the same over an IPC channel', async () => {
    const child = fork(CLI, ['lsp', '--node-ipc'], { execArgv: [] });
    const ask = async (id: number, method: string) => (
      child.send(JSON.parse(request(id, method))),
      (await once(child, 'message'))[0]
    );
    try {
      assert.equal((await ask(1, 'shutdown')).error.code, -32002);
      assert.equal((await ask(2, 'initialize')).result.serverInfo.name, 'xylem');
    } finally {
      child.kill();
    }
  });
});

describe('the spellings of a file', () => {
  const DRIVES = ['file:///C:/p', 'file:///c%3A/p', 'file:///c:/p', 'file:///C%3a/p'];
  const SHARES = ['file://127.0.0.1/s/p', 'file:////127.0.0.1/s/p', 'file://///127.0.0.1/s/p'];
  const matches = (files: string, base: string, uri: string) =>
    !resolveSettings([readLayer({ overrides: [{ files, namespaces: false }] }, base, false)], uri).namespaces;

  it('are one for addresses and globs', () => {
    for (const spellings of [DRIVES, SHARES]) {
      assert.equal(new Set(spellings.map(canonicalUri)).size, 1);
      for (const base of spellings)
        for (const folder of spellings) assert.ok(matches('in/*.xml', base, `${folder}/in/a.xml`), `${base} ${folder}`);
    }
    assert.ok(!matches('in/*.xml', SHARES[0], 'file:///s/p/in/a.xml'));
  });

  it('are one for a glob that starts with a drive', () => {
    for (const glob of ['C:/p/*.xml', 'c:\\p\\*.xml', '/C:/p/*.xml'])
      for (const folder of DRIVES) assert.ok(matches(glob, 'file:///d:/q', `${folder}/a.xml`), `${glob} ${folder}`);
  });
});

describe('clients', () => {
  let client: Client;
  afterEach(() => client.stop());

  /** Opens a valid document, and gives a way to change its schema so that it is not. */
  async function openWithSchema(workspace: object) {
    client = await Client.start({ capabilities: { textDocument: { diagnostic: {} }, workspace } });
    const folder = folderWith({});
    const uri = (name: string) => pathToFileURL(join(folder, name)).href;
    client.open(xsd('<xs:element name="n" type="xs:string"/>'), uri('s.xsd'));
    const document = client.open('<?xml-model href="s.xsd"?><n>x</n>', uri('a.xml'));
    return { ...document, tighten: () => client.replace(uri('s.xsd'), 'xs:string', 'xs:int') };
  }

  it('get diagnostics pushed if they could not be told to pull again', async () => {
    const { uri, tighten } = await openWithSchema({});
    assert.equal(client.capabilities.diagnosticProvider, undefined);
    assert.deepEqual(await client.diagnostics(uri), []);
    tighten();
    assert.equal((await client.diagnostics(uri, (found) => found.length > 0))[0].code, 'invalid-value');
  });

  for (const spelling of ['diagnostics', 'diagnostic']) {
    it(`with workspace.${spelling} are told to pull again when a schema changes`, async () => {
      const { textDocument, tighten } = await openWithSchema({ [spelling]: { refreshSupport: true } });
      const pull = async () => (await client.request('textDocument/diagnostic', { textDocument })).items;
      assert.equal(client.capabilities.diagnosticProvider.interFileDependencies, true);
      assert.deepEqual(await pull(), []);
      tighten();
      let items = [];
      while (items.length === 0) items = await client.next('workspace/diagnostic/refresh').then(pull);
      assert.equal(items[0].code, 'invalid-value');
    });
  }

  (process.platform === 'win32' ? it.skip : it)('get diagnostics for a file on a share', async () => {
    client = await Client.start();
    const { uri } = client.open('<a>', 'file:////127.0.0.1/share/a.xml');
    assert.equal((await client.diagnostics(uri))[0].code, 'unclosed-element');
  });

  it('get the end of a document as they ask, unless a setting decides', async () => {
    const overrides = [{ files: 'bare.xml', format: { finalNewline: 'remove' } }];
    client = await Client.start({ initializationOptions: { overrides } });
    const [insert, trim] = [{ insertFinalNewline: true }, { trimFinalNewlines: true }];
    for (const [name, text, wishes, expected] of [
      ['a.xml', '<a><b/></a>', insert, '<a>\n  <b/>\n</a>\n'],
      ['b.xml', '<a/>\n', { insertFinalNewline: false }, '<a/>\n'],
      ['c.xml', '<a/>\n\n', insert, '<a/>\n\n'],
      ['d.xml', '<a  /> \r\n \r\n\r\n\r\n\r\n ', trim, '<a />\r\n'],
      ['e.xml', '<a/>', trim, '<a/>'],
      ['f.xml', '<a/>', { ...insert, ...trim }, '<a/>\n'],
      ['broken.xml', '<a>\n\n', trim, '<a>\n\n'],
      ['bare.xml', '<a/>\n', insert, '<a/>'],
      ['a.dtd', '<!ELEMENT a EMPTY>', insert, '<!ELEMENT a EMPTY>\n'],
      ['b.dtd', '<!ELEMENT a EMPTY>\n\n', trim, '<!ELEMENT a EMPTY>\n'],
    ] as const) {
      const { uri, textDocument } = client.open(text, `file:///nowhere/${name}`);
      const options = { tabSize: 2, insertSpaces: true, ...wishes };
      const edits = await client.request('textDocument/formatting', { textDocument, options });
      assert.equal(client.applied(uri, edits), expected, name);
    }
  });

  it('may spell an open document in another way', async () => {
    client = await Client.start();
    client.open('<a/>', 'file:///C:/nowhere/a.xml');
    const symbols = await client.request('textDocument/documentSymbol', {
      textDocument: { uri: 'file:///c%3A/nowhere/a.xml' },
    });
    assert.equal(symbols[0].name, 'a');
  });
});
