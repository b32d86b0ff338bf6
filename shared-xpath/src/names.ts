import { XML_NAMESPACE } from '@xylem/parser/syntax';

export const XS = 'http://www.w3.org/2001/XMLSchema';
export const FN = 'http://www.w3.org/2005/xpath-functions';
export const ERR = 'http://www.w3.org/2005/xqt-errors';

/** The prefixes that every expression can use, unless the host binds them otherwise. */
export const PREDECLARED: ReadonlyMap<string, string> = new Map([
  ['xml', XML_NAMESPACE],
  ['xs', XS],
  ['xsi', `${XS}-instance`],
  ['fn', FN],
  ['map', `${FN}/map`],
  ['array', `${FN}/array`],
  ['math', `${FN}/math`],
  ['err', ERR],
]);

/** An expanded name as one string: `local` in no namespace, and `Q{uri}local` in one. */
export const nameKey = (uri: string, local: string): string => (uri === '' ? local : `Q{${uri}}${local}`);

/** Property names are kept once by the platform, so two of them compare by address. */
const interned = (text: string): string => Object.keys({ [text]: 0 })[0];

export class QName {
  readonly key: string;

  constructor(
    readonly uri: string,
    readonly local: string,
    readonly prefix = '',
  ) {
    this.key = interned(nameKey(uri, local));
  }

  toString(): string {
    return this.prefix === '' ? this.local : `${this.prefix}:${this.local}`;
  }
}
