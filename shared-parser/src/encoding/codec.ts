/** Text as far as the bytes were right. */
export interface Decoded {
  readonly text: string;
  /** What is wrong just after `text`, as the start of a sentence. */
  readonly fault?: string;
}

/** Takes the next bytes of one text, split anywhere. */
export type Decode = (bytes: Uint8Array, isLast: boolean) => Decoded;

export interface Encoder {
  /** The name for an XML declaration. */
  readonly name: string;
  /** Whether it has every character. */
  readonly isUnicode: boolean;
  canEncode(codePoint: number): boolean;
  /** Every character must be one that it can encode. A byte order mark is written only if `text` has one. */
  encode(text: string): Uint8Array;
}

export interface Codec extends Encoder {
  newDecoder(): Decode;
}

export function joinBytes(parts: readonly Uint8Array[]): Uint8Array {
  const filled = parts.filter((part) => part.length > 0);
  if (filled.length === 1) return filled[0];
  const joined = new Uint8Array(filled.reduce((sum, part) => sum + part.length, 0));
  let at = 0;
  for (const part of filled) {
    joined.set(part, at);
    at += part.length;
  }
  return joined;
}

export const wrongByte = (byte: number): string => `The byte 0x${byte.toString(16).toUpperCase().padStart(2, '0')}`;

/** For decoders that put U+FFFD for what they cannot read, in encodings that have no such character. */
export function upToReplacement(text: string): Decoded {
  const at = text.indexOf('\ufffd');
  return at < 0 ? { text } : { text: text.slice(0, at), fault: 'A byte here' };
}

export function bytesOf(data: Uint8Array | ArrayBuffer): Uint8Array {
  if (ArrayBuffer.isView(data)) return new Uint8Array(data.buffer, data.byteOffset, data.byteLength);
  if (Object.prototype.toString.call(data) === '[object ArrayBuffer]') return new Uint8Array(data);
  throw new TypeError(`XML must be given as a string or as bytes, not as ${data === null ? 'null' : typeof data}.`);
}
