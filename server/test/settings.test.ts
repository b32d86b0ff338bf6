import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { DIAGNOSTIC_CODES } from '../src/settings/codes';
import { readLayer, readRedHatLayer } from '../src/settings/layer';
import { jsonSchema, manifestProperties, manualRows } from '../src/settings/published';
import { resolveSettings } from '../src/settings/resolve';
import { Client } from './support/client';
import { folderWith, xylem } from './support/files';

const read = (file) => readFileSync(join(__dirname, '../..', file), 'utf8');
const layer = (source) => readLayer(source, 'file:///p', false);

describe('what is published about the settings (npm run generate renews it)', () => {
  it('is the same in the JSON Schema', () => assert.deepEqual(JSON.parse(read('xylem.schema.json')), jsonSchema()));

  it("is the same in the extension's manifest", () => {
    assert.deepEqual(
      JSON.parse(read('client/package.json')).contributes.configuration.properties,
      manifestProperties(),
    );
  });

  it('is the same in the manual', () => {
    const rows = read('docs/settings.md')
      .split('## Every setting')[1]
      .match(/^\| `.*/gm);
    assert.deepEqual(
      rows.map((row) =>
        row
          .split('|')
          .slice(1, -1)
          .map((cell) => cell.trim()),
      ),
      manualRows(),
    );
  });
});

describe('docs/diagnostics.md', () => {
  it('has one entry for every code, and no other', () => {
    const entries = Array.from(read('docs/diagnostics.md').matchAll(/^### (.*)\n\n[^#]/gm), (match) => match[1]);
    assert.deepEqual(entries.sort(), [...DIAGNOSTIC_CODES].sort());
  });
});

describe('a wrong setting', () => {
  for (const [source, message] of [
    [{ format: { indnet: 2 } }, 'format.indnet is not a setting. Did you mean format.indent?'],
    [{ indent: 2 }, 'indent is not a setting. Did you mean format.indent?'],
    [{ format: { indent: '4' } }, 'format.indent must be a whole number from 0 to 16, "tab", or null, not "4".'],
    [{ format: 4 }, 'format must be an object, not 4.'],
    [
      { severity: { 'multiple-root': 'off' } },
      'severity.multiple-root is not a diagnostic code. Did you mean multiple-roots?',
    ],
    [{ schemas: [{ files: '*.xml' }] }, 'schemas[0] needs "schema".'],
    [{ overrides: [{ files: '*', namespaces: 'no' }] }, 'overrides[0].namespaces must be true or false, not "no".'],
    [[], 'The settings must be an object.'],
  ]) {
    it(message, () => assert.deepEqual(layer(source).mistakes, [message]));
  }

  it('leaves the others in force', () => {
    assert.equal(resolveSettings([layer({ format: { quotes: 1, indent: 8 } })], 'file:///p/a.xml').format.indent, 8);
  });

  it("cannot allow a host from a project's file", () => {
    const found = layer({ downloads: { allowedHosts: ['h'] } });
    assert.match(found.mistakes[0], /only in your own editor settings/);
    assert.deepEqual(resolveSettings([found], 'file:///p/a.xml').downloads.allowedHosts, []);
  });
});

describe('globs in settings', () => {
  const applies = (files, path) =>
    !resolveSettings([layer({ overrides: [{ files, namespaces: false }] })], `file://${path}`).namespaces;

  it('match a bare name anywhere, and a path from the base', () => {
    assert.ok(applies('*.part.xml', '/p/deep/.a.part.xml'));
    assert.ok(applies('./gen/**', '/p/gen/x/a%20b.xml'));
    assert.ok(!applies('gen/*.xml', '/p/sub/gen/a.xml'));
    assert.ok(!applies(['gen/**', '!gen/index.xml'], '/p/gen/index.xml'));
  });

  it("take Red Hat's associations and catalogs as the weakest", () => {
    const theirs = readRedHatLayer(
      { catalogs: ['c.xml'], fileAssociations: [{ pattern: 'in/*.xml', systemId: 's.xsd' }] },
      'file:///p',
    );
    const settings = resolveSettings([theirs, layer({ catalogs: ['/own.xml'] })], 'file:///p/deep/in/a.xml');
    assert.deepEqual(settings.catalogs, ['file:///own.xml', 'file:///p/c.xml']);
    assert.equal(settings.schemas[0].schema, 'file:///p/s.xsd');
  });
});

describe('settings in the server', () => {
  let client;
  afterEach(() => client.stop());

  const severities = async (uri) => (await client.diagnostics(uri)).map(({ severity }) => severity);
  const formatted = async (uri) => {
    const options = { tabSize: 3, insertSpaces: true };
    return client.applied(uri, await client.request('textDocument/formatting', { textDocument: { uri }, options }));
  };

  it('come from initializationOptions, and from didChangeConfiguration without a restart', async () => {
    client = await Client.start({ initializationOptions: { severity: { 'multiple-roots': 'warning' } } });
    const { uri } = client.open('<a/><p:b/>');
    assert.deepEqual(await severities(uri), [2, 1]);
    await client.notify('workspace/didChangeConfiguration', { settings: { xylem: { namespaces: false } } });
    assert.deepEqual(await severities(uri), [2]);
  });

  it('are asked for each folder', async () => {
    const workspaceFolders = ['one', 'two'].map((name) => ({ name, uri: `file:///nowhere/${name}` }));
    const configuration = ({ items }) =>
      items.map(({ scopeUri, section }) =>
        section === 'xylem' ? { format: { indent: scopeUri.endsWith('one') ? 1 : 'tab' } } : null,
      );
    const initialize = { workspaceFolders, capabilities: { workspace: { configuration: true } } };
    client = await Client.start(initialize, { answers: { 'workspace/configuration': configuration } });
    assert.equal(await formatted(client.open('<a><b/></a>', 'file:///nowhere/one/a.xml').uri), '<a>\n <b/>\n</a>');
    assert.equal(await formatted(client.open('<a><b/></a>', 'file:///nowhere/two/a.xml').uri), '<a>\n\t<b/>\n</a>');
  });

  it('come from .editorconfig and then xylem.json, as on the command line', async () => {
    const folder = folderWith({
      '.editorconfig': 'root = true\n[*.xml]\nindent_size = 4\ninsert_final_newline = true\n',
      'in/a.xml': '<a><b/></a>',
    });
    client = await Client.start();
    const { uri } = client.open('<a><b/></a>', pathToFileURL(join(folder, 'in/a.xml')).href);
    assert.equal(await formatted(uri), '<a>\n    <b/>\n</a>\n');
    writeFileSync(join(folder, 'xylem.json'), '\ufeff{ "format": { "indent": "tab", }, // comment\n "fromat": 1 }');
    assert.equal(await formatted(uri), '<a>\n\t<b/>\n</a>\n');
    assert.match((await client.next('window/showMessage')).message, /xylem\.json: fromat is not a setting/);
    writeFileSync(join(folder, 'xylem.json'), '{ "format": { "indent": "tab" } }');
    assert.equal(xylem(folder, ['format', 'in/a.xml']).stdout, await formatted(uri));
  });

  it('name the size limit, and nothing else', async () => {
    client = await Client.start({ initializationOptions: { xylem: { 'limits.maxFileSize': 5 } } });
    const [found, ...rest] = await client.diagnostics(client.open('<a>& & &').uri);
    assert.match(found.message, /limits\.maxFileSize/);
    assert.deepEqual(rest, []);
  });
});
