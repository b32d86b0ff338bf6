// Node cannot read or copy an access control list. POSIX has `ls -l` mark a file that has one, after its mode.
import * as childProcess from 'node:child_process';
import { dirname } from 'node:path';

/** macOS shows `@`, for extended attributes, in place of `+` when a file has both. */
const MARKED = /^[-d][-\w]{9}[+@]/m;

/** Asked once for each folder, since most have no list anywhere and starting a program takes milliseconds. */
const markedFolders = new Map<string, boolean>();

function isAnyMarked(flags: string, paths: readonly string[]): boolean {
  const { status, stdout } = childProcess.spawnSync('/bin/ls', [flags, ...paths], {
    encoding: 'latin1',
    env: {},
    maxBuffer: 1e8,
  });
  // A file that goes away during a listing fails it, and then nothing is known.
  return status !== 0 || MARKED.test(stdout);
}

/** For absolute paths in one folder. True also where that cannot be told, as on Windows. */
export function mayHaveAccessList(...paths: string[]): boolean {
  if (process.platform === 'win32') return true;
  const folder = dirname(paths[0]);
  if (!markedFolders.has(folder)) markedFolders.set(folder, isAnyMarked('-lna', [folder]));
  return markedFolders.get(folder) === true && isAnyMarked('-lnd', paths);
}
