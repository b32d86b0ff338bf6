// The index of the project, as the command line and an editor show it.
import assert from 'node:assert/strict';
import { mkdirSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { CancellationTokenSource } from 'vscode-languageserver/node';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { URI } from 'vscode-uri';
import { Client, RICH_CLIENT } from './support/client';
import { folderWith, xylem } from './support/files';

const xsd = (child, { namespace = 'urn:a', root = 'r', more = '' } = {}) =>
  `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema" ${namespace && `targetNamespace="${namespace}"`} elementFormDefault="qualified">${more}
<xs:element name="${root}"><xs:complexType><xs:sequence><xs:element name="${child}"/></xs:sequence></xs:complexType></xs:element></xs:schema>`;
const dtd = (child) => `<!ELEMENT kit (${child})>\n<!ELEMENT ${child} EMPTY>\n`;
const EMPTY = '<r xmlns="urn:a"/>';
const XI = 'xmlns:xi="http://www.w3.org/2001/XInclude"';
const XSI = 'xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"';
const [CREATED, CHANGED, DELETED] = [1, 2, 3];

const home = folderWith({});
const env = { XDG_CACHE_HOME: home, XDG_CONFIG_HOME: home };

function check(files, ...args) {
  const { status, stdout, stderr } = xylem(folderWith(files), ['check', ...args], { env });
  return { status, output: stdout + stderr };
}

describe('a schema of the project', () => {
  const uses = (files, child, ...args) => {
    const { status, output } = check(files, ...args);
    assert.equal(status, 0, output);
    assert.match(output, new RegExp(`warning.*<${child}>`));
    return output;
  };
  const usesNone = (files, ...args) => {
    const { output } = check(files, ...args);
    assert.doesNotMatch(output, /found-schema|<wick>|<lamp>/);
    return output;
  };

  it('is found by its namespace, is named once for all its files, and only warns', () => {
    const output = uses({ 's/a.xsd': xsd('wick'), 'd.xml': EMPTY, 'e.xml': EMPTY }, 'wick');
    assert.equal(output.match(/s\/a\.xsd was found in the project by its namespace/g).length, 1);
    assert.match(output, /2 by a schema found in the project/);
  });

  it('does not satisfy --require-schema', () => {
    const files = { 'a.xsd': xsd('wick'), 'd.xml': '<r xmlns="urn:a"><wick/></r>' };
    assert.equal(check(files, '--require-schema', 'd.xml').status, 1);
    const remote = { 'kit.dtd': dtd('lamp'), 'd.xml': '<!DOCTYPE kit SYSTEM "urn:x:kit.dtd"><kit><lamp/></kit>' };
    assert.equal(check(remote, '--require-schema', 'd.xml').status, 1);
  });

  it('gives way to what the user has bound', () => {
    const settings = JSON.stringify({ schemas: [{ namespace: 'urn:a', schema: 'b.schema' }] });
    const { status, output } = check({
      'a.xsd': xsd('wick'),
      'b.schema': xsd('lamp'),
      'xylem.json': settings,
      'd.xml': EMPTY,
    });
    assert.equal(status, 1);
    assert.match(output, /<lamp>/);
  });

  it('is used when its copies are the same, and not when they differ', () => {
    uses({ 'a.xsd': xsd('wick'), 'b/a.xsd': xsd('wick').replace('\n', '\r\n'), 'd.xml': EMPTY }, 'wick');
    assert.match(
      usesNone({ 'a.xsd': xsd('wick'), 'b.xsd': xsd('lamp'), 'd.xml': EMPTY }),
      /2 different.*a\.xsd and b\.xsd/,
    );
  });

  it('is the one that includes the others of its namespace, and knows the root', () => {
    const main = xsd('x', { root: 'main', more: '<xs:include schemaLocation="part.xsd"/>' });
    const files = { 'main.xsd': main, 'part.xsd': xsd('wick'), 'other.xsd': xsd('x', { root: 'o' }), 'd.xml': EMPTY };
    assert.match(uses(files, 'wick'), /main\.xsd was found/);
  });

  it('may be a grammar in either syntax', () => {
    uses(
      { 'a.rnc': 'default namespace = "urn:a"\nstart = element r { element wick { empty } }', 'd.xml': EMPTY },
      'wick',
    );
    const rng =
      '<element xmlns="http://relaxng.org/ns/structure/1.0" ns="urn:a" name="r"><element name="wick"><empty/></element></element>';
    uses({ 'a.rng': rng, 'd.xml': EMPTY }, 'wick');
  });

  for (const address of [
    'https://example.org/v2/kit.dtd?x',
    'urn:example:v2:kit.dtd:1.3',
    '../gone/v2/kit.dtd',
    'classpath:v2/kit.dtd',
  ]) {
    it(`is found by the last segments of ${address}`, () => {
      uses(
        { 'v1/kit.dtd': dtd('wick'), 'v2/kit.dtd': dtd('lamp'), 'd.xml': `<!DOCTYPE kit SYSTEM "${address}"><kit/>` },
        'lamp',
      );
    });
  }

  it('is found by the public identifier in its first comment, or in a catalog of the project', () => {
    const files = { 'kit.dtd': dtd('wick'), 'd.xml': '<!DOCTYPE kit PUBLIC "-//A//DTD Kit//EN" "kit-1.dtd"><kit/>' };
    uses({ ...files, 'b.dtd': `<!-- PUBLIC "-//A//DTD Kit//EN" -->${dtd('lamp')}` }, 'lamp');
    const catalog =
      '<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog"><public publicId="-//A//DTD Kit//EN" uri="b.dtd"/></catalog>';
    uses({ ...files, 'b.dtd': dtd('lamp'), 'catalog.xml': catalog }, 'lamp');
  });

  it('is read with the internal subset, and cannot make a document ill-formed', () => {
    const document = '<!DOCTYPE kit SYSTEM "urn:x:kit.dtd" [<!ATTLIST kit n CDATA #IMPLIED>]><kit n="1"/>';
    assert.match(uses({ 'kit.dtd': dtd('lamp'), 'd.xml': document }, 'lamp'), /: 1 warning/);
    const files = { 'kit.dtd': '<!ELEMENT kit (', 'd.xml': '<!DOCTYPE kit SYSTEM "urn:x:kit.dtd"><kit>&a;</kit>' };
    assert.equal(check(files, 'd.xml').status, 0);
  });

  it('stands in for an import that cannot be read', () => {
    const more = '<xs:import namespace="urn:b" schemaLocation="https://example.org/x.xsd"/>';
    const main = xsd('x', { more }).replace('name="x"', 'xmlns:b="urn:b" ref="b:s"');
    const document = `<r xmlns="urn:a" ${XSI} xsi:schemaLocation="urn:a a.xsd"><s xmlns="urn:b"/></r>`;
    uses(
      { 'a.xsd': main, 'b.xsd': xsd('wick', { namespace: 'urn:b', root: 's' }), 'd.xml': document },
      'wick',
      'd.xml',
    );
  });

  it('is not one of the same name for another namespace', () => {
    const document = `<r xmlns="urn:a" ${XSI} xsi:schemaLocation="urn:a https://example.org/a.xsd"/>`;
    assert.match(usesNone({ 'a.xsd': xsd('wick', { namespace: 'urn:b' }), 'd.xml': document }), /download-not-allowed/);
  });

  it('is not taken from what is ignored or excluded', () => {
    usesNone({ 'out/a.xsd': xsd('wick'), '.gitignore': 'out', 'd.xml': EMPTY });
    usesNone({ 'old/a.xsd': xsd('wick'), 'xylem.json': '{ "exclude": ["old"] }', 'd.xml': EMPTY });
  });

  it('is found from a folder within the repository, and from outside it', () => {
    const folder = folderWith({ '.git/HEAD': '', 's/a.xsd': xsd('wick'), 'test/d.xml': EMPTY });
    assert.match(xylem(join(folder, 'test'), ['check'], { env }).stdout, /<wick>/);
    assert.match(xylem(home, ['check', join(folder, 'test/d.xml')], { env }).stdout, /<wick>/);
  });
});

describe('a part, checked by itself', () => {
  const book =
    '<!DOCTYPE book [<!ENTITY product "Lamp"><!ENTITY ch SYSTEM "ch.xml">]><book xmlns:x="urn:x">&ch;</book>';

  it('has the entities and prefixes of its book, and a text declaration', () => {
    const { status, output } = check(
      { 'book.xml': book, 'ch.xml': '<?xml encoding="UTF-8"?>a <x:b/>&product;<b/>' },
      'ch.xml',
    );
    assert.equal(status, 0, output);
  });

  it('keeps the mistakes that its book does not explain', () => {
    const { status, output } = check({ 'book.xml': book, 'ch.xml': '<y:b/>&prodct;<b/>' }, 'ch.xml');
    assert.equal(status, 1);
    assert.match(output, /Did you mean &product;[^]*2 errors/);
  });

  it('may be declared in a module of the DTD of its book', () => {
    const files = {
      'book.xml':
        '<!DOCTYPE book [<!ENTITY product "Lamp"><!ENTITY % parts SYSTEM "parts.ent">%parts;]><book>&ch;</book>',
      'parts.ent': '<!ENTITY ch SYSTEM "ch.xml">',
      'ch.xml': '<a>&product;</a><a/>',
    };
    assert.equal(check(files, 'ch.xml').status, 0);
  });

  it('has the parameter entities of a driver however far above, but not those that nothing declares', () => {
    const files = {
      'main.dtd': '<!ENTITY % inline "#PCDATA"><!ENTITY % all SYSTEM "all.ent">%all;',
      'all.ent': '<!ENTITY % m SYSTEM "p.mod">%m;',
      'p.mod': '<!ELEMENT p (%inline;)*><!ELEMENT q (%gone;)*>',
    };
    const { output } = check(files, 'p.mod');
    assert.match(output, /%gone;[^]*1 warning/);
  });

  it('is a module of a DTD even if it declares only notations', () => {
    assert.equal(check({ 'n.ent': '<!NOTATION eps SYSTEM "eps">' }, 'n.ent').status, 0);
  });

  it('has the components of the schema that includes it', () => {
    const schema = (content) => `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema">${content}</xs:schema>`;
    const part = { 'part.xsd': schema('<xs:element name="a" type="T"/>') };
    const main = schema('<xs:include schemaLocation="part.xsd"/><xs:complexType name="T"/>');
    assert.equal(check(part, 'part.xsd').status, 1);
    assert.equal(check({ ...part, 'main.xsd': main }, 'part.xsd').status, 0);
  });

  const included = {
    's.dtd':
      '<!ELEMENT b ANY><!ELEMENT c EMPTY><!ATTLIST b xmlns:xi CDATA #IMPLIED id ID #IMPLIED><!ATTLIST c to IDREF #IMPLIED>',
    'b.xml': `<!DOCTYPE b SYSTEM "s.dtd"><b ${XI} id="top"><xi:include href="c.xml"/></b>`,
  };
  it('has the ids of the document that includes it', () => {
    const part = (id) => ({ ...included, 'c.xml': `<!DOCTYPE c SYSTEM "s.dtd"><c to="${id}"/>` });
    assert.equal(check(part('top'), 'c.xml').status, 0);
    assert.equal(check(part('gone'), 'c.xml').status, 1);
  });

  it('is validated by the schema of the document that includes it', () => {
    assert.equal(check({ ...included, 'c.xml': '<c to="top"/>' }, '--require-schema', 'c.xml').status, 0);
  });
});

describe('the project in an editor', () => {
  let client: Client;
  let folder: string;
  afterEach(() => client.stop());
  const uriOf = (path) => URI.file(join(folder, path)).toString();
  async function start(files, initializationOptions = {}) {
    folder = folderWith(files);
    const workspace = { workspaceEdit: { resourceOperations: ['create'] } };
    const capabilities = { ...RICH_CLIENT, workspace, window: { workDoneProgress: true } };
    client = await Client.start({ rootUri: uriOf(''), capabilities, initializationOptions }, { env });
  }
  const tell = (path, type) =>
    client.notify('workspace/didChangeWatchedFiles', { changes: [{ uri: uriOf(path), type }] });
  const write = (path, text, type = CHANGED) => (writeFileSync(join(folder, path), text), tell(path, type));
  const saying = (pattern) => (diagnostics) => diagnostics.some(({ message }) => pattern.test(message));
  const none = (diagnostics) => diagnostics.length === 0;
  const closed = (path, accept) =>
    client.next(
      'textDocument/publishDiagnostics',
      (sent) => sent.uri === uriOf(path) && sent.version === undefined && accept(sent.diagnostics),
    );
  const fixesFor = (uri, diagnostic) =>
    client.request('textDocument/codeAction', {
      textDocument: { uri },
      range: diagnostic.range,
      context: { diagnostics: [diagnostic], only: ['quickfix'] },
    });

  it('follows schemas that come, change and go', async () => {
    await start({ 'a.xsd': xsd('wick') });
    const { uri } = client.open(EMPTY, uriOf('d.xml'));
    const guessed = await client.diagnostics(uri, saying(/<wick>/));
    assert.equal(guessed.find(({ code }) => code === 'missing-element').severity, 2);
    mkdirSync(join(folder, 'v2'));
    writeFileSync(join(folder, 'v2/b.xsd'), xsd('lamp'));
    await tell('v2', CREATED);
    await client.diagnostics(uri, saying(/2 different/));
    await write('a.xsd', xsd('wick', { namespace: 'urn:b' }));
    await client.diagnostics(uri, saying(/<lamp>/));
    client.received = [];
    renameSync(join(folder, 'v2'), join(folder, 'node_modules'));
    await tell('v2', DELETED);
    await client.diagnostics(uri, none);
  });

  it('offers each candidate, and binds it in xylem.json with the comments kept', async () => {
    const settings = '{\n  // Ours\n  "exclude": []\n}\n';
    await start({ 'a b/kit.dtd': dtd('wick'), 'c/kit.dtd': dtd('lamp'), 'xylem.json': settings });
    const { uri } = client.open('<!DOCTYPE kit SYSTEM "urn:x:kit.dtd"><kit/>', uriOf('d (1).xml'));
    const diagnostics = await client.diagnostics(uri, saying(/2 different.*the name kit\.dtd,/));
    const fixes = await fixesFor(
      uri,
      diagnostics.find(({ code }) => code === 'ambiguous-schema'),
    );
    assert.deepEqual(
      fixes.map(({ title, isPreferred }) => [title, isPreferred]),
      [
        ['Bind a b/kit.dtd in xylem.json', undefined],
        ['Bind c/kit.dtd in xylem.json', undefined],
      ],
    );
    const text = TextDocument.applyEdits(
      TextDocument.create('', 'json', 1, settings),
      fixes[0].edit.changes[uriOf('xylem.json')],
    );
    assert.ok(text.startsWith('{\n  // Ours\n'));
    await write('xylem.json', text);
    // The notes go with the report that follows the one on validity.
    const bound = await client.diagnostics(uri, (found) => found.length === 1 && saying(/<wick>/)(found));
    assert.deepEqual(
      bound.map(({ severity }) => severity),
      [1],
    );
  });

  it('completes an entity by the DTD of its book', async () => {
    await start({
      'book.xml':
        '<!DOCTYPE b [<!ELEMENT b (c*)><!ELEMENT c (lamp)><!ELEMENT lamp EMPTY><!ENTITY product "Lamp"><!ENTITY ch SYSTEM "ch.xml">]><b>&ch;</b>',
    });
    const { uri, at } = client.open('<c>‸</c><c>&product;</c>', uriOf('ch.xml'));
    await client.diagnostics(uri, none);
    const answer = await client.request('textDocument/completion', at);
    assert.ok((answer.items ?? answer).some(({ label }) => label.includes('lamp')));
  });

  it('validates a part whose whole was never opened', async () => {
    await start({
      'a.xsd': xsd('wick'),
      'w.xml': `<r xmlns="urn:a" ${XI} ${XSI} xsi:schemaLocation="urn:a a.xsd"><xi:include href="p.xml"/></r>`,
      'p.xml': '<lamp/>',
    });
    await client.diagnostics(client.open('<lamp/>', uriOf('p.xml')).uri, saying(/wick/));
  });

  it('checks the workspace, with progress, and follows the files that have problems', async () => {
    await start({ 'bad.xml': '<a>', 'good.xml': '<a/>', 'old/bad.xml': '<a>', 'xylem.json': '{ "exclude": ["old"] }' });
    const reports = [];
    client.connection.onUnhandledProgress(({ value }) => reports.push(value.kind));
    const summary = await client.request('xylem/checkWorkspace', { workDoneToken: 'w' });
    assert.deepEqual(summary, { files: 2, errors: 1, warnings: 0, isCancelled: false });
    assert.deepEqual([...new Set(reports)], ['begin', 'report', 'end']);
    await closed('bad.xml', saying(/<a>/));
    const { textDocument } = client.open('<a>', uriOf('bad.xml'));
    await closed('bad.xml', none);
    await client.notify('textDocument/didClose', { textDocument });
    await closed('bad.xml', saying(/<a>/));
    client.received = [];
    await write('bad.xml', '<a/>');
    await closed('bad.xml', none);
  });

  it('stops checking when it is cancelled', async () => {
    await start(Object.fromEntries(Array.from({ length: 1000 }, (_, i) => [`${i}.xml`, '<a>'])));
    const source = new CancellationTokenSource();
    const answer = client.request('workspace/executeCommand', { command: 'xylem.checkFiles' }, source.token);
    await client.next('textDocument/publishDiagnostics');
    source.cancel();
    const { files, isCancelled } = await answer;
    assert.ok(isCancelled && files < 1000);
  });

  it('keeps the reports on closed files current where the setting asks for it', async () => {
    const document = `<r xmlns="urn:a" ${XSI} xsi:schemaLocation="urn:a a.xsd"><wick/></r>`;
    await start({
      'a.xsd': xsd('wick'),
      'd.xml': document,
      'bad.xml': '<a>',
      'xylem.json': '{ "checkWorkspace": true }',
    });
    await closed('bad.xml', saying(/<a>/));
    await write('a.xsd', xsd('lamp'));
    await closed('d.xml', saying(/lamp/));
    await write('new.xml', '<b>', CREATED);
    await closed('new.xml', saying(/<b>/));
    rmSync(join(folder, 'bad.xml'));
    await tell('bad.xml', DELETED);
    await closed('bad.xml', none);
    await write('xylem.json', '{}');
    await closed('new.xml', none);
  });

  it('finds symbols in closed files, and in open ones by their unsaved text', async () => {
    await start({
      'a.xml': '<r>\n<a id="lamp"/></r>',
      'b.xml': '<b id="lamp-saved"/>',
      'out/c.xml': '<c id="lamp"/>',
      '.gitignore': 'out',
    });
    client.open('<b id="lamp-typed"/>', uriOf('b.xml'));
    const found = async () =>
      (await client.request('workspace/symbol', { query: 'lamp' })).map(({ name, location }) => [
        name,
        location.uri,
        location.range.start.line,
      ]);
    assert.deepEqual(await found(), [
      ['lamp-typed', uriOf('b.xml'), 0],
      ['lamp', uriOf('a.xml'), 1],
    ]);
    await write('a.xml', '<a id="wick"/>');
    assert.equal((await found()).length, 1);
  });
});
