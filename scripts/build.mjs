// Bundles the command line and server, the library and the extension. An argument names another output folder.
import { copyFileSync, cpSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { buildClient } from './build-client.mjs';
import { buildLibrary } from './build-library.mjs';
import { buildProgram } from './build-program.mjs';
import { thirdPartyNotices } from './notices.mjs';

const root = dirname(dirname(fileURLToPath(import.meta.url)));
const outDir = resolve(process.argv[2] ?? join(root, 'dist'));

cpSync(join(root, 'shared-schema/grammars'), join(outDir, 'grammars'), { recursive: true });
copyFileSync(join(root, 'docs/diagnostics.md'), join(outDir, 'diagnostics.md'));
writeFileSync(join(outDir, 'THIRD-PARTY-NOTICES.txt'), thirdPartyNotices(root));

await buildProgram(outDir);
await buildLibrary(outDir);
if (process.argv[2] === undefined) await buildClient(outDir);
