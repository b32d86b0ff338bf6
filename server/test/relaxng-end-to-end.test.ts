import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { Project } from './project/binding-support';
import { Client } from './support/client';
import { xylem } from './support/files';

const RNG = 'xmlns="http://relaxng.org/ns/structure/1.0"';
const FILES = {
  'kit.rnc': 'include "parts.rnc"\nstart = element kit { lamp*, note? }\n',
  'parts.rnc': `## A source of light.
lamp =
  ## Gives light.
  element lamp {
    attribute id { xsd:ID }?, attribute like { xsd:IDREF }?,
    ((attribute kind { "oil" }, attribute wick { text }?) | (attribute kind { "led" }, attribute volts { text }?))?
  }
note = element note { (text | element em { text })* }
`,
  'kit.rng': `<grammar ${RNG}><include href="parts.rng"/><start><ref name="lamp"/></start></grammar>`,
  'parts.rng': `<grammar ${RNG}><define name="lamp"><element name="lamp"><empty/></element></define></grammar>`,
};
const OPTIONS = { tabSize: 2, insertSpaces: true };
const kit = (content: string) => `<?xml-model href="kit.rnc"?>\n<kit>${content}</kit>`;
const where = (locations) => locations.map(({ uri, range }) => `${uri.replace(/.*\//, '')}:${range.start.line}`);

describe('RELAX NG in the language server', () => {
  let project: Project;
  let client: Client;
  beforeEach(async () => {
    project = new Project(FILES);
    client = await Client.start({ rootUri: project.uri('') });
  });
  afterEach(() => client.stop());
  let count = 0;
  const open = (source: string, name = `${count++}.xml`) =>
    client.open(source, project.uri(name), name.endsWith('.rnc') ? 'rnc' : 'xml');
  const ask = (method: string, { at }, more = {}) => client.request(`textDocument/${method}`, { ...at, ...more });
  const labels = async (source: string) => (await ask('completion', open(source))).items.map(({ label }) => label);

  it('completes what the attributes already written leave open', async () => {
    assert.deepEqual(await labels(kit('<lamp kind="led" ‸/>')), ['id', 'like', 'volts', 'xmlns']);
    assert.deepEqual(await labels(kit('<lamp wick="" kind="‸"/>')), ['oil']);
    assert.deepEqual((await labels(kit('<lamp/><‸'))).slice(0, 2), ['lamp', 'note']);
    assert.deepEqual(await labels(kit('<lamp id="a"/><lamp like="‸"/>')), ['a']);
  });

  it('documents an element, goes to its pattern, and follows ids', async () => {
    const lamp = open(kit('<la‸mp/>'));
    assert.match((await ask('hover', lamp)).contents.value, /Gives light/);
    assert.deepEqual(where(await ask('definition', lamp)), ['parts.rnc:3']);
    const like = open(kit('<lamp id="a"/><lamp like="‸a"/>'));
    const renamed = client.applied(like.uri, await ask('rename', like, { newName: 'b' }));
    assert.equal(renamed, kit('<lamp id="b"/><lamp like="b"/>'));
  });

  it('formats by the content that the grammar gives', async () => {
    const document = open(kit('<lamp/><note><em>a</em><em>b</em></note>'));
    const formatted = client.applied(document.uri, await ask('formatting', document, { options: OPTIONS }));
    assert.match(formatted, /\n {2}<note><em>a<\/em><em>b<\/em><\/note>\n/);
  });

  it('navigates and renames a pattern across includes', async () => {
    const whole = open(FILES['kit.rnc'].replace('lamp', 'la‸mp'), 'kit.rnc');
    assert.deepEqual(where(await ask('definition', whole)), ['parts.rnc:1']);
    assert.match((await ask('hover', whole)).contents.value, /A source of light/);
    const part = open(FILES['parts.rnc'].replace('note', 'no‸te'), 'parts.rnc');
    assert.deepEqual(where(await ask('references', part)), ['parts.rnc:7', 'kit.rnc:1']);
    const edit = await ask('rename', part, { newName: 'text' });
    assert.match(client.applied(whole.uri, edit), /lamp\*, \\text\?/);
    assert.match(client.applied(part.uri, edit), /^\\text = element note/m);
    await assert.rejects(ask('rename', part, { newName: 'lamp' }), /already a pattern/);
    client.replace(whole.uri, '? }', '? ');
    await assert.rejects(ask('rename', part, { newName: 'x' }), /could be missed/);
  });

  it('does the same in the XML syntax', async () => {
    const whole = open(FILES['kit.rng'].replace('"lamp', '"la‸mp'), 'kit.rng');
    assert.deepEqual(where(await ask('definition', whole)), ['parts.rng:0']);
    const { changes } = await ask('rename', whole, { newName: 'light' });
    assert.deepEqual(Object.keys(changes).sort(), [project.uri('kit.rng'), project.uri('parts.rng')]);
    const names = (await ask('documentSymbol', whole)).map(({ name }) => name);
    assert.deepEqual(names, ['parts.rng', 'start']);
    assert.deepEqual(await labels(FILES['kit.rng'].replace('"lamp', '"‸')), ['lamp']);
  });

  it('checks and outlines a compact grammar, and keeps what is for XML off it', async () => {
    const grammar = open('# <b> & <‸c>\nstart = element a { «b» }\n', 'a.rnc');
    const found = await client.diagnostics(grammar.uri, ({ length }) => length > 0);
    assert.deepEqual(
      found.map(({ range }) => range),
      grammar.ranges,
    );
    const [start] = await ask('documentSymbol', grammar);
    assert.deepEqual([start.name, start.children[0].name], ['start', 'a']);
    assert.deepEqual(await ask('formatting', grammar, { options: OPTIONS }), []);
    for (const method of ['completion', 'foldingRange', 'hover', 'linkedEditingRange'])
      assert.equal(await ask(method, grammar), null, method);
  });
});

describe('RELAX NG on the command line', () => {
  it('finds grammars in folders, and formats no compact one', () => {
    const bad = 'start =   element a { nothing }';
    const { folder } = new Project({ ...FILES, 'bad.rnc': bad, 'a.xml': kit('<lmap/>') });
    const { status, stdout } = xylem(folder, ['check', '--reporter', 'json', '.']);
    const failing = JSON.parse(stdout).filter(({ diagnostics }) => diagnostics.length > 0);
    assert.deepEqual([status, failing.map(({ file }) => file)], [1, ['a.xml', 'bad.rnc']]);
    assert.equal(xylem(folder, ['format', '--write', '.']).status, 0);
    assert.equal(readFileSync(`${folder}/bad.rnc`, 'utf8'), bad);
  });

  it('judges a module as a whole schema when one is required, and nothing includes it', () => {
    const { folder } = new Project(FILES);
    assert.equal(xylem(folder, ['check', 'parts.rnc', 'parts.rng']).status, 0);
    for (const name of ['parts.rnc', 'parts.rng']) {
      assert.equal(xylem(new Project({ [name]: FILES[name] }).folder, ['check', '--require-schema', name]).status, 1);
      assert.equal(xylem(folder, ['check', '--require-schema', name]).status, 0);
    }
    assert.equal(xylem(folder, ['check', '--require-schema', 'kit.rnc', 'kit.rng']).status, 0);
  });
});
