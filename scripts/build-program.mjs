// Builds the command line and the server. Each `import()` and `require()` of a module of ours starts a chunk, so that
// a run reads only the code that it needs.
import { chmodSync, copyFileSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename, dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build, transform } from 'esbuild';
import { buildBytecode } from './build-bytecode.mjs';
import { asCommonJs } from './common-js.mjs';
import { directImportsWith } from './direct-imports.mjs';

const root = dirname(dirname(fileURLToPath(import.meta.url)));

/** Each of these gets a file of its own, with all that it depends on. */
const LAZY_PACKAGES = [
  'character-entities',
  'editorconfig',
  'http-proxy-agent',
  'https-proxy-agent',
  'iconv-lite',
  'jsonc-parser',
  'xspattern',
];
/** What nearly every run needs. */
const CORE = ['server/src/cli/program.ts', 'server/src/cli/check.ts'];
/** Many chunks only pass names on, and are not worth a file. */
const SMALLEST_FILE = 2000;

const forNode = {
  absWorkingDir: root,
  bundle: true,
  platform: 'node',
  target: 'node20',
  // The UMD build of jsonc-parser hides its imports from bundlers.
  mainFields: ['module', 'main'],
  logLevel: 'warning',
};
// Names stay, for stack traces and profiles.
const compact = { minifyWhitespace: true, minifySyntax: true, lineLimit: 200 };

const lazyPackages = {
  name: 'lazy-packages',
  setup(plugin) {
    const filter = new RegExp(`^(${LAZY_PACKAGES.join('|')})$`);
    plugin.onResolve({ filter }, ({ path }) => ({ path: `./vendor/${path}.js`, external: true }));
  },
};

/** esbuild splits only at `import()`. The mark turns it into `require()` again afterwards. */
const markRequires = (source) => source.replace(/\brequire\(('(?:\.|@xylem\/)[^']*')\)/g, 'atOnce(import($1))');
const withRequires = (text) =>
  text
    .replace(/\batOnce\(import\(("[^"]*")\)\)/g, 'require($1)')
    .replace(/(?<![.\w])import\(("[^"]*")\)/g, 'Promise.resolve().then(() => require($1))');

/** esbuild makes a chunk for each set of users. With every chunk as its user, the core stays in one piece. */
const wholeCore = {
  name: 'whole-core',
  setup(plugin) {
    plugin.onResolve({ filter: /^(?:\.|@xylem\/)/ }, async ({ path, kind, resolveDir }) => {
      if (kind !== 'dynamic-import') return undefined;
      const found = await plugin.resolve(path, { kind: 'import-statement', resolveDir });
      return { path: found.path, errors: found.errors, namespace: 'chunk' };
    });
    plugin.onLoad({ filter: /./, namespace: 'chunk' }, ({ path }) => ({
      contents: `${CORE.map((file) => `import './${file}';`).join('')} export * from ${JSON.stringify(path)};`,
      resolveDir: root,
    }));
  },
};

/** The launcher hands it what a module would have. */
async function asChunk({ path, text }) {
  const name = basename(path, '.js');
  const { code } = await transform(withRequires(asCommonJs(text)), compact);
  return { name, code: `"${name}"(module, require, __filename, __dirname) {${code}}` };
}

async function buildChunks(folder) {
  const { outputFiles } = await build({
    ...forNode,
    entryPoints: ['server/src/cli/main.ts'],
    outdir: folder,
    format: 'esm',
    splitting: true,
    minifySyntax: true,
    write: false,
    plugins: [lazyPackages, wholeCore, directImportsWith(markRequires)],
  });
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  const chunks = await Promise.all(outputFiles.map(asChunk));
  const write = (name, held) => writeFileSync(join(folder, `${name}.js`), `({${held.map(({ code }) => code).join()}})`);
  const goesWithMain = ({ name, code }) => name === 'main' || code.length < SMALLEST_FILE;
  write('main', chunks.filter(goesWithMain));
  for (const chunk of chunks) if (!goesWithMain(chunk)) write(chunk.name, [chunk]);
}

export async function buildProgram(outDir) {
  const whole = { ...forNode, ...compact, format: 'cjs' };
  await Promise.all([
    buildChunks(join(outDir, 'program')),
    build({
      ...whole,
      entryPoints: ['server/src/cli/launcher.ts'],
      outfile: join(outDir, 'cli.js'),
      banner: { js: '#!/usr/bin/env node' },
    }),
    build({
      ...whole,
      entryPoints: LAZY_PACKAGES.map((name) => ({ in: name, out: name })),
      outdir: join(outDir, 'vendor'),
    }),
  ]);
  chmodSync(join(outDir, 'cli.js'), 0o755);
  // editorconfig reads its parser from beside itself.
  const editorconfig = createRequire(join(root, 'server/')).resolve('editorconfig');
  const iniParser = createRequire(editorconfig).resolve('@one-ini/wasm/one_ini_bg.wasm');
  copyFileSync(iniParser, join(outDir, 'vendor/one_ini_bg.wasm'));
  buildBytecode(outDir, [join(root, 'test-fixtures/editors'), join(root, 'scripts/samples')]);
}
