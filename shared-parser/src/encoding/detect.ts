// Appendix F: Autodetection of Character Encodings
import { excerpt } from '../diagnostics/wording';
import { leadingDeclaration } from '../scanner/declaration';
import { Scanner } from '../scanner/scanner';
import { ISO_8859_1, UTF_16BE, UTF_16LE, UTF_8 } from './built-in';
import type { Codec } from './codec';
import { codecFor, UTF_16 } from './codecs';

/** An encoding that cannot be used. `before` is the text up to the `length` characters that are to blame. */
export interface Refusal {
  readonly message: string;
  readonly before: string;
  readonly length: number;
}

function hasStart(bytes: Uint8Array, start: ArrayLike<number>): boolean {
  for (let i = 0; i < start.length; i++) if (bytes[i] !== start[i]) return false;
  return true;
}

const startsWith = (bytes: Uint8Array, ...start: number[]): boolean => hasStart(bytes, start);

function markedCodec(bytes: Uint8Array): Codec | undefined {
  if (startsWith(bytes, 0xef, 0xbb, 0xbf)) return UTF_8;
  return startsWith(bytes, 0xff, 0xfe) ? UTF_16LE : startsWith(bytes, 0xfe, 0xff) ? UTF_16BE : undefined;
}

function unsupportedFamily(bytes: Uint8Array): string | undefined {
  if (startsWith(bytes, 0x4c, 0x6f, 0xa7, 0x94)) return 'EBCDIC';
  const starts = [
    [0, 0, 0xfe, 0xff],
    [0xff, 0xfe, 0, 0],
    [0, 0, 0, 0x3c],
    [0x3c, 0, 0, 0],
  ];
  return starts.some((start) => startsWith(bytes, ...start)) ? 'UTF-32' : undefined;
}

const LONGEST_REMEMBERED = 100;
/** The files of a project mostly start with the same bytes. */
let last: { readonly head: Uint8Array; readonly found: Codec | Refusal } | undefined;

/** `bytes` must reach the first `>`, or be all that there is. */
export function detect(bytes: Uint8Array): Codec | Refusal {
  if (last !== undefined && hasStart(bytes, last.head)) return last.found;
  const found = detectAnew(bytes);
  const length = bytes.indexOf(0x3e) + 1;
  // The first four bytes count in any case.
  if (length >= 4 && length <= LONGEST_REMEMBERED) last = { head: Uint8Array.from(bytes.subarray(0, length)), found };
  return found;
}

function detectAnew(bytes: Uint8Array): Codec | Refusal {
  const refuse = (message: string): Refusal => ({ message, before: '', length: 0 });
  const family = unsupportedFamily(bytes);
  if (family !== undefined) return refuse(`The file is in ${family}, which is not supported. Save it as UTF-8.`);
  const marked = markedCodec(bytes);
  const shown = marked ?? (startsWith(bytes, 0x3c, 0) ? UTF_16LE : startsWith(bytes, 0, 0x3c) ? UTF_16BE : undefined);
  const head = (shown ?? ISO_8859_1).newDecoder()(bytes.subarray(0, bytes.indexOf(0x3e) + 1), false).text;
  const name = leadingDeclaration(new Scanner().reset(head))?.encoding;
  // A name of the wrong form is the scanner's to report.
  if (name === undefined || !/^[A-Za-z][\w.-]*$/.test(name)) {
    if (shown === marked) return marked ?? UTF_8;
    return refuse('The file is in UTF-16 but has no byte order mark. Save it with one, or as UTF-8.');
  }
  const outcome = reconcile(name, shown);
  if (typeof outcome !== 'string') return outcome;
  return {
    message: outcome,
    before: head.slice(0, head.indexOf(name, head.indexOf('encoding') + 8)),
    length: name.length,
  };
}

/** 4.3.3: the declared encoding must be the one that the first bytes show. Gives it, or what is wrong. */
function reconcile(name: string, shown: Codec | undefined): Codec | string {
  const declared = codecFor(name);
  if (declared === undefined) return `The encoding ${excerpt(name)} is not known. Check its name, or use UTF-8.`;
  const isWide = (codec: Codec | undefined): boolean => codec === UTF_16 || codec === UTF_16LE || codec === UTF_16BE;
  if (shown === undefined) {
    if (!isWide(declared)) return declared;
    return `The file declares ${name}, but is not saved in it. Declare the encoding that it has, such as UTF-8.`;
  }
  if (declared === shown || (declared === UTF_16 && isWide(shown))) return shown;
  const actual = isWide(shown) ? 'UTF-16' : 'UTF-8';
  return `The file declares ${name}, but its first bytes show ${shown.name}. Declare ${actual}, or save it as ${name}.`;
}
