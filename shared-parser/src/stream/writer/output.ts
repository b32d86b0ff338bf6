import { excerpt } from '../../diagnostics/wording';
import type { Encoder } from '../../encoding/codec';
import { encoderFor } from '../../encoding/codecs';
import { Callback, type Destination, Memory, type NodeWritable, Stream, type WebWritable } from './destination';
import { Draft } from './draft';
import type { Status } from './status';

/** Where a writer's output goes. A callback gets strings, or bytes if an encoding is named. A stream gets bytes. */
export type OutputOptions =
  | { readonly encoding?: undefined; readonly output?: ((chunk: string) => void) | NodeWritable | WebWritable }
  | { readonly encoding: string; readonly output?: ((chunk: Uint8Array) => void) | NodeWritable | WebWritable };

/** How long a callback or a stream may be kept waiting, in case text turns up beside elements that were indented. */
const STREAMING_WINDOW = 65_536;

/** The way from the writer's text to its receiver. */
export class Output {
  readonly encoder: Encoder;
  /** A string has no encoding, so its declaration names none. */
  readonly isEncoded: boolean;
  readonly draft: Draft;
  readonly destination: Destination;
  private hasEncoded = false;

  constructor(options: OutputOptions, status: Status) {
    const { encoding = 'UTF-8', output } = options;
    const encoder = encoderFor(encoding);
    if (encoder === undefined) throw new RangeError(`The encoding ${excerpt(encoding)} is not known.`);
    this.encoder = encoder;
    this.isEncoded = options.encoding !== undefined || typeof output === 'object';
    this.destination = this.destinationFor(options, status);
    this.draft = new Draft((text) => this.destination.write(text), output ? STREAMING_WINDOW : Infinity);
  }

  /** Whether a reader can tell the encoding only from a declaration. */
  get needsDeclaration(): boolean {
    return !['UTF-8', 'UTF-16', 'US-ASCII'].includes(this.encoder.name);
  }

  /** Undefined when the text has gone to a callback or a stream. */
  get text(): string | undefined {
    return this.destination instanceof Memory ? this.destination.text + this.draft.text : undefined;
  }

  /** Encodes the start of a document. */
  encodeFirst(text: string): Uint8Array {
    return this.encoder.encode(this.encoder.name === 'UTF-16' ? `\ufeff${text}` : text);
  }

  flush(): void {
    this.draft.release();
    this.destination.flush?.();
  }

  private destinationFor({ encoding, output }: OutputOptions, status: Status): Destination {
    if (output === undefined) return new Memory();
    if (typeof output !== 'function') return new Stream(output, (text) => this.encodeNext(text), status);
    return new Callback(encoding === undefined ? output : (text) => output(this.encodeNext(text)), status);
  }

  private encodeNext(text: string): Uint8Array {
    if (this.hasEncoded) return this.encoder.encode(text);
    this.hasEncoded = true;
    return this.encodeFirst(text);
  }
}
