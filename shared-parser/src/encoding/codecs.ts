import { ISO_8859_1, US_ASCII, UTF_16BE, UTF_16LE, UTF_8 } from './built-in';
import type { Codec, Encoder } from './codec';
import { tableCodec } from './tables';

/** UTF-16 with no order named. It is written with the low byte first. */
export const UTF_16: Codec = { ...UTF_16LE, name: 'UTF-16' };

const BUILT_IN: readonly (readonly [RegExp, Codec])[] = [
  [/^utf8$/, UTF_8],
  [/^(?:utf16|(?:iso10646)?ucs2|unicode)$/, UTF_16],
  [/^utf16le$/, UTF_16LE],
  [/^utf16be$/, UTF_16BE],
  [/^(?:iso88591|latin1|l1|isoir100|(?:cp|ibm)819)$/, ISO_8859_1],
  [/^(?:(?:us)?ascii|us|iso646us|ansix341968)$/, US_ASCII],
];

/** Undefined for a name that is not known. Only an encoding that needs tables loads them. */
export function codecFor(name: string): Codec | undefined {
  const plain = name.toLowerCase().replace(/[-_.]/g, '');
  return BUILT_IN.find(([pattern]) => pattern.test(plain))?.[1] ?? tableCodec(name);
}

export const encoderFor: (name: string) => Encoder | undefined = codecFor;
