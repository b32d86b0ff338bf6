// The base protocol over standard input and output. The protocol library has a transport of its own, but that spends
// several turns of the event loop and two writes on each message, which is more than a keystroke costs to work out.
import { isAscii } from 'node:buffer';
import type { Readable, Writable } from 'node:stream';
import {
  AbstractMessageReader,
  AbstractMessageWriter,
  type DataCallback,
  type Disposable,
  ExitNotification,
  type Message,
  type MessageWriter,
} from 'vscode-languageserver/node';

const END_OF_HEADER = '\r\n\r\n';
const CONTENT_LENGTH = /content-length:[ \t]*(\d+)/i;

export class StdioReader extends AbstractMessageReader {
  private chunks: Buffer[] = [];
  private unread = 0;
  /** The length of the content that is awaited, or -1 while a header is. */
  private contentLength = -1;

  constructor(private readonly input: Readable) {
    super();
  }

  listen(deliver: DataCallback): Disposable {
    const onData = (chunk: Buffer): void => this.take(chunk, deliver);
    this.input.on('data', onData);
    this.input.on('error', (error) => this.fireError(error));
    // An editor that has gone away cannot say so. The messages that it has sent go first.
    const exit = { jsonrpc: '2.0', method: ExitNotification.method };
    for (const event of ['end', 'close']) this.input.on(event, () => deliver(exit));
    return { dispose: (): void => void this.input.off('data', onData) };
  }

  private take(chunk: Buffer, deliver: DataCallback): void {
    this.chunks.push(chunk);
    this.unread += chunk.length;
    if (this.unread < this.contentLength) return;
    const bytes = this.chunks.length === 1 ? chunk : Buffer.concat(this.chunks);
    this.chunks = [];
    let at = 0;
    for (let end; (end = this.endOfPart(bytes, at)) >= 0; at = end) {
      if (this.contentLength < 0) this.readHeader(bytes.toString('latin1', at, end));
      else this.readContent(bytes.subarray(at, end), deliver);
    }
    this.unread = bytes.length - at;
    if (this.unread > 0) this.chunks.push(bytes.subarray(at));
  }

  /** Where the awaited header or content ends, or -1 if it has not all arrived. */
  private endOfPart(bytes: Buffer, at: number): number {
    if (this.contentLength >= 0) return at + this.contentLength <= bytes.length ? at + this.contentLength : -1;
    const found = bytes.indexOf(END_OF_HEADER, at, 'latin1');
    return found < 0 ? -1 : found + END_OF_HEADER.length;
  }

  /** The field is sought anywhere, so that reading is back in step after stray bytes. */
  private readHeader(header: string): void {
    this.contentLength = Number(CONTENT_LENGTH.exec(header)?.[1] ?? -1);
    if (this.contentLength < 0) this.fireError(new Error('A message has no Content-Length.'));
  }

  private readContent(content: Buffer, deliver: DataCallback): void {
    this.contentLength = -1;
    try {
      // Decoding ASCII as Latin-1 is a plain copy.
      deliver(JSON.parse(content.toString(isAscii(content) ? 'latin1' : 'utf8')) as Message);
    } catch (error) {
      this.fireError(error);
    }
  }
}

export class StdioWriter extends AbstractMessageWriter implements MessageWriter {
  constructor(private readonly output: Writable) {
    super();
    output.on('error', (error) => this.fireError(error));
    output.on('close', () => this.fireClose());
  }

  write(message: Message): Promise<void> {
    return new Promise((resolve) => {
      const content = JSON.stringify(message);
      this.output.write(`Content-Length: ${Buffer.byteLength(content)}${END_OF_HEADER}${content}`, () => resolve());
    });
  }

  end(): void {
    this.output.end();
  }
}
