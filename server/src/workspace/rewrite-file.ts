import { randomBytes } from 'node:crypto';
import * as fs from 'node:fs';
import { dirname, join } from 'node:path';
import { describeIoError } from './io-error';

/**
 * Replaces the content of a user's file, so that whatever happens it holds either all of the old or all of the new.
 * A symbolic link stays one, and the file keeps its mode and, as far as the system allows, its owner.
 */
export function rewriteFile(path: string, content: Uint8Array): void {
  const target = fs.realpathSync(path);
  const stats = fs.statSync(target);
  if (!stats.isFile()) throw new Error('This is not a regular file, so it cannot be replaced.');
  // A rename would get past this protection, as it needs only the right to write to the folder.
  if (!isWritable(target, stats)) throw new Error('The file is read-only. Make it writable to format it.');
  // Not made from the file's name, which may be as long as a name can be.
  const temporary = join(dirname(target), `.xylem-${randomBytes(6).toString('hex')}.tmp`);
  let isMade = false;
  try {
    const descriptor = fs.openSync(temporary, 'wx', 0o600);
    isMade = true;
    fill(descriptor, content, stats);
    fs.renameSync(temporary, target);
  } catch (error) {
    if (isMade) fs.rmSync(temporary, { force: true });
    const step = isMade ? 'The new content could not be written' : 'A temporary file could not be made in its folder';
    throw new Error(`${step}, so the file is unchanged. ${describeIoError(error)}`, { cause: error });
  }
}

function isWritable(path: string, { mode }: fs.Stats): boolean {
  // The superuser has access even to a file that is marked read-only.
  return (mode & 0o222) !== 0 && succeeds(() => fs.accessSync(path, fs.constants.W_OK));
}

function fill(descriptor: number, content: Uint8Array, { uid, gid, mode }: fs.Stats): void {
  try {
    fs.writeFileSync(descriptor, content);
    // Only the superuser may give a file away, but a member may keep its group. This clears mode bits, so it is first.
    if (!succeeds(() => fs.fchownSync(descriptor, uid, gid))) succeeds(() => fs.fchownSync(descriptor, -1, gid));
    // Some file systems have no modes, and refuse even the one that they show.
    if (fs.fstatSync(descriptor).mode !== mode) fs.fchmodSync(descriptor, mode & 0o7777);
    fs.fsyncSync(descriptor);
  } finally {
    fs.closeSync(descriptor);
  }
}

function succeeds(action: () => void): boolean {
  try {
    action();
    return true;
  } catch {
    return false;
  }
}
