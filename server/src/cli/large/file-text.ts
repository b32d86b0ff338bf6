// A file in UTF-8, read through a window that moves over it.
import { isAscii, isUtf8, transcode } from 'node:buffer';
import { readSync } from 'node:fs';
import { type Skimmer, UNSURE } from '@xylem/parser/skim';

/** A token longer than this is left to the tree. */
const WIDEST_WINDOW = 1 << 25;
const LESS_THAN = 0x3c;

/** It can pass between threads, which share their descriptors. */
export interface OpenFile {
  readonly descriptor: number;
  readonly size: number;
  /** How many bytes are read at a time. */
  readonly window: number;
}

export class FileText {
  /** How many characters have been skimmed, and stand before the next. */
  offset = 0;
  private buffer = Buffer.alloc(0);

  constructor(readonly file: OpenFile) {}

  /** Up to `length` bytes, less those of a character that the end would split. They hold until the next call. */
  bytesAt(position: number, length: number): Buffer {
    if (this.buffer.length <= length) this.buffer = Buffer.allocUnsafe(length + 1);
    const { buffer } = this;
    const wanted = Math.min(length + 1, this.file.size - position);
    if (readSync(this.file.descriptor, buffer, 0, wanted, position) < wanted) throw new Error('The file has shrunk.');
    let end = Math.min(wanted, length);
    for (let i = 0; i < 3 && end > 0 && end < wanted && (buffer[end] & 0xc0) === 0x80; i++) end--;
    return buffer.subarray(0, end);
  }

  /** The first `<` from `position` on, if that is near. It most likely starts a token. */
  markupAfter(position: number): number | undefined {
    const found = this.bytesAt(position, this.file.window).indexOf(LESS_THAN);
    return found < 0 ? undefined : position + found;
  }

  /** Skims the tokens that start from `position` up to `end`. Gives the end of the last, or `UNSURE`. */
  skim(skimmer: Skimmer, position: number, end: number): number {
    const { size, window } = this.file;
    for (let width = window; position < end;) {
      const bytes = this.bytesAt(position, width);
      const text = decoded(bytes);
      if (text === undefined) return UNSURE;
      const isPlain = text.length === bytes.length;
      const left = end - position;
      const limit = left >= bytes.length ? text.length : isPlain ? left : bytes.toString('utf8', 0, left).length;
      const read = skimmer.read(text, limit, this.offset, position + bytes.length === size);
      if (read === UNSURE || (read === 0 && width >= WIDEST_WINDOW)) return UNSURE;
      position += isPlain ? read : bytes.length - Buffer.byteLength(text.slice(read));
      this.offset += read;
      width = read === 0 ? 2 * width : window;
    }
    return position;
  }

  /** Ever longer starts of the file. */
  *heads(): Generator<Buffer> {
    for (let width = this.file.window; width <= WIDEST_WINDOW; width *= 2) {
      yield this.bytesAt(0, width);
      if (width >= this.file.size) return;
    }
  }
}

/** Undefined if a byte is wrong. Both ways are several times as fast as `TextDecoder`. */
export function decoded(bytes: Buffer): string | undefined {
  if (isAscii(bytes)) return bytes.toString('latin1');
  return isUtf8(bytes) ? transcode(bytes, 'utf8', 'utf16le').toString('utf16le') : undefined;
}
