// Changes are spliced into the file's own bytes. Encoding the whole text again would respell the characters that a
// legacy encoding has twice, such as the NEC and IBM extensions of Shift_JIS.
import { applyChanges, type TextChange } from '@xylem/parser/diagnostics';
import { type Codec, codecFor, type DecodedFile } from '@xylem/parser/encoding';

/** The byte offset just after the first `count` code units. `count` never falls from one call to the next. */
type Locate = (count: number) => number;

/** Above this, a call into the engine is quicker than a loop. */
const LONGEST_LOOPED_COPY = 48;

/** `changes` are in order, and count in `decoded.text`. Throws if the encoding cannot hold the result. */
export function rewriteBytes(bytes: Uint8Array, decoded: DecodedFile, changes: Iterable<TextChange>): Uint8Array {
  const { text, encoding } = decoded;
  const codec = codecFor(encoding);
  if (codec === undefined) throw new Error(`The encoding ${encoding} is not known.`);
  const plainly = plainLocator(bytes, decoded);
  const locate = plainly ?? decodingLocator(bytes, codec);
  const encoded = new Map<string, Uint8Array>();
  const output = new ByteBuffer(bytes.length);
  let copied = 0;
  let reached = 0;
  for (const change of changes) {
    // In an encoding with states, a shift back to ASCII may stand before the first character, and must stay.
    const followsShift = !plainly && change.start > reached && text.charCodeAt(change.start) < 0x80;
    const start = followsShift ? locate(change.start + 1) - 1 : change.start > reached ? locate(change.start) : copied;
    let replacement = encoded.get(change.text);
    if (replacement === undefined) encoded.set(change.text, (replacement = codec.encode(change.text)));
    output.append(bytes, copied, start);
    output.append(replacement, 0, replacement.length);
    copied = change.end > change.start ? locate(change.end) : start;
    reached = change.end;
  }
  output.append(bytes, copied, bytes.length);
  if (!plainly) confirm(output.bytes, codec, applyChanges(text, [...changes]));
  return output.bytes;
}

function plainLocator(bytes: Uint8Array, { text, encoding }: DecodedFile): Locate | undefined {
  if (encoding.startsWith('UTF-16')) return (count) => 2 * count;
  if (bytes.length === text.length) return (count) => count;
  if (encoding !== 'UTF-8') return undefined;
  let [at, counted] = [0, 0];
  return (count) => {
    while (counted < count) {
      const lead = bytes[at];
      at += lead < 0x80 ? 1 : lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
      counted += lead < 0xf0 ? 1 : 2;
    }
    return at;
  };
}

/** Feeds a decoder ever fewer bytes, and the last ones singly, so that it never runs past the place. */
function decodingLocator(bytes: Uint8Array, codec: Codec): Locate {
  const decode = codec.newDecoder();
  let [at, counted] = [0, 0];
  return (count) => {
    while (counted < count && at < bytes.length) {
      const end = Math.min(at + Math.max(1, (count - counted) >> 1), bytes.length);
      counted += decode(bytes.subarray(at, end), false).text.length;
      at = end;
    }
    return at;
  };
}

function confirm(bytes: Uint8Array, codec: Codec, expected: string): void {
  if (codec.newDecoder()(bytes, true).text === expected) return;
  throw new Error(`The formatted text cannot be written in ${codec.name}. Save the file as UTF-8.`);
}

class ByteBuffer {
  private buffer: Uint8Array;
  private length = 0;

  constructor(capacity: number) {
    this.buffer = new Uint8Array(capacity + (capacity >> 2));
  }

  get bytes(): Uint8Array {
    return this.buffer.subarray(0, this.length);
  }

  append(source: Uint8Array, start: number, end: number): void {
    const at = this.length;
    const length = at + end - start;
    if (length > this.buffer.length) {
      const grown = new Uint8Array(length + (length >> 1));
      grown.set(this.bytes);
      this.buffer = grown;
    }
    const { buffer } = this;
    if (end - start > LONGEST_LOOPED_COPY) buffer.set(source.subarray(start, end), at);
    else for (let i = start; i < end; i++) buffer[at + i - start] = source[i];
    this.length = length;
  }
}
