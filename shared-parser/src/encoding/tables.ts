// The encodings that need tables, from iconv-lite. The browser build has `platform-tables.ts` in place of this file.
import type * as Iconv from 'iconv-lite';
import { type Codec, upToReplacement } from './codec';
import { tableCodec as platformCodec } from './platform-tables';

/** What iconv-lite also offers, but is no character encoding that can be read safely. */
const REFUSED = /^(?:base64|hex|binary|cesu|utf|ucs|unicode)/i;

export function tableCodec(name: string): Codec | undefined {
  if (REFUSED.test(name)) return undefined;
  // iconv-lite lacks this one.
  if (/^(?:cs)?iso-?2022-?jp$/i.test(name)) return platformCodec('ISO-2022-JP');
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- loading the tables would slow every start
  const iconv = require('iconv-lite') as typeof Iconv;
  if (!iconv.encodingExists(name)) return undefined;
  const isUnicode = /^gb-?18030$/i.test(name);
  const known = new Map<number, boolean>();
  return {
    name,
    isUnicode,
    canEncode(codePoint) {
      let can = known.get(codePoint);
      if (can === undefined) {
        const character = String.fromCodePoint(codePoint);
        const comesBack = iconv.decode(iconv.encode(character, name), name) === character;
        known.set(codePoint, (can = comesBack && (isUnicode || codePoint !== 0xfffd)));
      }
      return can;
    },
    encode: (text) => iconv.encode(text, name),
    newDecoder() {
      const decoder = iconv.getDecoder(name, { stripBOM: false });
      return (bytes, isLast) => {
        const text = decoder.write(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length));
        return upToReplacement(isLast ? text + (decoder.end() ?? '') : text);
      };
    },
  };
}
