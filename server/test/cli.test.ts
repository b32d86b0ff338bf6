import assert from 'node:assert/strict';
import { readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import manifest from '../../client/package.json';
import { version } from '../../package.json';
import { folderWith, xylem } from './support/files';

const checkJson = (folder, ...args) => {
  const result = xylem(folder, ['check', '--reporter', 'json', ...args]);
  return { ...result, files: JSON.parse(result.stdout) };
};
const names = (folder, ...args) => checkJson(folder, ...args).files.map(({ file }) => file.replaceAll('\\', '/'));

describe('xylem', () => {
  it('prints its version and its help', () => {
    assert.equal(xylem('.', ['--version']).stdout, `${version}\n`);
    assert.match(xylem('.', ['check', '--help']).stdout, /--reporter[^]*Exit status/);
  });

  for (const args of [
    [],
    ['chekc'],
    ['check', '--reporter', 'xml'],
    ['check', '--schema', 'no.xsd'],
    ['format', '--indent', 'x'],
    ['format', '--write', '--check'],
    ['format', '--write', '-'],
  ]) {
    it(`exits with 2 for "${args.join(' ')}"`, () => {
      const { status, stdout, stderr } = xylem(folderWith({}), args);
      assert.deepEqual([status, stdout], [2, '']);
      assert.match(stderr, /\w/);
    });
  }
});

describe('xylem check', () => {
  it('draws a frame, with no colour in a pipe', () => {
    const { status, stdout, stderr } = xylem(folderWith({ 'a.xml': '<r>\n\t<wind>日本</wnid>\n</r>' }), ['check']);
    const expected = [
      'a.xml:2:12: error: </wnid> does not match <wind>. Write </wind>. [mismatched-end-tag]',
      '  2 |  <wind>日本</wnid>',
      '    |              ^^^^',
      '  2 |  <wind>日本</wnid>',
      '    |   ---- <wind> starts here.',
    ];
    assert.deepEqual(
      [status, stdout.trimEnd().split('\n'), stderr],
      [1, expected, 'Checked 1 file: 1 error. 0 validated, 1 not validated (1 with no schema).\n'],
    );
  });

  it('keeps control characters and long lines out of the terminal', () => {
    const { stdout } = xylem('.', ['check', '-'], { input: `<a>${'x'.repeat(9000)}\x1b[2J${'y'.repeat(9000)}</a>` });
    assert.ok(!stdout.includes('\x1b') && stdout.length < 400, stdout);
  });

  it('gives JSON for every file, with ranges as in LSP', () => {
    const { status, files } = checkJson(folderWith({ 'a.xml': '\ufeff<a>😀&</a>', 'b.xml': '<b xmlns:unused="u"/>' }));
    const range = { start: { line: 0, character: 5 }, end: { line: 0, character: 6 } };
    const diagnostics = [
      { severity: 'error', code: 'bare-ampersand', message: 'A plain & must be written as &amp;.', range },
    ];
    assert.deepEqual(
      [status, files],
      [
        1,
        [
          { file: 'a.xml', diagnostics },
          { file: 'b.xml', diagnostics: [] },
        ],
      ],
    );
  });

  it('writes annotations that a name or message cannot break out of', () => {
    const { stdout } = xylem(folderWith({ 'a,b.xml': '<a/>100%\n::error::x' }), ['check', '--reporter', 'github']);
    assert.match(
      stdout,
      /^::error file=a%2Cb\.xml,line=1,endLine=2,title=text-outside-root::a,b\.xml:1:5: The text "100%25 [^\n]*\n$/,
    );
  });

  it('walks folders, honouring .gitignore, and takes globs', () => {
    const files = [
      'A.XML',
      'b.svg',
      'c.txt',
      'out/d.xml',
      'src/e.xml',
      'src/f.gen.xml',
      'src/keep.gen.xml',
      'node_modules/g.xml',
      'x[1].xml',
    ];
    const folder = folderWith({
      ...Object.fromEntries(files.map((file) => [file, '<a/>'])),
      '.gitignore': 'out/\n*.gen.xml',
      'src/.gitignore': '!keep.*',
    });
    symlinkSync(folder, join(folder, 'src/loop'));
    assert.deepEqual(names(folder), ['A.XML', 'b.svg', 'src/e.xml', 'src/keep.gen.xml', 'x[1].xml']);
    assert.deepEqual(names(folder, 'src', 'out', 'src/e.xml'), ['src/e.xml', 'src/keep.gen.xml', 'out/d.xml']);
    assert.deepEqual(names(folder, '*.{txt,svg}', '**/e.*', 'x[1].xml'), ['b.svg', 'c.txt', 'src/e.xml', 'x[1].xml']);
  });

  it('takes a file whose extension other formats share, if it starts with a declaration', () => {
    const xml = '\ufeff<?xml version="1.0"?><a/>';
    const folder = folderWith({ 'App.config': xml, 'a.manifest': Buffer.from(xml, 'utf16le'), 'boot.config': 'a=1' });
    assert.deepEqual(names(folder), ['App.config', 'a.manifest']);
  });

  it('searches folders for every extension that the editor takes for XML', () => {
    const { languages } = manifest.contributes;
    const files = languages.flatMap(({ id, extensions }) => (id === 'xml' ? extensions : [])).map((end) => `a${end}`);
    assert.deepEqual(names(folderWith(Object.fromEntries(files.map((file) => [file, '<a/>'])))), files.toSorted());
  });

  it('goes on after a file that it cannot read, and exits with 2', () => {
    const { status, stderr, files } = checkJson(folderWith({ 'a.xml': '<a>' }), 'gone.xml', '*.none', 'a.xml');
    assert.deepEqual([status, files.length], [2, 1]);
    assert.equal(stderr, 'xylem: gone.xml: No such file or directory.\nxylem: *.none: No file matches this pattern.\n');
  });

  it('decodes by mark and declaration, and names a wrong byte', () => {
    const { files } = checkJson(
      folderWith({
        'a.xml': Buffer.from('\ufeff<é/>', 'utf16le'),
        'b.xml': Buffer.from('<?xml version="1.0" encoding="ISO-8859-1"?><é/>', 'latin1'),
        'c.xml': Buffer.from('<a>\ncafé</a>', 'latin1'),
        'd.xml': '',
      }),
    );
    const found = files.map(({ diagnostics }) =>
      diagnostics.map(({ code, range }) => `${code} ${range.start.line}:${range.start.character}`),
    );
    assert.deepEqual(found, [[], [], ['invalid-encoding 1:3'], ['missing-root 0:0']]);
  });

  it('takes severities by glob, and exits with 0 for warnings', () => {
    const overrides = [{ files: '*.part.xml', severity: { 'multiple-roots': 'off', 'unused-namespace': 'warning' } }];
    const folder = folderWith({
      'xylem.json': JSON.stringify({ overrides }),
      'a.part.xml': '<a xmlns:p="u"/><b/>',
      'b.xml': '<p:a/>',
    });
    const { status, files } = checkJson(folder, 'a.part.xml');
    assert.deepEqual([status, files[0].diagnostics.map(({ severity }) => severity)], [0, ['warning']]);
    assert.deepEqual([checkJson(folder, 'b.xml').status, checkJson(folder, 'b.xml', '--no-namespaces').status], [1, 0]);
  });

  it('keeps the order of many files across threads', () => {
    const files = Array.from({ length: 1200 }, (_, i) => [`${String(i).padStart(4, '0')}.xml`, i % 7 ? '<a/>' : '<a>']);
    const found = checkJson(folderWith(Object.fromEntries(files))).files;
    assert.deepEqual(
      found.map(({ file, diagnostics }) => [file, diagnostics.length ? '<a>' : '<a/>']),
      files,
    );
  });
});

describe('xylem format', () => {
  const [messy, tidy] = ['<a><b/></a>\n', '<a>\n  <b/>\n</a>\n'];

  it('prints, lists or writes', () => {
    const folder = folderWith({ 'a.xml': messy, 'b.xml': tidy });
    const run = (...args) => (({ status, stdout }) => [status, stdout])(xylem(folder, ['format', ...args]));
    assert.deepEqual(run('a.xml', '--indent', 'tab'), [0, '<a>\n\t<b/>\n</a>\n']);
    assert.deepEqual(run('--check'), [1, 'a.xml\n']);
    assert.equal(readFileSync(join(folder, 'a.xml'), 'utf8'), messy);
    assert.deepEqual(run('--write', '.'), [0, 'a.xml\n']);
    assert.equal(readFileSync(join(folder, 'a.xml'), 'utf8'), tidy);
    assert.deepEqual(run('--check'), [0, '']);
  });

  it('formats standard input by the settings of its path', () => {
    const folder = folderWith({ 'in/xylem.json': '{ "format": { "indent": 1 } }' });
    assert.equal(
      xylem(folder, ['format', '--stdin-filepath', 'in/a.xml'], { input: messy }).stdout,
      '<a>\n <b/>\n</a>\n',
    );
    assert.equal(xylem(folder, ['format', '-'], { input: messy }).stdout, tidy);
  });

  it('passes a broken document through unchanged, says why, and exits with 1', () => {
    const { status, stdout, stderr } = xylem('.', ['format'], { input: '<a><b></a>' });
    assert.deepEqual([status, stdout], [1, '<a><b></a>']);
    assert.match(stderr, /<b> is never closed/);
  });

  it('names an empty file as the error that it is', () => {
    const { status, stderr } = xylem(folderWith({ 'a.xml': '' }), ['format', '--write', 'a.xml']);
    assert.equal(status, 1);
    assert.match(stderr, /a\.xml:1:1: error: The document is empty/);
  });

  it('leaves files alone under wrong settings, and goes on with the others', () => {
    const folder = folderWith({ 'in/xylem.json': '{\n"format": }', 'in/a.xml': messy, 'z.xml': messy });
    const { status, stdout, stderr } = xylem(folder, ['format', '--write']);
    assert.deepEqual([status, stdout, readFileSync(join(folder, 'in/a.xml'), 'utf8')], [2, 'z.xml\n', messy]);
    assert.match(stderr, /xylem\.json: Line 2 is not valid JSON/);
  });
});
