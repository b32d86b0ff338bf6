import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { CLI } from './client';

const folders = [];
process.on('exit', () => folders.forEach((folder) => rmSync(folder, { recursive: true, force: true })));

/** A temporary folder with these files, by relative path. */
export function folderWith(files) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'xylem-')));
  folders.push(folder);
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), content as string);
  }
  return folder;
}

/** Runs the built command line in `cwd`. */
export function xylem(cwd, args, { input = '', env = {} } = {}) {
  const options = {
    cwd,
    input,
    encoding: 'utf8' as const,
    env: { ...process.env, NODE_EXTRA_CA_CERTS: undefined, ...env },
  };
  const { status, stdout, stderr } = spawnSync(process.execPath, [CLI, ...args], options);
  return { status, stdout, stderr };
}
