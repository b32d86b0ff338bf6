import assert from 'node:assert/strict';
import { encoderFor } from '../../src/encoding/codecs';
import { decodeXml } from '../../src/encoding/decode';
import { tableCodec } from '../../src/encoding/platform-tables';
import { content, cut, readChunks, readerError } from './support';

const bytes = (...parts: (string | number[])[]) =>
  Buffer.concat(parts.map((part) => (typeof part === 'string' ? Buffer.from(part, 'latin1') : Buffer.from(part))));
const declaring = (name: string) => `<?xml version="1.0" encoding="${name}"?>`;

// prettier-ignore
const SAMPLES: [name: string, text: string, encoded: number[]][] = [
  ['UTF-8', 'é😀', [0xc3, 0xa9, 0xf0, 0x9f, 0x98, 0x80]],
  ['ISO-8859-1', '\x80é', [0x80, 0xe9]],
  ['ISO-8859-9', '\x80ğ', [0x80, 0xf0]],
  ['iso-8859-15', '€', [0xa4]],
  ['windows-1252', '€', [0x80]],
  ['windows-1251', 'Ж', [0xc6]],
  ['Shift_JIS', '日本', [0x93, 0xfa, 0x96, 0x7b]],
  ['EUC-JP', '日本', [0xc6, 0xfc, 0xcb, 0xdc]],
  ['EUC-KR', '한', [0xc7, 0xd1]],
  ['GBK', '中', [0xd6, 0xd0]],
  ['Big5', '中', [0xa4, 0xa4]],
];

describe('encodings', () => {
  for (const [name, text, encoded] of SAMPLES) {
    it(`reads ${name} whole and byte by byte, and writes it back`, () => {
      const file = bytes(declaring(name), '<a>', encoded, '</a>');
      assert.deepEqual(content(file), ['<a>', text, '</a>']);
      assert.equal(readChunks(cut(file, [1]))[2], text);
      const decoded = decodeXml(file);
      assert.deepEqual(Buffer.from(encoderFor(decoded.encoding)!.encode(decoded.text)), file);
    });
  }

  it('reads UTF-16 of both orders, and keeps the byte order mark', () => {
    const little = Buffer.from('\ufeff<a>😀</a>', 'utf16le');
    assert.deepEqual(decodeXml(little), { text: '\ufeff<a>😀</a>', encoding: 'UTF-16LE', hasBom: true });
    assert.equal(decodeXml(Buffer.from(little).swap16()).encoding, 'UTF-16BE');
    assert.deepEqual(content(Buffer.from(`${declaring('UTF-16BE')}<a/>`, 'utf16le').swap16()), ['<a>', '</a>']);
  });

  it('names the cause and the place of what it cannot read', () => {
    const fails = (file: Uint8Array, message: RegExp, line: number, column: number) => {
      assert.throws(() => decodeXml(file), { message, line, column });
      assert.equal(readChunks(cut(file, [1])).at(-1), `NotWellFormed invalid-encoding ${line}:${column}`);
    };
    fails(bytes('<a>\nab', [0xe9], '</a>'), /0xE9 is not valid UTF-8/, 2, 3);
    fails(bytes('<a>', [0xed, 0xa0, 0x80], '</a>'), /0xED/, 1, 4);
    fails(bytes('<a/>', [0xe2, 0x82]), /0xE2/, 1, 5);
    fails(bytes(declaring('US-ASCII'), '\n<a>', [0x80]), /0x80 is not valid US-ASCII/, 2, 4);
    fails(bytes(declaring('windows-1252'), '\n<a>', [0x81]), /not valid windows-1252/, 2, 4);
    fails(bytes(declaring('Shift_JIS'), '\n<a/>', [0x93]), /not valid Shift_JIS/, 2, 5);
    fails(Buffer.from('\ufeff<a>\ud800</a>', 'utf16le'), /Half a character/, 1, 4);
    fails(bytes(declaring('klingon'), '<a/>'), /klingon is not known/, 1, 31);
    fails(bytes(declaring('base64'), '<a/>'), /not known/, 1, 31);
    fails(bytes(declaring('UTF-16'), '<a/>'), /not saved in it/, 1, 31);
    fails(bytes([0xef, 0xbb, 0xbf], declaring('ISO-8859-1'), '<a/>'), /first bytes show UTF-8/, 1, 31);
    fails(Buffer.from('<a/>', 'utf16le'), /no byte order mark/, 1, 1);
    fails(bytes([0xff, 0xfe, 0, 0, 0x3c, 0, 0, 0]), /UTF-32/, 1, 1);
    assert.match(readerError(new Uint8Array(0))!.message, /^1:1: The document is empty/);
  });

  it('ignores the declared encoding of a string', () => {
    assert.deepEqual(content(`${declaring('klingon')}<a/>`), ['<a>', '</a>']);
  });

  it('knows which characters an encoding lacks', () => {
    const lacking = [...'aé€日\ufffd'].filter(
      (character) => !encoderFor('windows-1252')!.canEncode(character.codePointAt(0)!),
    );
    assert.deepEqual(lacking, ['日', '\ufffd']);
  });

  it('reads and writes with the tables of the platform, as in a browser', () => {
    for (const [name, text, encoded] of SAMPLES.filter(([name]) => /8859-9|1251|JIS/.test(name))) {
      const codec = tableCodec(name)!;
      assert.deepEqual(codec.newDecoder()(Uint8Array.from(encoded), true), { text });
      assert.deepEqual([...codec.encode(text)], encoded);
    }
  });
});
