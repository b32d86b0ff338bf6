// Standard output, where a failure is never silent and never leaves files half done.
import { fstatSync, writeFileSync } from 'node:fs';
import { describeIoError } from '../host/node/io-error';
import { complain, Exit } from './terminal';

const STDOUT = 1;

export class Output {
  private readonly isFile = fstatSync(STDOUT).isFile();
  private isLost = false;

  /** `isResult` is false where the output only lists work, which then goes on without it. */
  constructor(private readonly isResult: boolean) {
    process.stdout.on('error', (error) => this.fail(error));
    // There is nowhere left to tell of this.
    process.stderr.on('error', () => undefined);
  }

  print(content: string | Uint8Array): void {
    if (this.isLost || content.length === 0) return;
    try {
      // For a file, process.stdout drops the rest of a write that the disk has room for only in part.
      if (this.isFile) writeFileSync(STDOUT, content);
      else process.stdout.write(content);
    } catch (error) {
      this.fail(error);
    }
  }

  private fail(error: unknown): void {
    if (this.isLost) return;
    this.isLost = true;
    // A reader that has had enough, as `head` has, is no news.
    if ((error as NodeJS.ErrnoException).code !== 'EPIPE') {
      complain(`Cannot write the output: ${describeIoError(error)}`);
      process.on('exit', () => (process.exitCode = Exit.Trouble));
    }
    if (this.isResult) process.exit(Exit.Trouble);
  }
}
