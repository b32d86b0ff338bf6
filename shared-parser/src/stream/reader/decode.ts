import { bytesOf } from '../../encoding/codec';
import { decodeXml as decodeFile, EncodingError } from '../../encoding/decode';
import { XmlError } from './error';

export interface DecodedXml {
  /** Without the byte order mark. */
  readonly text: string;
  /** For UTF-16 it includes the byte order. */
  readonly encoding: string;
  readonly hasBom: boolean;
}

/** Decodes a whole document as the readers do. A wrong byte or an unknown encoding throws an `XmlError`. */
export function decodeXml(bytes: Uint8Array | ArrayBuffer, options: { readonly uri?: string } = {}): DecodedXml {
  if (typeof bytes === 'string') throw new TypeError('decodeXml takes bytes. A string is already decoded.');
  try {
    const { text, encoding, hasBom } = decodeFile(bytesOf(bytes));
    return { text: hasBom ? text.slice(1) : text, encoding, hasBom };
  } catch (error) {
    if (!(error instanceof EncodingError)) throw error;
    const { message, problem, line, column } = error;
    throw new XmlError('NotWellFormed', message, problem.code, options.uri ?? '', line, column);
  }
}
