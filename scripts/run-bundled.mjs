// Runs a TypeScript script as the product is run: bundled, which is several times faster than through a loader.
import { spawnSync } from 'node:child_process';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { buildSync } from 'esbuild';

const root = dirname(dirname(fileURLToPath(import.meta.url)));
const [script, ...args] = process.argv.slice(2);
const outfile = join(root, '.cache', `${script.replace(/\W+/g, '-')}.cjs`);
buildSync({
  absWorkingDir: root,
  entryPoints: [script],
  outfile,
  bundle: true,
  platform: 'node',
  mainFields: ['module', 'main'],
  external: ['editorconfig', 'prettier', '@prettier/plugin-xml'],
  define: { __dirname: JSON.stringify(dirname(join(root, script))) },
  logLevel: 'error',
});
const env = { ...process.env, NODE_EXTRA_CA_CERTS: undefined };
// npm runs scripts in the project's root, and a path among the arguments means the folder that the user is in.
const cwd = process.env.INIT_CWD ?? process.cwd();
process.exit(spawnSync(process.execPath, [outfile, ...args], { stdio: 'inherit', env, cwd }).status ?? 1);
