// Bundles the extension, and gathers beside it the files that its manifest names.
import { cpSync, readdirSync, rmSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';

const root = dirname(dirname(fileURLToPath(import.meta.url)));

/** What the server needs of a build; the rest is the library. */
const SERVER_FILES = ['cli.js', 'vendor', 'diagnostics.md'];

export async function buildClient(serverDir, outDir = join(root, 'client/dist')) {
  rmSync(outDir, { recursive: true, force: true });
  await build({
    absWorkingDir: root,
    entryPoints: ['client/src/extension.ts'],
    outfile: join(outDir, 'extension.js'),
    external: ['vscode'],
    bundle: true,
    platform: 'node',
    target: 'node20',
    format: 'cjs',
    sourcemap: true,
    logLevel: 'warning',
  });
  const gather = (from, to) => cpSync(from, join(outDir, to), { recursive: true });
  for (const name of SERVER_FILES) gather(join(serverDir, name), `server/${name}`);
  for (const name of readdirSync(join(root, 'syntaxes'))) {
    if (name.endsWith('.json')) gather(join(root, 'syntaxes', name), `syntaxes/${name}`);
  }
  gather(join(root, 'xylem.schema.json'), 'xylem.schema.json');
}
