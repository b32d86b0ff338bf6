// Builds the library for require, import and browsers, with its types. It has no dependency at run time.
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join, relative } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { buildTypes } from './build-types.mjs';
import { asCommonJs } from './common-js.mjs';
import { directImportsWith } from './direct-imports.mjs';

const root = dirname(dirname(fileURLToPath(import.meta.url)));
const ENTRIES = {
  index: join(root, 'shared-parser/src/index.ts'),
  schema: join(root, 'shared-schema/src/public.ts'),
  xpath: join(root, 'shared-xpath/src/public.ts'),
};
const TABLES = 'encoding-tables.js';
const CHUNKS = 'chunks';

const resolving = (filter, result) => ({
  name: 'resolving',
  setup: (plugin) => plugin.onResolve({ filter }, () => result),
});

/** The server puts off loading an engine with `require`. Here that would make each module that it reaches start late. */
function withoutLazyLoading(source) {
  const imports = [];
  const rest = source.replace(/\brequire\(('(?:\.|@xylem\/)[^']*')\)/g, (_, specifier) => {
    imports.push(`import * as required${imports.length} from ${specifier};`);
    return `required${imports.length - 1}`;
  });
  return imports.join('') + rest;
}

/** What entries have in common goes to chunks, so that there is one copy of each class and no entry loads another. */
const split = (outdir, plugin, options) =>
  build({
    absWorkingDir: root,
    bundle: true,
    splitting: true,
    format: 'esm',
    mainFields: ['module', 'main'],
    outdir,
    chunkNames: `${CHUNKS}/[hash]`,
    logLevel: 'warning',
    plugins: [plugin, directImportsWith(withoutLazyLoading)],
    ...options,
  });

function forRequire(text, tables) {
  if (text.includes('__esm(')) throw new Error('A module of the library starts late, so its exports would be empty.');
  return asCommonJs(text).replaceAll('__require("iconv-lite")', `require("${tables}")`);
}

async function buildForNode(outDir) {
  const { outputFiles, metafile } = await split(outDir, resolving(/^iconv-lite$/, { external: true }), {
    entryPoints: ENTRIES,
    platform: 'node',
    target: 'node20',
    metafile: true,
    write: false,
  });
  for (const { path, text } of outputFiles)
    writeFileSync(path, forRequire(text, `${dirname(path) === outDir ? '.' : '..'}/${TABLES}`));
  for (const name of Object.keys(ENTRIES)) {
    const { exports } = metafile.outputs[relative(root, join(outDir, `${name}.js`)).replaceAll('\\', '/')];
    // One copy of the code, so that instanceof holds across import and require.
    const text = `import all from './${name}.js';\nexport const { ${exports.join(', ')} } = all;\n`;
    writeFileSync(join(outDir, `${name}.mjs`), text);
  }
}

export async function buildLibrary(outDir) {
  for (const folder of [CHUNKS, 'esm']) rmSync(join(outDir, folder), { recursive: true, force: true });
  mkdirSync(join(outDir, CHUNKS), { recursive: true });
  const platformTables = resolving(/^\.\/tables$/, {
    path: join(root, 'shared-parser/src/encoding/platform-tables.ts'),
  });
  const forBrowsers = { outExtension: { '.js': '.mjs' }, target: 'es2023' };
  await Promise.all([
    buildForNode(outDir),
    split(join(outDir, 'esm'), platformTables, {
      ...forBrowsers,
      entryPoints: ENTRIES,
    }),
    // The plain entry once more, as one file that can be copied into a page.
    split(outDir, platformTables, { ...forBrowsers, entryPoints: { browser: ENTRIES.index }, splitting: false }),
    build({
      entryPoints: [createRequire(ENTRIES.index).resolve('iconv-lite')],
      outfile: join(outDir, TABLES),
      absWorkingDir: root,
      bundle: true,
      platform: 'node',
      target: 'node20',
      logLevel: 'warning',
    }),
  ]);
  buildTypes(ENTRIES, join(outDir, 'types'));
}
