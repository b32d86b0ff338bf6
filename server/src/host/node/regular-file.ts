import * as fs from 'node:fs';
import { dirname } from 'node:path';
import { tooLarge } from '../host';

const REASONS: Readonly<Record<string, string>> = {
  ENOENT: 'there is no such file',
  ENOTDIR: 'there is no such file',
  EACCES: 'permission is denied',
  EPERM: 'permission is denied',
  ELOOP: 'its symbolic links form a loop',
  ENAMETOOLONG: 'its name is too long',
};

/** Runs a file operation, and fails with a clause that can follow "cannot be read:". */
export function withReason<Result>(operation: () => Result): Result {
  try {
    return operation();
  } catch (error) {
    const { code = '', message } = error as NodeJS.ErrnoException;
    throw new Error(REASONS[code] ?? message, { cause: error });
  }
}

/** Reads a file that a document names. A device or a pipe could block for ever, so it is not even opened. */
export function readRegularFile(path: string, maxBytes: number, wanted = Infinity): Uint8Array {
  if (!fs.statSync(path).isFile()) throw new Error('it is not a regular file');
  const descriptor = fs.openSync(path, fs.constants.O_RDONLY | (fs.constants.O_NONBLOCK ?? 0));
  try {
    const { size } = fs.fstatSync(descriptor);
    if (size > maxBytes) throw tooLarge(maxBytes);
    // No more than the stated size: some system files claim to be empty, and never end.
    const bytes = Buffer.allocUnsafe(Math.min(size, wanted));
    let filled = 0;
    for (let count = 1; count > 0 && filled < bytes.length; filled += count) {
      count = fs.readSync(descriptor, bytes, filled, bytes.length - filled, null);
    }
    return bytes.subarray(0, filled);
  } finally {
    fs.closeSync(descriptor);
  }
}

/** Differs whenever the file has changed, appeared or gone. */
export function stampOf(path: string): string {
  try {
    const { ino, size, mtimeMs, ctimeMs } = fs.statSync(path);
    return `${ino} ${size} ${mtimeMs} ${ctimeMs}`;
  } catch {
    return '';
  }
}

/** Writes one of Xylem's own files, so that another process sees the old content or the new, and never a part. */
export function storeAtomically(path: string, content: Uint8Array | string): void {
  fs.mkdirSync(dirname(path), { recursive: true, mode: 0o700 });
  const temporary = `${path}.${process.pid}-${Math.random().toString(36).slice(2)}.tmp`;
  try {
    fs.writeFileSync(temporary, content, { flag: 'wx', flush: true });
    fs.renameSync(temporary, path);
  } finally {
    fs.rmSync(temporary, { force: true });
  }
}
