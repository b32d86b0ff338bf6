// The library as its users get it: built, installed in a project of its own, and used by plain Node.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { copyFileSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';

const root = join(__dirname, '../../..');
const manual = readFileSync(join(root, 'docs/library.md'), 'utf8');
const EXAMPLES = [...manual.matchAll(/```js\n(.*?)```\n\n```(?:text|xml)\n(.*?)```/gs)];

describe('the built library', () => {
  let project: string;

  const node = (...args: string[]) => execFileSync(process.execPath, args, { cwd: project, encoding: 'utf8' });
  const run = (source: string, ...flags: string[]) => node(...flags, '--input-type=module', '--eval', source).trimEnd();

  before(() => {
    project = mkdtempSync(join(tmpdir(), 'xylem-library-'));
    const installed = join(project, 'node_modules/xylem-xml');
    const script = pathToFileURL(join(root, 'scripts/build-library.mjs'));
    run(`await (await import('${script}')).buildLibrary(${JSON.stringify(join(installed, 'dist'))})`);
    copyFileSync(join(root, 'package.json'), join(installed, 'package.json'));
  });

  after(() => rmSync(project, { recursive: true }));

  it('prints what the manual says for every example', () => {
    assert.equal(EXAMPLES.length, manual.split('```js\n').length - 1);
    for (const [, source, output] of EXAMPLES) assert.equal(run(source), output.trimEnd());
  });

  it('is one copy under import and require, and loads tables only when they are needed', () => {
    const source = `import { createRequire } from 'node:module';
      import { Node, parseDocument } from 'xylem-xml';
      const require = createRequire(process.cwd() + '/');
      const hasTables = () => Object.keys(require.cache).some((file) => file.includes('tables'));
      console.log(require('xylem-xml').parseDocument(Buffer.from('<a/>')) instanceof Node, hasTables());
      console.log(parseDocument(parseDocument('<a>Ж</a>').toBytes({ encoding: 'KOI8-R' })).firstChild.textContent, hasTables());`;
    assert.equal(run(source), 'true false\nЖ true');
  });

  for (const flags of [[], ['--conditions=browser']]) {
    it(`shares its classes among the entries ${flags.length > 0 ? 'for browsers' : 'and across require'}`, () => {
      const source = `import { createRequire } from 'node:module';
        import { Element, parseDocument } from 'xylem-xml';
        import { SchemaError } from 'xylem-xml/schema';
        const load = ${flags.length > 0 ? '(name) => import(name)' : "createRequire(process.cwd() + '/')"};
        console.log((await load('xylem-xml/xpath')).evaluate('//b', parseDocument('<a><b/></a>'))[0] instanceof Element);
        console.log((await load('xylem-xml/schema')).SchemaError === SchemaError);`;
      assert.equal(run(source, ...flags), 'true\ntrue');
    });
  }

  it('loads no schema or XPath code with the plain entry', () => {
    const packagesOf = (entry: string) => {
      const files = JSON.parse(node('--print', `require('${entry}'), JSON.stringify(Object.keys(require.cache))`));
      const text = files.map((file) => readFileSync(file, 'utf8')).join('');
      // The bundler names each source file in a comment.
      return [...new Set(text.match(/(?<=^\/\/ shared-)\w+/gm))].sort();
    };
    assert.deepEqual(packagesOf('xylem-xml'), ['parser']);
    assert.deepEqual(packagesOf('xylem-xml/xpath'), ['parser', 'xpath']);
  });

  it('has a browser build that needs nothing from Node', () => {
    const source = `delete globalThis.Buffer;
      const { parseDocument } = await import('xylem-xml');
      console.log(parseDocument(parseDocument('<a>日本</a>').toBytes({ encoding: 'Shift_JIS' })).firstChild.textContent);`;
    assert.equal(run(source, '--conditions=browser'), '日本');
    assert.doesNotMatch(
      readFileSync(join(project, 'node_modules/xylem-xml/dist/browser.mjs'), 'utf8'),
      /^import |\brequire\(|\bprocess\./m,
    );
  });

  it('has types that stand without those of Node or the browser', () => {
    const source = `import { parseDocument, XmlStreamReader, XmlStreamWriter } from 'xylem-xml';
      import { compileSchema } from 'xylem-xml/schema';
      import { evaluate } from 'xylem-xml/xpath';
      evaluate(compileSchema('').validate('')[0].code, parseDocument('<a/>'));
      new XmlStreamWriter().writeCurrentToken(new XmlStreamReader('<a/>'));
      // @ts-expect-error A name is no number.
      export const name: number = parseDocument('<a/>').childNodes[0].nodeName;`;
    for (const file of ['use.mts', 'use.cts']) writeFileSync(join(project, file), source);
    const compilerOptions = {
      strict: true,
      noEmit: true,
      module: 'nodenext',
      lib: ['es2022'],
      types: [],
      skipDefaultLibCheck: true,
    };
    writeFileSync(join(project, 'tsconfig.json'), JSON.stringify({ compilerOptions }));
    assert.equal(node(require.resolve('typescript/bin/tsc')), '');
  });

  it('has types that know it for an ES module under import', () => {
    writeFileSync(join(project, 'default.mts'), `import xylem from 'xylem-xml';\nxylem.format('<a/>');`);
    const args = [
      require.resolve('typescript/bin/tsc'),
      '--ignoreConfig',
      '--noEmit',
      '--module',
      'nodenext',
      '--lib',
      'es2022',
      'default.mts',
    ];
    assert.throws(() => node(...args), { stdout: /has no default export/ });
    rmSync(join(project, 'default.mts'));
  });

  it('can have entries in other workspaces, which share its types', () => {
    const script = pathToFileURL(join(root, 'scripts/build-types.mjs'));
    const entries = { index: 'shared-parser/src/index.ts', other: 'shared-schema/src/sources/sources.ts' };
    run(`(await import('${script}')).buildTypes(${JSON.stringify(entries)}, ${JSON.stringify(join(project, 'two'))})`);
    const source = `import { parseDocument } from './index.js';
      import { Failure, resolverOf } from './other.mjs';
      const resolver = resolverOf(({ systemId }) => new Failure('refused', systemId, 'no'));
      parseDocument('<a/>', { resolver });
      // @ts-expect-error A resolver is no number.
      export const wrong: number = resolver;`;
    writeFileSync(join(project, 'two/use.mts'), source);
    const flags = ['--ignoreConfig', '--noEmit', '--strict', '--module', 'nodenext', '--lib', 'es2022'];
    assert.equal(node(require.resolve('typescript/bin/tsc'), ...flags, 'two/use.mts'), '');
    rmSync(join(project, 'two'), { recursive: true });
  });
});
