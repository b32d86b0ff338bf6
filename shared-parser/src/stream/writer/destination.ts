import type { Status } from './status';
import { type NodeWritable, unwatchStream, watchStream } from './stream-watch';

export type { NodeWritable };

/** As much of a web `WritableStream` as the writer uses. */
export interface WebWritable {
  getWriter(): { readonly desiredSize: number | null; write(chunk: Uint8Array): Promise<void>; releaseLock(): void };
}

export type Encode = (text: string) => Uint8Array;

/** Where finished text goes. */
export interface Destination {
  write(text: string): void;
  /** Passes on what has been gathered for the sake of larger chunks. */
  flush?(): void;
  /** Settles when the receiver has room again or, with `all`, has taken everything. */
  drained?(all: boolean): Promise<void>;
}

const CHUNK_LENGTH = 16_384;

const failOutput = (status: Status, cause: unknown): false =>
  status.fail('IO', `The output cannot be written: ${cause instanceof Error ? cause.message : String(cause)}`);

export class Memory implements Destination {
  text = '';

  write(text: string): void {
    this.text += text;
  }
}

export class Callback implements Destination {
  private hasFailed = false;

  constructor(
    private readonly receive: (text: string) => void,
    private readonly status: Status,
  ) {}

  write(text: string): void {
    // Going on after a lost chunk would leave a hole in the document.
    if (this.hasFailed) return;
    try {
      this.receive(text);
    } catch (error) {
      this.hasFailed = true;
      failOutput(this.status, error);
    }
  }
}

export class Stream implements Destination {
  private gathered = '';
  private isFull = false;
  private failure: Error | undefined;
  /** Streams take chunks in order, so the last one stands for all. */
  private lastWrite: Promise<void> = Promise.resolve();
  /** How to give up each write that a Node stream has not answered, as a destroyed one never does. */
  private readonly unanswered = new Set<(error: Error) => void>();
  /** Whether all that was written has been passed on, with no more known to come. */
  private isFlushed = false;
  private readonly onFailure = (error: Error): void => {
    this.fail(error);
    for (const giveUp of this.unanswered) giveUp(error);
    this.unanswered.clear();
  };

  constructor(
    private readonly stream: NodeWritable | WebWritable,
    private readonly encode: Encode,
    private readonly status: Status,
  ) {
    if ('on' in stream) watchStream(stream, this.onFailure);
  }

  write(text: string): void {
    if (this.isFlushed && 'on' in this.stream) watchStream(this.stream, this.onFailure);
    this.isFlushed = false;
    this.gathered += text;
    if (this.gathered.length >= CHUNK_LENGTH) this.passOn();
  }

  flush(): void {
    this.isFlushed = true;
    this.passOn();
    this.letGoIfDone();
  }

  async drained(all: boolean): Promise<void> {
    if (all || this.isFull) await this.lastWrite;
    this.isFull = false;
    if (this.failure !== undefined) throw this.failure;
  }

  private passOn(): void {
    const text = this.gathered;
    this.gathered = '';
    if (text === '' || this.failure !== undefined) return;
    this.lastWrite = this.send(this.encode(text)).catch((error) => this.fail(error));
  }

  /** A stream that has failed stays watched, since its `error` event may be yet to come. */
  private letGoIfDone(): void {
    if (this.isFlushed && this.unanswered.size === 0 && this.failure === undefined && 'on' in this.stream)
      unwatchStream(this.stream, this.onFailure);
  }

  private async send(chunk: Uint8Array): Promise<void> {
    const { stream } = this;
    if ('on' in stream) {
      return new Promise((resolve, reject) => {
        this.unanswered.add(reject);
        this.isFull = !stream.write(chunk, (error) => {
          if (error) return this.onFailure(error);
          this.unanswered.delete(reject);
          this.letGoIfDone();
          resolve();
        });
      });
    }
    // The lock is held for one write only, so that the stream's owner can close it.
    const writer = stream.getWriter();
    const written = writer.write(chunk);
    this.isFull = (writer.desiredSize ?? 0) <= 0;
    writer.releaseLock();
    return written;
  }

  private fail(cause: unknown): void {
    this.failure ??= cause instanceof Error ? cause : new Error(String(cause));
    failOutput(this.status, cause);
  }
}
