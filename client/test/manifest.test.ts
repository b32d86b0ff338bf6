import assert from 'node:assert/strict';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import product from '../../package.json';
import manifest from '../package.json';
import { LANGUAGES } from '../src/languages';

const ROOT = join(__dirname, '../..');
const read = (path) => readFileSync(join(ROOT, path), 'utf8');
const matches = (text, pattern) => [...text.matchAll(pattern)].map((match) => match[1]).sort();
const { commands, menus, configurationDefaults } = manifest.contributes;
const declared = commands.map(({ command }) => command).sort();

describe('the manifest of the extension', () => {
  it('has the version of the product', () => assert.equal(manifest.version, product.version));

  it('activates for each language that the server is given', () => {
    assert.deepEqual(manifest.activationEvents.toSorted(), LANGUAGES.map((id) => `onLanguage:${id}`).sort());
  });

  it('declares the commands that are registered and documented', () => {
    assert.deepEqual(matches(read('client/src/commands.ts'), /register\('([^']+)'/g), declared);
    assert.deepEqual(matches(read('docs/editors.md'), /^\| \w[^|]*\| `(xylem\.\w+)`/gm), declared);
    for (const { command } of Object.values(menus).flat()) assert.ok(declared.includes(command), command);
  });

  it("leaves the ids of the server's commands to the language client", () => {
    const taken = matches(read('server/src/lsp/protocol.ts'), /'(xylem\.\w+)'/g);
    assert.ok(taken.includes('xylem.allowHost'));
    for (const id of declared) assert.ok(!taken.includes(id), id);
  });

  it('names files that the build gathers', () => {
    const gathered = matches(read('client/package.json'), /"\.\/dist\/([^"]+\.json)"/g);
    assert.ok(gathered.includes('xylem.schema.json'));
    for (const path of gathered) assert.ok(existsSync(join(ROOT, path)), path);
  });

  it('knows Schematron by its first line, since circuit diagrams are .sch files too', () => {
    const { firstLine, extensions } = manifest.contributes.languages.find(({ id }) => id === 'xml');
    const isXml = (line) => new RegExp(firstLine).test(line);
    const namespace = 'xmlns="http://purl.oclc.org/dsdl/schematron"';
    for (const line of [`<schema ${namespace}>`, '<sch:schema', '<s:schema>', '<iso:rule>', `<pattern ${namespace}>`])
      assert.ok(isXml(line), line);
    for (const line of ['EESchema Schematic File Version 4', '<Qucs Schematic 0.0.19>', 'v 20130925 2', '<schematic>'])
      assert.ok(!isXml(line), line);
    assert.ok(!extensions.includes('.sch'));
  });

  it('makes this extension the formatter', () => {
    for (const defaults of ['xml', 'xsl', 'dtd'].map((id) => configurationDefaults[`[${id}]`])) {
      assert.equal(defaults['editor.defaultFormatter'], `${manifest.publisher}.${manifest.name}`);
    }
  });
});
