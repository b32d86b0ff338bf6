// Builds the library for require, import and browsers, with its types. It has no dependency at run time.
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join, posix, relative, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';

const root = dirname(dirname(fileURLToPath(import.meta.url)));
const source = join(root, 'shared-parser/src');
const entry = join(source, 'index.ts');
const TABLES = 'encoding-tables.js';

const common = { absWorkingDir: root, bundle: true, logLevel: 'warning' };
const forNode = { ...common, platform: 'node', target: 'node20', format: 'cjs' };

const resolving = (filter, result) => ({
  name: 'resolving',
  setup: (plugin) => plugin.onResolve({ filter }, () => result),
});

export async function buildLibrary(outDir) {
  const bundles = Promise.all([
    build({
      ...common,
      entryPoints: [entry],
      outfile: join(outDir, 'browser.mjs'),
      format: 'esm',
      target: 'es2023',
      metafile: true,
      plugins: [resolving(/^\.\/tables$/, { path: join(source, 'encoding/platform-tables.ts') })],
    }),
    build({
      ...forNode,
      entryPoints: [entry],
      outfile: join(outDir, 'index.js'),
      plugins: [resolving(/^iconv-lite$/, { path: `./${TABLES}`, external: true })],
    }),
    build({
      ...forNode,
      entryPoints: [createRequire(entry).resolve('iconv-lite')],
      outfile: join(outDir, TABLES),
    }),
  ]);
  writeTypes(join(outDir, 'types'));
  const [{ metafile }] = await bundles;
  const [{ exports }] = Object.values(metafile.outputs);
  // One copy of the code, so that instanceof holds across import and require.
  writeFileSync(join(outDir, 'index.mjs'), `export { ${exports.join(', ')} } from './index.js';\n`);
}

/** Writes the declarations that the public ones refer to, and no others. */
function writeTypes(typesDir) {
  const ts = createRequire(import.meta.url)('typescript');
  const program = ts.createProgram([entry], {
    target: ts.ScriptTarget.ES2023,
    lib: ['lib.es2023.d.ts'],
    module: ts.ModuleKind.NodeNext,
    strict: true,
    types: [],
    declaration: true,
    emitDeclarationOnly: true,
    stripInternal: true,
    // Checking is the job of `npm run typecheck`, and would make every install wait.
    noCheck: true,
  });
  rmSync(typesDir, { recursive: true, force: true });
  const modules = new Set(['index']);
  for (const name of modules) {
    const file = program.getSourceFile(join(source, `${name}.ts`));
    if (file === undefined)
      throw new Error(`The public types refer to ${name}, which is not in ${relative(root, source)}.`);
    program.emit(file, (_path, text) => {
      const target = join(typesDir, `${name.replaceAll('/', sep)}.d.ts`);
      mkdirSync(dirname(target), { recursive: true });
      writeFileSync(target, text);
      for (const { fileName } of ts.preProcessFile(text).importedFiles)
        modules.add(posix.join(posix.dirname(name), fileName));
    });
  }
}
