// Builds the product and packs the VS Code extension as xylem.vsix. An argument names another output file.
import { execFileSync } from 'node:child_process';
import {
  copyFileSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, dirname, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { createVSIX } from '@vscode/vsce';
import { buildClient } from './build-client.mjs';

const root = dirname(dirname(fileURLToPath(import.meta.url)));
const packagePath = resolve(process.argv[2] ?? join(root, 'xylem.vsix'));

/** The licences of the run-time dependencies, which ask to travel with their bundled code. */
function thirdPartyNotices() {
  const { packages } = JSON.parse(readFileSync(join(root, 'package-lock.json'), 'utf8'));
  const bundled = Object.entries(packages).filter(
    ([path, { dev, link }]) => path.includes('node_modules/') && !dev && !link && existsSync(join(root, path)),
  );
  const notices = bundled.map(([path, { version, license }]) => {
    const file = readdirSync(join(root, path)).find((name) => /^licen[cs]e/i.test(name));
    const text = file ? readFileSync(join(root, path, file), 'utf8').trim() : `Licence: ${license}`;
    return `${path.split('node_modules/').at(-1)} ${version}\n\n${text}\n`;
  });
  return notices.join(`\n${'-'.repeat(80)}\n\n`);
}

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
  writeFileSync(join(extensionDir, 'THIRD-PARTY-NOTICES.txt'), thirdPartyNotices());
  await createVSIX({ cwd: extensionDir, packagePath, dependencies: false, allowMissingRepository: true });
} finally {
  rmSync(work, { recursive: true, force: true });
}
