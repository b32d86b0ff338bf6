// Builds the library for require, import and browsers, with its types. It has no dependency at run time.
import { writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { buildTypes } from './build-types.mjs';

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
  buildTypes({ index: entry }, join(outDir, 'types'));
  const [{ metafile }] = await bundles;
  const [{ exports }] = Object.values(metafile.outputs);
  // One copy of the code, so that instanceof holds across import and require.
  writeFileSync(join(outDir, 'index.mjs'), `export { ${exports.join(', ')} } from './index.js';\n`);
}
