import assert from 'node:assert/strict';
import { execFile } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { catalog, loopback, Project, xsd, XSI } from './project/binding-support';
import { CLI, Client } from './support/client';

const ORDER = xsd(`<xs:element name="order"><xs:complexType><xs:sequence>
  <xs:element name="count" type="xs:int"><xs:annotation><xs:documentation>How *many*.</xs:documentation></xs:annotation></xs:element>
  <xs:element name="note" minOccurs="0"><xs:complexType mixed="true"><xs:sequence><xs:element name="em" maxOccurs="2"/></xs:sequence></xs:complexType></xs:element>
</xs:sequence></xs:complexType></xs:element>`);

const order = (location: string, content: string) =>
  `<order ${XSI} xsi:noNamespaceSchemaLocation="${location}">${content}</order>`;
const codes = (diagnostics) => diagnostics.map(({ code }) => code);
const some = ({ length }) => length > 0;
const none = ({ length }) => length === 0;
const userFolders = (project: Project) => ({
  XDG_CACHE_HOME: project.path('../cache'),
  XDG_CONFIG_HOME: project.path('../config'),
});

describe('schemas in the language server', () => {
  const serve = loopback();
  let project: Project;
  let client: Client;
  const start = async (initializationOptions = {}) => {
    project = new Project({ 'order.xsd': ORDER });
    client = await Client.start({ rootUri: project.uri(''), initializationOptions }, { env: userFolders(project) });
  };
  afterEach(() => client.stop());

  it('lets the schema choose between the repairs of a tag', async () => {
    await start();
    const { uri, textDocument } = client.open(order('order.xsd', '<total>1</count>'), project.uri('a.xml'));
    const diagnostic = (await client.diagnostics(uri, some)).find(({ code }) => code === 'mismatched-end-tag');
    const context = { diagnostics: [diagnostic], only: ['quickfix'] };
    const [best] = await client.request('textDocument/codeAction', { textDocument, range: diagnostic.range, context });
    assert.deepEqual([best.title, best.isPreferred], ['Write <count>', true]);
  });

  it('explains an error, completes, documents, goes to the declaration and tells the status', async () => {
    await start();
    const { uri, at, ranges, textDocument } = client.open(
      order('order.xsd', '<«cuo‸nt»>1</cuont>'),
      project.uri('a.xml'),
    );
    const [{ message, range, relatedInformation }] = await client.diagnostics(uri, some);
    assert.deepEqual([message, range], ['<cuont> is not allowed in <order>. Did you mean <count>?', ranges[0]]);
    assert.equal(relatedInformation[0].location.uri, project.uri('order.xsd'));
    const completion = await client.request('textDocument/completion', at);
    assert.deepEqual(
      (completion.items ?? completion).map(({ label }) => label),
      ['count'],
    );
    assert.match((await client.request('textDocument/hover', at)).contents.value, /How \\\*many\\\*/);
    const [definition] = await client.request('textDocument/definition', at);
    assert.deepEqual([definition.uri, definition.range.start.line], [project.uri('order.xsd'), 1]);
    assert.deepEqual((await client.request('xylem/schemaStatus', { textDocument })).schemas, [
      { uri: project.uri('order.xsd'), kind: 'xsd', reason: 'named by xsi:noNamespaceSchemaLocation' },
    ]);
  });

  it('validates again when a schema is edited, and when it is closed unsaved', async () => {
    await start();
    const { uri } = client.open(order('order.xsd', '<count>x</count>'), project.uri('a.xml'));
    await client.diagnostics(uri, some);
    const schema = client.open(ORDER, project.uri('order.xsd'));
    await client.diagnostics(schema.uri);
    client.received.length = 0;
    client.replace(schema.uri, 'xs:int', 'xs:string');
    await client.diagnostics(uri, none);
    client.received.length = 0;
    await client.notify('textDocument/didClose', { textDocument: schema.textDocument });
    assert.deepEqual(codes(await client.diagnostics(uri, some)), ['invalid-value']);
  });

  it('downloads once the user allows the host', async () => {
    const { url, host, requests } = await serve({ '/order.xsd': ORDER });
    await start();
    const { uri, textDocument, at } = client.open(order(`${url}/order.xsd`, '<co‸unt>x</count>'), project.uri('a.xml'));
    const diagnostics = await client.diagnostics(uri, some);
    const actions = await client.request('textDocument/codeAction', {
      textDocument,
      range: diagnostics[0].range,
      context: { diagnostics },
    });
    const { command } = actions.find(({ title }) => title === `Allow downloads from ${host}`);
    assert.deepEqual(requests, []);
    await client.request('workspace/executeCommand', command);
    await client.diagnostics(uri, (found) => codes(found).join() === 'invalid-value');
    assert.match((await client.request('textDocument/definition', at))[0].uri, /^file:.*\/xylem\/downloads-v1\//);
  });

  it('downloads nothing in an untrusted workspace', async () => {
    const { url, host, requests } = await serve({ '/order.xsd': ORDER });
    await start({ workspaceTrusted: false, downloads: { allowedHosts: [host] } });
    const { uri } = client.open(order(`${url}/order.xsd`, ''), project.uri('a.xml'));
    assert.match((await client.diagnostics(uri, some))[0].message, /not trusted/);
    assert.deepEqual(requests, []);
  });
});

describe('schemas on the command line', () => {
  const serve = loopback();
  /** It must not block, since this process is also the server that is downloaded from. */
  const run = (project: Project, ...args: string[]) =>
    new Promise<{ status: number | null; stdout: string }>((resolve) => {
      const env = { ...process.env, NODE_EXTRA_CA_CERTS: undefined, ...userFolders(project) };
      const child = execFile(process.execPath, [CLI, ...args], { cwd: project.folder, env }, (_, stdout) =>
        resolve({ status: child.exitCode, stdout }),
      );
    });
  const check = async (project: Project, ...args: string[]) => {
    const { status, stdout } = await run(project, 'check', '--reporter', 'json', ...args);
    return [status, ...JSON.parse(stdout).flatMap(({ diagnostics }) => codes(diagnostics))];
  };

  it('takes --schema, --catalog and --require-schema', async () => {
    const project = new Project({
      'order.xsd': ORDER,
      'catalog.xml': catalog('<uri name="urn:order" uri="order.xsd"/>'),
      'bare.xml': '<order/>',
      'named.xml': order('urn:order', ''),
    });
    assert.deepEqual(await check(project, 'bare.xml', '--require-schema'), [1, 'no-schema']);
    assert.deepEqual(await check(project, 'bare.xml', 'order.xsd', '--schema', 'order.xsd'), [1, 'missing-element']);
    assert.deepEqual(await check(project, 'named.xml', '--catalog', 'catalog.xml'), [1, 'missing-element']);
  });

  it('downloads from --allow-host only, and then works offline', async () => {
    const { url, requests, stop } = await serve({
      '/a.xsd': xsd('<xs:include schemaLocation="b.xsd"/>'),
      '/b.xsd': ORDER,
    });
    const project = new Project({ 'a.xml': order(`${url}/a.xsd`, '') });
    writeFileSync(project.path('xylem.json'), '{ "downloads": { "allowedHosts": ["127.0.0.1"] } }');
    assert.deepEqual([(await check(project, 'a.xml')).slice(1), requests], [['download-not-allowed'], []]);
    writeFileSync(project.path('xylem.json'), '{}');
    assert.deepEqual(await check(project, 'a.xml', '--allow-host', '127.0.0.1'), [1, 'missing-element']);
    stop();
    assert.deepEqual(await check(project, 'a.xml', '--allow-host', '127.0.0.1'), [1, 'missing-element']);
  });

  it('formats without touching what the schema says is mixed', async () => {
    const project = new Project({
      'order.xsd': ORDER,
      'a.xml': order('order.xsd', '<count>1</count><note><em/><em/></note>'),
    });
    assert.match((await run(project, 'format', 'a.xml')).stdout, /\n {2}<note><em\/><em\/><\/note>\n/);
  });
});
