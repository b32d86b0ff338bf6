// Bundles the extension, and gathers beside it the files that its manifest names.
import { cpSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { directImports } from './direct-imports.mjs';

const root = dirname(dirname(fileURLToPath(import.meta.url)));

/** What the server needs of a build; the rest is the library. */
const SERVER_FILES = ['cli.js', 'program', 'vendor', 'grammars', 'diagnostics.md'];

const common = { absWorkingDir: root, bundle: true, logLevel: 'warning' };
const extension = { ...common, external: ['vscode'], format: 'cjs' };
const forBrowser = {
  platform: 'browser',
  target: 'es2023',
  minifyWhitespace: true,
  minifySyntax: true,
  lineLimit: 200,
};

/** iconv-lite needs Node, and a browser has tables of its own. */
const platformTables = {
  name: 'platform-tables',
  setup(plugin) {
    const folder = join(root, 'shared-parser/src/encoding');
    plugin.onResolve({ filter: /^\.\/tables$/ }, ({ resolveDir }) =>
      resolveDir === folder ? { path: join(folder, 'platform-tables.ts') } : undefined,
    );
  },
};

function grammarTexts() {
  const folder = join(root, 'shared-schema/grammars');
  return Object.fromEntries(readdirSync(folder).map((name) => [name, readFileSync(join(folder, name), 'utf8')]));
}

/** The server as one script, since the workers of VS Code's web extension host cannot import modules. */
const buildWorker = (outfile) =>
  build({
    ...common,
    ...forBrowser,
    entryPoints: ['server/src/lsp/start-worker.ts'],
    outfile,
    format: 'iife',
    define: { BUILT_IN_GRAMMARS: JSON.stringify(grammarTexts()) },
    // The UMD build of jsonc-parser hides its imports from bundlers.
    mainFields: ['browser', 'module', 'main'],
    plugins: [platformTables, directImports],
  });

export async function buildClient(serverDir, outDir = join(root, 'client/dist')) {
  rmSync(outDir, { recursive: true, force: true });
  await Promise.all([
    build({
      ...extension,
      entryPoints: ['client/src/extension.ts'],
      outfile: join(outDir, 'extension.js'),
      platform: 'node',
      target: 'node20',
      sourcemap: true,
    }),
    build({ ...extension, ...forBrowser, entryPoints: ['client/src/browser.ts'], outfile: join(outDir, 'browser.js') }),
    buildWorker(join(outDir, 'server/worker.js')),
  ]);
  // VS Code runs the server with a V8 of its own.
  const filter = (path) => !path.endsWith('.bytecode');
  const gather = (from, to) => cpSync(from, join(outDir, to), { recursive: true, filter });
  for (const name of SERVER_FILES) gather(join(serverDir, name), `server/${name}`);
  for (const name of readdirSync(join(root, 'syntaxes'))) {
    if (name.endsWith('.json')) gather(join(root, 'syntaxes', name), `syntaxes/${name}`);
  }
  gather(join(root, 'xylem.schema.json'), 'xylem.schema.json');
}
