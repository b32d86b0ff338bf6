// code-server and Playwright, which are too large to be dependencies of the project.
import { existsSync, mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { homedir } from 'node:os';
import { delimiter, dirname, join, resolve } from 'node:path';
import { run } from './harness';

const CACHE = resolve(process.env.XYLEM_EDITORS_CACHE ?? join(homedir(), '.cache/xylem-editors'));
/** The last code-server that runs on Node 20. */
const PACKAGES = ['code-server@4.100.3', 'playwright-core@1'];
const WORKBENCH = join(CACHE, 'node_modules/code-server/lib/vscode');

export const CODE_SERVER = join(CACHE, 'node_modules/code-server/out/node/entry.js');

function onPath(name: string) {
  const folders = (process.env.PATH ?? '').split(delimiter);
  const found = folders.map((folder) => resolve(folder, name)).find((path) => existsSync(path));
  if (!found) throw new Error(`Cannot find ${name}. client/e2e/install.sh installs it.`);
  return found;
}

async function installPackages() {
  // npm writes this last, so an interrupted installation is done again.
  if (existsSync(join(WORKBENCH, 'node_modules/.package-lock.json'))) return;
  console.log(`Installing ${PACKAGES.join(' and ')} into ${CACHE}. This takes a few minutes, once.`);
  mkdirSync(CACHE, { recursive: true });
  writeFileSync(join(CACHE, 'package.json'), '{ "private": true }\n');
  const nodeDir = dirname(dirname(process.execPath));
  const headers = existsSync(join(nodeDir, 'include/node/node.h')) ? { npm_config_nodedir: nodeDir } : {};
  const env = { ...process.env, ...headers, npm_config_build_from_source: 'true' };
  const install = ['install', '--ignore-scripts', '--omit=dev', '--no-audit', '--no-fund'];
  await run('npm', [...install, ...PACKAGES], { cwd: CACHE });
  await run('npm', ['rebuild', 'argon2'], { cwd: CACHE, env });
  await run('npm', install, { cwd: WORKBENCH });
}

export async function installTools() {
  await installPackages();
  // VS Code finds files with ripgrep, which its package would fetch from outside the registry.
  const ripgrep = join(WORKBENCH, 'node_modules/@vscode/ripgrep/bin/rg');
  if (existsSync(ripgrep)) return;
  mkdirSync(dirname(ripgrep), { recursive: true });
  symlinkSync(onPath('rg'), ripgrep);
}

/** A browser that can reach this machine and no other. */
export function launchBrowser() {
  const { chromium } = createRequire(join(CACHE, 'package.json'))('playwright-core');
  return chromium.launch({
    executablePath: onPath(process.env.CHROMIUM ?? 'chromium'),
    args: [
      '--disable-background-networking',
      '--disable-component-update',
      '--disable-sync',
      '--disable-quic',
      '--no-proxy-server',
      '--host-resolver-rules=MAP * ~NOTFOUND , EXCLUDE 127.0.0.1',
    ],
  });
}
