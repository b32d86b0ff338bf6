// The reports of `xylem check`, and `--fix`.
import assert from 'node:assert/strict';
import { chmodSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { folderWith, xylem } from './support/files';

const onPosix = process.platform === 'win32' ? it.skip : it;
const XSD = '<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema"><xs:element name="n" type="xs:int"/></xs:schema>';
const XSI = 'xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"';
const typed = (location, text = '1') => `<n ${XSI} xsi:noNamespaceSchemaLocation="${location}">${text}</n>`;

describe('the report of xylem check', () => {
  const project = () =>
    folderWith({
      's.xsd': XSD,
      'valid.xml': typed('s.xsd'),
      'plain.xml': '<a/>',
      'a/1.xml': typed('gone.xsd'),
      'b/2.xml': typed('gone.xsd'),
      ...Object.fromEntries([1, 2, 3].map((i) => [`r${i}.xml`, typed('https://example.org/r.xsd')])),
    });

  it('has one entry for each unusable schema, with its files and its remedy', () => {
    const { status, stdout, stderr } = xylem(project(), ['check']);
    const [remote, missing, ...others] = stdout.trimEnd().split('\n\n');
    assert.match(remote, /^r1\.xml.*--allow-host example\.org[^]*3 files: r1\.xml, r2\.xml, r3\.xml\.$/);
    assert.match(missing, /gone\.xsd[^]*2 files.*--catalog/);
    assert.deepEqual([status, others], [0, []]);
    assert.equal(
      stderr,
      'Checked 8 files: 1 warning. 2 validated, 6 not validated (5 with a schema that cannot be used, 1 with no schema).\n',
    );
  });

  it('keeps every finding in its file for programs', () => {
    const report = JSON.parse(xylem(project(), ['check', '--reporter', 'json']).stdout);
    const found = report.flatMap(({ diagnostics }) => diagnostics);
    assert.deepEqual(found.map(Object.keys), Array(5).fill(['severity', 'code', 'message', 'range']));
  });

  it('prints errors only with --quiet', () => {
    assert.deepEqual(xylem(project(), ['check', '--quiet']), { status: 0, stdout: '', stderr: '' });
    const { status, stdout } = xylem(project(), ['check', '--quiet', '--require-schema']);
    assert.deepEqual([status, stdout.match(/: error: /g).length], [1, 3]);
    assert.match(stdout, /A schema is required.*--schema/);
  });

  it('takes no Eclipse extension point for an XSD', () => {
    const text = '<schema xmlns="http://www.w3.org/2001/XMLSchema"><element name="a" translatable="true"/></schema>';
    const { stdout } = xylem(folderWith({ 'a.exsd': text, 'b.xsd': text }), ['check']);
    assert.deepEqual(stdout.match(/^\w\.\w+/gm), ['b.xsd']);
  });

  it('writes SARIF with rules, related places, fixes and troubles', () => {
    const folder = folderWith({ 'a b.xml': '<a>\n<b>x & y</b>\n<c k="1" k="2"/></a>', 'ok.xml': '<a/>' });
    const { status, stdout } = xylem(folder, ['check', '--reporter', 'sarif', '.', 'gone.xml'], {
      env: { GITHUB_WORKSPACE: '' },
    });
    const [{ results, tool, invocations }] = JSON.parse(stdout).runs;
    assert.deepEqual(
      results.map(({ ruleIndex }) => tool.driver.rules[ruleIndex].id),
      ['bare-ampersand', 'duplicate-attribute'],
    );
    assert.match(tool.driver.rules[0].help.markdown, /&amp;/);
    assert.deepEqual(results[0].locations[0].physicalLocation, {
      artifactLocation: { uri: 'a%20b.xml' },
      region: { startLine: 2, startColumn: 6, endLine: 2, endColumn: 7 },
    });
    const [{ deletedRegion, insertedContent }] = results[0].fixes[0].artifactChanges[0].replacements;
    const line = '<b>x & y</b>';
    const mended =
      line.slice(0, deletedRegion.startColumn - 1) + insertedContent.text + line.slice(deletedRegion.endColumn - 1);
    assert.equal(mended, '<b>x &amp; y</b>');
    assert.equal(results[1].relatedLocations[0].physicalLocation.region.startColumn, 4);
    assert.deepEqual([status, invocations[0].executionSuccessful], [2, false]);
    assert.deepEqual(JSON.parse(xylem(folder, ['check', '--reporter', 'sarif', 'ok.xml']).stdout).runs[0].results, []);
  });
});

describe('xylem check --fix', () => {
  function fixed(content, files = {}) {
    const folder = folderWith({ 'a.xml': content, ...files });
    const run = xylem(folder, ['check', '--fix', 'a.xml']);
    assert.equal(readdirSync(folder).length, 1 + Object.keys(files).length);
    const bytes = readFileSync(join(folder, 'a.xml'));
    return { ...run, bytes, text: bytes.toString() };
  }
  const rows = (last) =>
    `<t>\n  <r>\n    <c>1</c>\n  </r>\n  <r>\n    <c>é &amp; 2</c>\n  </r>\n  <r>\n    <c>3</c>\n${last}</t>\n`;
  const [GOOD, BAD] = [rows('  </r>\n'), rows('').replace('&amp;', '&')];

  it('repeats until no sure fix is left', () => {
    const { status, text, stderr } = fixed(BAD);
    assert.deepEqual([status, text], [0, GOOD]);
    assert.match(stderr, /^Made 2 fixes in 1 file\. Checked 1 file: no errors\./);
    assert.equal(fixed(`<a>${'x & '.repeat(250)}</a>`).text, `<a>${'x &amp; '.repeat(250)}</a>`);
  });

  it('leaves a guess alone, and reports it', () => {
    const { status, text, stdout } = fixed('<a k="1" k="2">x & y</a>');
    assert.deepEqual([status, text], [1, '<a k="1" k="2">x &amp; y</a>']);
    assert.deepEqual(stdout.match(/\[[\w-]+\]/g), ['[duplicate-attribute]']);
  });

  it('keeps the encoding and the line ends', () => {
    const encodings = [
      (text) => Buffer.from(`<?xml version="1.0" encoding="ISO-8859-1"?>\n${text}`.replaceAll('\n', '\r\n'), 'latin1'),
      (text) => Buffer.from(`\ufeff${text}`.replaceAll('\n', '\r\n'), 'utf16le'),
      (text) => Buffer.from(`\ufeff${text}`),
    ];
    for (const encoded of encodings) assert.deepEqual(fixed(encoded(BAD)).bytes, encoded(GOOD));
  });

  it("applies a schema's sure fixes, but none for a code that is off", () => {
    const files = { 's.xsd': XSD.replace('xs:int', 'xs:boolean') };
    assert.equal(fixed(typed('s.xsd', 'True'), files).text, typed('s.xsd', 'true'));
    const off = { 'xylem.json': '{ "severity": { "bare-ampersand": "off" } }' };
    assert.equal(fixed('<a>x & y</a>', off).text, '<a>x & y</a>');
  });

  it('reports nothing of a whole that it then mends in a part', () => {
    const book = '<b xmlns:xi="http://www.w3.org/2001/XInclude"><xi:include href="z.xml"/></b>';
    const folder = folderWith({ 'a.xml': book, 'z.xml': BAD });
    const { status, stdout, stderr } = xylem(folder, ['check', '--fix']);
    assert.deepEqual([status, stdout], [0, 'z.xml: Made 2 fixes.\n']);
    assert.match(stderr, /Made 2 fixes in 1 file\. Checked 2 files: no errors/);
  });

  it('changes nothing under wrong settings, and takes no standard input', () => {
    const { status, text } = fixed(BAD, { 'xylem.json': '{ "exclde": ["a.xml"] }' });
    assert.deepEqual([status, text], [2, BAD]);
    assert.match(xylem(folderWith({}), ['check', '--fix', '-']).stderr, /cannot replace standard input/);
  });

  onPosix('leaves a read-only file and a link out of the folder alone', () => {
    const folder = folderWith({ 'out.xml': BAD, 'p/locked.xml': BAD });
    chmodSync(join(folder, 'p/locked.xml'), 0o444);
    symlinkSync('../out.xml', join(folder, 'p/link.xml'));
    const { status, stdout, stderr } = xylem(join(folder, 'p'), ['check', '--fix']);
    assert.match(stderr, /link\.xml: Passed over[^]*locked\.xml: The file is read-only/);
    assert.match(stdout, /bare-ampersand/);
    assert.deepEqual(
      [status, ...['out.xml', 'p/locked.xml'].map((name) => readFileSync(join(folder, name), 'utf8'))],
      [2, BAD, BAD],
    );
  });
});

describe('addresses and catalogs on the command line', () => {
  const catalog =
    '<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog"><uri name="urn:a:s" uri="s.xsd"/></catalog>';

  it('honours XML_CATALOG_FILES, where a missing catalog fails no run', () => {
    const folder = folderWith({ 'c/c.xml': catalog, 'c/s.xsd': XSD, 'a.xml': typed('urn:a:s', 'x') });
    const { status, stdout, stderr } = xylem(folder, ['check', 'a.xml'], {
      env: { XML_CATALOG_FILES: 'gone.xml c/c.xml' },
    });
    assert.match(stdout, /invalid-value/);
    assert.match(stderr, /gone\.xml cannot be read.*XML_CATALOG_FILES/);
    assert.equal(status, 1);
    assert.match(xylem(folder, ['check', 'a.xml']).stdout, /urn:a:s cannot be read: a URN.*--catalog/);
  });

  it('explains any number of spaces in a location once', () => {
    for (const path of ['my s.xsd', 'my own schemas/s.xsd']) {
      const folder = folderWith({ 'a.xml': `<n xmlns="urn:a" ${XSI} xsi:schemaLocation="urn:a ${path}"/>` });
      const [{ diagnostics }] = JSON.parse(xylem(folder, ['check', '--reporter', 'json']).stdout);
      assert.deepEqual(
        diagnostics.map(({ message }) => message.includes(path.replaceAll(' ', '%20'))),
        [true],
      );
    }
  });
});
