// Builds the product and packs the VS Code extension as xylem.vsix. An argument names another output file.
import { execFileSync } from 'node:child_process';
import { copyFileSync, mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, dirname, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { createVSIX } from '@vscode/vsce';
import { buildClient } from './build-client.mjs';

const root = dirname(dirname(fileURLToPath(import.meta.url)));
const packagePath = resolve(process.argv[2] ?? join(root, 'xylem.vsix'));

const work = mkdtempSync(join(tmpdir(), 'xylem-package-'));
try {
  const serverDir = join(work, 'server');
  const extensionDir = join(work, 'extension');
  execFileSync(process.execPath, [join(root, 'scripts/build.mjs'), serverDir], { stdio: 'inherit' });
  mkdirSync(extensionDir);
  await buildClient(serverDir, join(extensionDir, 'dist'));
  rmSync(join(extensionDir, 'dist/extension.js.map'));
  for (const file of ['client/package.json', 'client/README.md', 'client/icon.png', 'LICENSE']) {
    copyFileSync(join(root, file), join(extensionDir, basename(file)));
  }
  copyFileSync(join(serverDir, 'THIRD-PARTY-NOTICES.txt'), join(extensionDir, 'THIRD-PARTY-NOTICES.txt'));
  await createVSIX({ cwd: extensionDir, packagePath, dependencies: false, allowMissingRepository: true });
} finally {
  rmSync(work, { recursive: true, force: true });
}
