import * as crypto from 'node:crypto';
import * as fs from 'node:fs';
import { dirname, join } from 'node:path';
import { mayHaveAccessList } from './access-lists';
import { describeIoError } from './io-error';
import { stampOf } from './regular-file';

const CHANGED = 'The file changed while Xylem was working on it, so it is left as it is. Run the command again.';
const NOT_WRITTEN = 'The new content could not be written, so the file is unchanged.';

/** The file holds neither the old content nor the new. */
class Torn extends Error {}

/**
 * Replaces `original`, the content of a user's file, unless something else has changed it since. Whatever happens,
 * all of the old or all of the new content is on disk. A symbolic link stays one, and who may use the file stays too.
 */
export function rewriteFile(path: string, content: Uint8Array, original: Uint8Array): void {
  const target = fs.realpathSync(path);
  const stats = fs.statSync(target);
  if (!stats.isFile()) throw new Error('This is not a regular file, so it cannot be replaced.');
  // A rename would get past this protection, as it needs only the right to write to the folder.
  if (!isWritable(target, stats)) throw new Error('The file is read-only. Make it writable to have it changed.');
  // Not made from the file's name, which may be as long as a name can be.
  const temporary = join(dirname(target), `.xylem-${crypto.randomBytes(6).toString('hex')}.tmp`);
  const descriptor = explaining('A temporary file could not be made in its folder, so the file is unchanged.', () =>
    fs.openSync(temporary, 'wx', 0o600),
  );
  try {
    const isAlike = explaining(NOT_WRITTEN, () =>
      fill(descriptor, content, stats, !mayHaveAccessList(target, temporary)),
    );
    // This comes last, since writing takes long enough for an editor to save.
    const stamp = stampOf(target);
    const current = fs.readFileSync(target);
    // Another thread may have come to the same file through a link.
    if (!current.equals(content)) {
      if (!current.equals(original) || stampOf(target) !== stamp) throw new Error(CHANGED);
      if (isAlike) explaining(NOT_WRITTEN, () => fs.renameSync(temporary, target));
      else overwrite(target, content, original.length);
    }
  } catch (error) {
    if (error instanceof Torn) throw new Error(`${error.message} All of it is in ${temporary}.`, { cause: error });
    fs.rmSync(temporary, { force: true });
    throw error;
  }
  fs.rmSync(temporary, { force: true });
}

function isWritable(path: string, { mode }: fs.Stats): boolean {
  // The superuser has access even to a file that is marked read-only.
  return (mode & 0o222) !== 0 && succeeds(() => fs.accessSync(path, fs.constants.W_OK));
}

/** Gives whether the new file grants just what the old one does. If it cannot, it stays private. */
function fill(descriptor: number, content: Uint8Array, stats: fs.Stats, isModeAll: boolean): boolean {
  try {
    fs.writeFileSync(descriptor, content);
    const isAlike = isModeAll && succeeds(() => copyAccess(descriptor, stats));
    fs.fsyncSync(descriptor);
    return isAlike;
  } finally {
    fs.closeSync(descriptor);
  }
}

function copyAccess(descriptor: number, { uid, gid, mode }: fs.Stats): void {
  const own = fs.fstatSync(descriptor);
  // Only the superuser may give a file away. This clears mode bits, so it is first.
  if (own.uid !== uid || own.gid !== gid) fs.fchownSync(descriptor, uid, gid);
  // Some file systems have no modes, and refuse even the one that they show.
  if (own.mode !== mode) fs.fchmodSync(descriptor, mode & 0o7777);
}

/** Writes into the file itself, which so keeps its owner and its access control list. */
function overwrite(path: string, content: Uint8Array, oldLength: number): void {
  const descriptor = explaining(NOT_WRITTEN, () => fs.openSync(path, 'r+'));
  const write = (start: number, end: number): void => {
    for (let at = start; at < end;) at += fs.writeSync(descriptor, content, at, end - at, at);
  };
  let isTouched = false;
  try {
    // What makes the file longer goes first, so that a full disk shows while the old content is whole.
    write(oldLength, content.length);
    isTouched = true;
    write(0, Math.min(oldLength, content.length));
    fs.ftruncateSync(descriptor, content.length);
    fs.fsyncSync(descriptor);
  } catch (error) {
    if (!isTouched && succeeds(() => fs.ftruncateSync(descriptor, oldLength)))
      throw new Error(`${NOT_WRITTEN} ${describeIoError(error)}`, { cause: error });
    throw new Torn(`The new content was written only in part. ${describeIoError(error)}`, { cause: error });
  } finally {
    fs.closeSync(descriptor);
  }
}

function explaining<Result>(failure: string, action: () => Result): Result {
  try {
    return action();
  } catch (error) {
    throw new Error(`${failure} ${describeIoError(error)}`, { cause: error });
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
