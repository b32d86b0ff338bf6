// The encodings that need no tables.
import { isHighSurrogate, isLowSurrogate } from '../scanner/characters';
import { type Codec, type Decode, type Decoded, joinBytes, wrongByte } from './codec';

const STRICT = { fatal: true, ignoreBOM: true };
const NO_BYTES = new Uint8Array(0);
/** It keeps nothing from one call to the next. */
let utf8: InstanceType<typeof TextDecoder> | undefined;

/** Holds back the bytes of a split character, because `TextDecoder` is much slower in its own streaming mode. */
function holdingBack(wholeLength: (bytes: Uint8Array) => number, decode: (bytes: Uint8Array) => Decoded): Decode {
  let held: Uint8Array = NO_BYTES;
  return (chunk, isLast) => {
    if (isLast && held.length === 0) return decode(chunk);
    const bytes = joinBytes([held, chunk]);
    const length = isLast ? bytes.length : wholeLength(bytes);
    held = Uint8Array.from(bytes.subarray(length));
    return decode(bytes.subarray(0, length));
  };
}

/** Undefined when a byte is wrong. */
function decodeStrictly(label: string, bytes: Uint8Array): string | undefined {
  try {
    return label === 'utf-8'
      ? (utf8 ??= new TextDecoder(label, STRICT)).decode(bytes)
      : new TextDecoder(label, STRICT).decode(bytes);
  } catch (error) {
    if (error instanceof TypeError) return undefined;
    throw error;
  }
}

const sequenceLength = (lead: number): number => (lead < 0xc0 ? 1 : lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4);

function wholeUtf8Length(bytes: Uint8Array): number {
  for (let at = bytes.length - 1; at >= 0 && at >= bytes.length - 3; at--) {
    if (at + sequenceLength(bytes[at]) > bytes.length) return at;
  }
  return bytes.length;
}

// Unicode, table 3-7: Well-Formed UTF-8 Byte Sequences
function firstWrongUtf8(bytes: Uint8Array): number {
  let at = 0;
  for (; at < bytes.length; at += sequenceLength(bytes[at])) {
    const lead = bytes[at];
    if (lead < 0x80) continue;
    const low = lead === 0xe0 ? 0xa0 : lead === 0xf0 ? 0x90 : 0x80;
    const high = lead === 0xed ? 0x9f : lead === 0xf4 ? 0x8f : 0xbf;
    if (lead < 0xc2 || lead > 0xf4 || !(bytes[at + 1] >= low && bytes[at + 1] <= high)) break;
    for (let i = 2; i < sequenceLength(lead); i++) if ((bytes[at + i] & 0xc0) !== 0x80) return at;
  }
  return at;
}

function decodeUtf8(bytes: Uint8Array): Decoded {
  const text = decodeStrictly('utf-8', bytes);
  if (text !== undefined) return { text };
  const at = firstWrongUtf8(bytes);
  return { text: decodeStrictly('utf-8', bytes.subarray(0, at)) ?? '', fault: wrongByte(bytes[at]) };
}

export const UTF_8: Codec = {
  name: 'UTF-8',
  isUnicode: true,
  canEncode: () => true,
  encode: (text) => new TextEncoder().encode(text),
  newDecoder: () => holdingBack(wholeUtf8Length, decodeUtf8),
};

function utf16(name: string, high: 0 | 1): Codec {
  const unitAt = (bytes: Uint8Array, at: number): number =>
    at + 1 < bytes.length ? (bytes[at + high] << 8) | bytes[at + 1 - high] : 0;
  const wholeLength = (bytes: Uint8Array): number => {
    const even = bytes.length - (bytes.length % 2);
    return even > 0 && isHighSurrogate(unitAt(bytes, even - 2)) ? even - 2 : even;
  };
  const decode = (bytes: Uint8Array): Decoded => {
    const text = decodeStrictly(name, bytes);
    if (text !== undefined) return { text };
    let at = 0;
    for (; at + 1 < bytes.length && !isLowSurrogate(unitAt(bytes, at)); at += 2) {
      if (!isHighSurrogate(unitAt(bytes, at))) continue;
      if (!isLowSurrogate(unitAt(bytes, at + 2))) break;
      at += 2;
    }
    return { text: decodeStrictly(name, bytes.subarray(0, at)) ?? '', fault: 'Half a character' };
  };
  const encode = (text: string): Uint8Array => {
    const bytes = new Uint8Array(2 * text.length);
    for (let i = 0; i < text.length; i++) {
      bytes[2 * i + high] = text.charCodeAt(i) >> 8;
      bytes[2 * i + 1 - high] = text.charCodeAt(i);
    }
    return bytes;
  };
  return { name, isUnicode: true, canEncode: () => true, encode, newDecoder: () => holdingBack(wholeLength, decode) };
}

export const UTF_16BE = utf16('UTF-16BE', 0);
export const UTF_16LE = utf16('UTF-16LE', 1);

/** Few enough to pass as arguments. */
const BYTES_PER_CALL = 8192;

export function decodeLatin1(bytes: Uint8Array): string {
  const parts: string[] = [];
  for (let at = 0; at < bytes.length; at += BYTES_PER_CALL) {
    parts.push(Reflect.apply(String.fromCharCode, undefined, bytes.subarray(at, at + BYTES_PER_CALL)) as string);
  }
  return parts.join('');
}

/** An encoding whose bytes are the code points below `limit`. */
function identity(name: string, limit: number): Codec {
  const decode = (bytes: Uint8Array): Decoded => {
    const ascii = decodeStrictly('utf-8', bytes);
    if (ascii?.length === bytes.length) return { text: ascii };
    const at = limit > 0xff ? -1 : bytes.findIndex((byte) => byte >= limit);
    if (at < 0) return { text: decodeLatin1(bytes) };
    return { text: decodeLatin1(bytes.subarray(0, at)), fault: wrongByte(bytes[at]) };
  };
  const encode = (text: string): Uint8Array => {
    const bytes = new Uint8Array(text.length);
    for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
    return bytes;
  };
  return { name, isUnicode: false, canEncode: (codePoint) => codePoint < limit, encode, newDecoder: () => decode };
}

export const ISO_8859_1 = identity('ISO-8859-1', 0x100);
export const US_ASCII = identity('US-ASCII', 0x80);
