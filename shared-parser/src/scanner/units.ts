// A stretch of text as an array of code units. The engine reads one three times as fast as it runs `charCodeAt`, which
// asks for each character how the string is stored.

/** Larger than most blocks, and small enough to be filled in a microsecond. */
export const WINDOW = 8192;

/** All scanners share it, and each fills it again after another has. Zeros follow the text, and stop every loop. */
export const UNITS = new Uint16Array(WINDOW + 4);

interface Bytes {
  write(text: string, encoding: 'utf16le'): number;
}

/** Node has a plain copy for this. It writes the low byte first. */
const isLittleEndian = new Uint8Array(Uint16Array.of(1).buffer)[0] === 1;
const platform = globalThis as { Buffer?: { from(buffer: ArrayBufferLike): Bytes } };
const bytes = isLittleEndian ? platform.Buffer?.from(UNITS.buffer) : undefined;

export function fillUnits(text: string, start: number, end: number): void {
  const length = end - start;
  if (bytes === undefined) for (let i = 0; i < length; i++) UNITS[i] = text.charCodeAt(start + i);
  else bytes.write(text.slice(start, end), 'utf16le');
  UNITS[length] = UNITS[length + 1] = UNITS[length + 2] = 0;
}
