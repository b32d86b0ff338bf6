import { closeSync, fstatSync, openSync, readFileSync, readSync } from 'node:fs';

/** The bytes of a file, or only its size when that is over the limit. */
export function readUpTo(file: string, limit: number): Uint8Array | number {
  const descriptor = openSync(file, 'r');
  try {
    const stats = fstatSync(descriptor);
    if (stats.isCharacterDevice() || stats.isBlockDevice()) throw new Error('This is a device, not a file.');
    if (stats.size > limit) return stats.size;
    // A pipe has no size, nor has a file that the system makes up.
    return stats.isFile() && stats.size > 0 ? readWhole(descriptor, stats.size) : readFileSync(descriptor);
  } finally {
    closeSync(descriptor);
  }
}

/** `readFileSync` would ask for the size again. */
function readWhole(descriptor: number, size: number): Uint8Array {
  const bytes = Buffer.allocUnsafe(size);
  let done = 0;
  for (let count = -1; done < size && count !== 0; done += count)
    count = readSync(descriptor, bytes, done, size - done, done);
  return done === size ? bytes : bytes.subarray(0, done);
}
