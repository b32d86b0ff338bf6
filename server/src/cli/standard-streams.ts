// Standard output and standard error. Node's own streams take a seventh of a short run to load, and for a file they drop
// the rest of a write that the disk has room for only in part.
import { fstatSync, statSync, writeSync } from 'node:fs';

const RETRY_MS = 2;

function isDevice(descriptor: number): boolean {
  try {
    const stats = fstatSync(descriptor);
    return stats.isCharacterDevice() && (process.platform === 'win32' || stats.rdev !== statSync('/dev/null').rdev);
  } catch {
    return false;
  }
}

export class StandardStream {
  private device: boolean | undefined;

  constructor(
    private readonly descriptor: 1 | 2,
    private readonly name: 'stdout' | 'stderr',
  ) {}

  /** Cheaper than `isTerminal`. */
  get mayBeTerminal(): boolean {
    return (this.device ??= isDevice(this.descriptor));
  }

  get isTerminal(): boolean {
    return this.mayBeTerminal && process[this.name].isTTY;
  }

  get columns(): number {
    return process[this.name].columns || 80;
  }

  /** Returns when all is written, or throws. */
  write(content: string | Uint8Array): void {
    // A console there takes UTF-16, and only Node's stream converts to it.
    if (process.platform === 'win32' && this.isTerminal) return void process[this.name].write(content);
    const bytes = typeof content === 'string' ? Buffer.from(content) : content;
    for (let done = 0; done < bytes.length;) {
      try {
        done += writeSync(this.descriptor, bytes, done);
      } catch (error) {
        // Another process may have made a shared pipe non-blocking.
        if ((error as NodeJS.ErrnoException).code !== 'EAGAIN') throw error;
        Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, RETRY_MS);
      }
    }
  }
}

export const STDOUT = new StandardStream(1, 'stdout');
export const STDERR = new StandardStream(2, 'stderr');

export function writeToStderr(text: string): void {
  try {
    STDERR.write(text);
  } catch {
    // There is nowhere left to tell of this.
  }
}
