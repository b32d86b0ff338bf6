// Bundles the command line and server, the library and the extension. An argument names another output folder.
import { chmodSync, copyFileSync, cpSync, mkdirSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { buildClient } from './build-client.mjs';
import { buildLibrary } from './build-library.mjs';
import { directImports } from './direct-imports.mjs';
import { thirdPartyNotices } from './notices.mjs';

const root = dirname(dirname(fileURLToPath(import.meta.url)));
const outDir = resolve(process.argv[2] ?? join(root, 'dist'));
const serverRequire = createRequire(join(root, 'server/'));

// Each of these gets a file of its own, so that a start that does not need it does not even parse it.
const LAZY_PACKAGES = [
  'character-entities',
  'editorconfig',
  'http-proxy-agent',
  'https-proxy-agent',
  'iconv-lite',
  'jsonc-parser',
];

const options = {
  absWorkingDir: root,
  bundle: true,
  platform: 'node',
  target: 'node20',
  format: 'cjs',
  // The UMD build of jsonc-parser hides its imports from bundlers.
  mainFields: ['module', 'main'],
  supported: { 'dynamic-import': false },
  // Less to parse at each start. Names stay, for stack traces and profiles.
  minifyWhitespace: true,
  minifySyntax: true,
  lineLimit: 200,
  logLevel: 'warning',
};

const lazyPackages = {
  name: 'lazy-packages',
  setup(plugin) {
    const filter = new RegExp(`^(${LAZY_PACKAGES.join('|')})$`);
    plugin.onResolve({ filter }, ({ path }) => ({ path: `./vendor/${path}.js`, external: true }));
  },
};

mkdirSync(join(outDir, 'vendor'), { recursive: true });
await Promise.all([
  build({
    ...options,
    entryPoints: ['server/src/cli/main.ts'],
    outfile: join(outDir, 'cli.js'),
    banner: { js: '#!/usr/bin/env node' },
    plugins: [lazyPackages, directImports],
  }),
  build({
    ...options,
    entryPoints: LAZY_PACKAGES.map((name) => ({ in: name, out: name })),
    outdir: join(outDir, 'vendor'),
  }),
]);
chmodSync(join(outDir, 'cli.js'), 0o755);
copyFileSync(join(root, 'docs/diagnostics.md'), join(outDir, 'diagnostics.md'));
cpSync(join(root, 'shared-schema/grammars'), join(outDir, 'grammars'), { recursive: true });
writeFileSync(join(outDir, 'THIRD-PARTY-NOTICES.txt'), thirdPartyNotices(root));
// editorconfig reads its parser from beside itself.
const iniParser = createRequire(serverRequire.resolve('editorconfig')).resolve('@one-ini/wasm/one_ini_bg.wasm');
copyFileSync(iniParser, join(outDir, 'vendor/one_ini_bg.wasm'));

await buildLibrary(outDir);
if (process.argv[2] === undefined) await buildClient(outDir);
