// The encodings that need tables, from the platform's `TextDecoder`.
import { decodeLatin1 } from './built-in';
import { type Codec, type Decode, upToReplacement } from './codec';

export function tableCodec(name: string): Codec | undefined {
  const label = labelOf(name);
  if (label === undefined || label.startsWith('utf')) return undefined;
  // The web reads some parts of ISO 8859 as Windows code pages, which differ from them in the bytes 0x80 to 0x9F.
  const hasControls = /^(?:iso|latin)/i.test(name) && label.startsWith('windows');
  const newDecoder = (): Decode => {
    const decoder = new TextDecoder(label);
    return (bytes, isLast) => {
      const text = decoder.decode(bytes, { stream: !isLast });
      if (!hasControls) return upToReplacement(text);
      return upToReplacement(
        text.replace(/[^\0-\x7f]/g, (found, at: number) =>
          bytes[at] < 0xa0 ? decodeLatin1(bytes.subarray(at, at + 1)) : found,
        ),
      );
    };
  };
  let table: Map<number, number[]> | undefined;
  const bytesOf = (codePoint: number): number[] | undefined => (table ??= invert(newDecoder)).get(codePoint);
  return {
    name,
    isUnicode: false,
    canEncode: (codePoint) => bytesOf(codePoint) !== undefined,
    encode: (text) => Uint8Array.from([...text].flatMap((character) => bytesOf(character.codePointAt(0) ?? 0) ?? [])),
    newDecoder,
  };
}

function labelOf(name: string): string | undefined {
  try {
    return new TextDecoder(name).encoding;
  } catch {
    return undefined;
  }
}

/** The platform cannot encode, so this asks it what every sequence of one or two bytes means. */
function invert(newDecoder: () => Decode): Map<number, number[]> {
  const table = new Map<number, number[]>();
  const decode = newDecoder();
  const learn = (...bytes: number[]): boolean => {
    const { text, fault } = decode(Uint8Array.from(bytes), true);
    const isCharacter = fault === undefined && text.length === 1;
    if (isCharacter && !table.has(text.charCodeAt(0))) table.set(text.charCodeAt(0), bytes);
    return isCharacter;
  };
  for (let lead = 0; lead < 0x100; lead++) {
    if (learn(lead) || lead < 0x80) continue;
    for (let trail = 0x40; trail < 0xff; trail++) learn(lead, trail);
  }
  return table;
}
