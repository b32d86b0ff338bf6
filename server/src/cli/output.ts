// Standard output, where a failure is never silent and never leaves files half done.
import { describeIoError } from '../host/node/io-error';
import { STDOUT } from './standard-streams';
import { complain, Exit } from './terminal';

export class Output {
  private isLost = false;

  /** `isResult` is false where the output only lists work, which then goes on without it. */
  constructor(private readonly isResult: boolean) {}

  print(content: string | Uint8Array): void {
    if (this.isLost || content.length === 0) return;
    try {
      STDOUT.write(content);
    } catch (error) {
      this.fail(error);
    }
  }

  private fail(error: unknown): void {
    this.isLost = true;
    // A reader that has had enough, as `head` has, is no news.
    if ((error as NodeJS.ErrnoException).code !== 'EPIPE') {
      complain(`Cannot write the output: ${describeIoError(error)}`);
      process.on('exit', () => (process.exitCode = Exit.Trouble));
    }
    if (this.isResult) process.exit(Exit.Trouble);
  }
}
