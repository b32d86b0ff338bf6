import { type Problem, problem, span } from '../diagnostics/problem';
import { type Decode, joinBytes } from './codec';
import { detect } from './detect';
import { positionIn } from './position';

export const ENCODING_CODES = ['invalid-encoding'] as const;

/** As in `<a>`. */
const SHORTEST_HEAD = 3;

/** Turns the bytes of one document or entity into text, however they are split. A byte order mark stays, as U+FEFF. */
export class XmlDecoder {
  /** Known once the declaration has been seen. */
  encoding = 'UTF-8';
  /** Set when decoding has stopped, for `length` characters just after the text that was given out. */
  failure: { readonly message: string; readonly length: number } | undefined;
  private decode: Decode | undefined;
  private head: Uint8Array[] = [];
  private headLength = 0;
  private headIsClosed = false;

  write(bytes: Uint8Array, isLast = false): string {
    if (this.failure !== undefined) return '';
    if (this.decode === undefined) return this.start(bytes, isLast);
    const { text, fault } = this.decode(bytes, isLast);
    if (fault !== undefined) {
      const remedy = `Save the file as ${this.encoding}, or declare the encoding that it has.`;
      this.failure = { message: `${fault} is not valid ${this.encoding}. ${remedy}`, length: 0 };
    }
    return text;
  }

  private start(chunk: Uint8Array, isLast: boolean): string {
    this.headLength += chunk.length;
    this.headIsClosed ||= isLast || chunk.includes(0x3e);
    if (!isLast && !(this.headIsClosed && this.headLength >= SHORTEST_HEAD)) {
      // The caller may use its buffer again.
      this.head.push(new Uint8Array(chunk));
      return '';
    }
    const bytes = this.head.length === 0 ? chunk : joinBytes([...this.head, chunk]);
    this.head = [];
    const found = detect(bytes);
    if ('message' in found) {
      this.failure = found;
      return found.before;
    }
    this.encoding = found.name;
    this.decode = found.newDecoder();
    return this.write(bytes, isLast);
  }
}

export class EncodingError extends Error {
  override readonly name = 'EncodingError';
  /** Both count from 1. */
  readonly line: number;
  readonly column: number;

  /** `text` is what could be read; `problem` starts at its end. */
  constructor(
    readonly problem: Problem<(typeof ENCODING_CODES)[number]>,
    readonly text: string,
  ) {
    super(problem.message);
    ({ line: this.line, column: this.column } = positionIn(text, problem.start));
  }
}

export interface DecodedFile {
  /** With the byte order mark, if there is one, so that encoding it gives the same bytes. */
  readonly text: string;
  /** A name for `encoderFor`. For UTF-16 it includes the byte order. */
  readonly encoding: string;
  readonly hasBom: boolean;
}

/** Decodes a whole file, or throws an `EncodingError`. */
export function decodeXml(bytes: Uint8Array): DecodedFile {
  const decoder = new XmlDecoder();
  const text = decoder.write(bytes, true);
  const { failure, encoding } = decoder;
  if (failure === undefined) return { text, encoding, hasBom: text.startsWith('\ufeff') };
  throw new EncodingError(
    problem('invalid-encoding', span(text.length, text.length + failure.length), failure.message),
    text,
  );
}
