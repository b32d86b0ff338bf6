// Files that the editor reads for the server: on the desktop, and in the bundle for the web.
import assert from 'node:assert/strict';
import { join } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { catalog, loopback, xsd } from './project/binding-support';
import { Client, RICH_CLIENT } from './support/client';

const ROOT = 'vscode-vfs://example/owner/project';
const NUMBER = xsd('<xs:element name="a" type="xs:int"/>');
/** The latency of a slow file system. */
const SLOW_MS = 300;
const OPTIONS = { tabSize: 2, insertSpaces: true };
const model = (href: string, body = '<a>many</a>') => `<?xml-model href="${href}"?>\n${body}`;
const withEntity = (path: string) => `<!DOCTYPE a [<!ELEMENT a (#PCDATA)><!ENTITY e SYSTEM "${path}">]><a>&e;</a>`;

// Node takes the first script that it is given.
const BUILDS = { 'in Node': [], 'in a web worker': [join(__dirname, 'support/worker-on-stdio.mjs')] };

for (const [build, nodeOptions] of Object.entries(BUILDS)) {
  describe(`a virtual workspace, ${build}`, () => {
    let client: Client;
    afterEach(() => client.stop());

    async function start(files: Record<string, string | Buffer>, latency = 0) {
      const at = (uri: string) => files[uri.replace(`${ROOT}/`, '')];
      const answers = {
        'xylem/isFile': ({ uri }) => at(uri) !== undefined,
        'xylem/readFile': ({ uri }) =>
          delay(
            latency,
            at(uri) === undefined
              ? { failure: 'missing' }
              : { base64: Buffer.from(at(uri)).toString('base64'), isLinked: uri.includes('link') },
          ),
      };
      const capabilities = { ...RICH_CLIENT, experimental: { xylemFiles: true } };
      client = await Client.start({ rootUri: ROOT, capabilities }, { answers, nodeOptions });
    }

    let opened = 0;
    const open = (text: string) => client.open(text, `${ROOT}/docs/${opened++}.xml`);
    const reports = (uri: string, message: RegExp) =>
      client.diagnostics(uri, (found) => found.length === 1 && message.test(found[0].message));
    const asked = () => client.received.flatMap(({ method, uri }) => (method === 'xylem/readFile' ? uri : []));

    async function formatted(text: string) {
      const { uri, textDocument } = open(text);
      return client.applied(uri, await client.request('textDocument/formatting', { textDocument, options: OPTIONS }));
    }

    it('follows includes, and reports nothing of a file that is on its way', async () => {
      await start({ 'a.xsd': xsd('<xs:include schemaLocation="parts/b.xsd"/>'), 'parts/b.xsd': NUMBER });
      const { uri } = open(model('../a.xsd'));
      const first = await client.diagnostics(uri, (found) => found.length > 0);
      assert.match(first.map(({ message }) => message).join('|'), /^[^|]*many[^|]*$/);
      assert.deepEqual(asked(), [`${ROOT}/a.xsd`, `${ROOT}/parts/b.xsd`]);
    });

    it('says that a schema is missing, and reads it when it appears', async () => {
      const files = {};
      await start(files);
      const { uri } = open(model('a.xsd'));
      await reports(uri, /there is no such file/);
      files['docs/a.xsd'] = NUMBER;
      await client.notify('workspace/didChangeWatchedFiles', { changes: [{ uri: `${ROOT}/docs/a.xsd`, type: 1 }] });
      await reports(uri, /many/);
    });

    it('answers a query once the files that it reads have come', async () => {
      await start({ 'docs/a.xml': '<a>b.xml</a>', 'docs/b.xml': '<b>found</b>' }, SLOW_MS);
      const { textDocument } = open('<r/>');
      const { items } = await client.request('xylem/query', { textDocument, expression: 'string(doc(doc("a.xml")))' });
      assert.deepEqual(items, [{ type: 'xs:string', value: 'found' }]);
    });

    it('says of a schema on its way that it is being read', async () => {
      await start({ 'a.xsd': NUMBER }, 10 * SLOW_MS);
      const { textDocument } = open(model('../a.xsd'));
      const { schemas } = await client.request('xylem/schemaStatus', { textDocument });
      assert.equal(schemas[0].failure, 'It is being read.');
    });

    it('decodes a schema by its declaration', async () => {
      const schema = `<?xml version="1.0" encoding="ISO-8859-2"?>${xsd('<xs:element name="\xb3" type="xs:int"/>')}`;
      await start({ 'a.xsd': Buffer.from(schema, 'latin1') });
      await reports(open(model('../a.xsd', '<ł>many</ł>')).uri, /many/);
    });

    it('reads xylem.json, its catalog and .editorconfig', async () => {
      await start({
        'xylem.json': '{ "catalogs": ["catalog.xml"] }',
        'catalog.xml': catalog('<uri name="urn:a" uri="a.xsd"/>'),
        'a.xsd': NUMBER,
        '.editorconfig': '[docs/*.xml]\nindent_size = 5',
      });
      await reports(open(model('urn:a')).uri, /many/);
      assert.equal(await formatted('<b>\n<c/>\n</b>'), '<b>\n     <c/>\n</b>');
    });

    it('formats only when the schema has said which white space is data', async () => {
      const content = '<xs:sequence><xs:element name="b" maxOccurs="9"/></xs:sequence>';
      await start(
        {
          'a.xsd': xsd(`<xs:element name="a"><xs:complexType mixed="true">${content}</xs:complexType></xs:element>`),
          'a.dtd': '<!ELEMENT a (#PCDATA | b)*><!ELEMENT b EMPTY>',
        },
        SLOW_MS,
      );
      const body = '<a><b/><b/></a>';
      assert.notEqual(await formatted(body), body);
      for (const text of [model('../a.xsd', body), `<!DOCTYPE a SYSTEM "../a.dtd">\n${body}`])
        assert.equal(await formatted(text), text);
    });

    it('takes text only from within the workspace, and not through a link', async () => {
      await start({ 'in.ent': '<b/>', 'link.ent': '<b/>' });
      await reports(open(withEntity('../in.ent')).uri, /<b>/);
      for (const path of ['../link.ent', '../../other/a.ent', '..%2f..%2fother/a.ent', '..%5c..%5ca.ent'])
        await reports(open(withEntity(path)).uri, /only from files within the workspace/);
      assert.deepEqual(asked(), [`${ROOT}/in.ent`, `${ROOT}/link.ent`]);
    });

    it('asks the editor for nothing on another file system', async () => {
      await start({});
      for (const href of ['vscode-vfs://elsewhere/a.xsd', 'vscode-userdata:/User/a.xsd', 'a.xsd?ref=other'])
        await reports(open(model(href)).uri, /only the workspace's file system/);
      assert.deepEqual(asked(), []);
    });

    if (nodeOptions.length === 0) return;
    const serve = loopback();

    it('downloads only from an allowed host, and keeps the text for the editor', async () => {
      const { url, host, requests } = await serve({ '/a.xsd': NUMBER, '/page.xsd': '<html></html>' });
      await start({});
      const { uri, at } = open(model(`${url}/a.xsd`, '<‸a>many</a>'));
      await reports(uri, /not allowed/);
      assert.deepEqual(requests, []);
      await client.request('workspace/executeCommand', { command: 'xylem.allowHost', arguments: [host] });
      await reports(uri, /many/);
      const [declaration] = [await client.request('textDocument/definition', at)].flat();
      assert.equal(await client.request('xylem/downloadedText', { uri: declaration.uri }), NUMBER);
      await reports(open(model(`${url}/page.xsd`)).uri, /a web page/);
      await reports(open(model(`${url}/gone.xsd`)).uri, /answered 404/);
    });
  });
}
