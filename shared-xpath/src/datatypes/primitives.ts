// The primitive datatypes. A value is handled as its text, with white space already normalised.
import { isLowSurrogate, isQName, keyOf, localNameOf, prefixOf, type Scope } from '@xylem/parser/syntax';
import { calendarType, durationType, type Ordered } from './calendar';
import { canonicalDecimal, compareOrdered, decimalComparer, isDecimal } from './decimal';

export interface Primitive {
  readonly name: string;
  /** Completes "Expected …". */
  readonly expected: string;
  /** The values to offer in place of a wrong one. */
  readonly choices: readonly string[] | undefined;
  /** Undefined when every text is valid. */
  readonly isValid: ((text: string, scope: Scope) => boolean) | undefined;
  /** The same for equal values, and only for those. */
  readonly canonical: (text: string, scope: Scope) => string;
  /** Present when the bounds apply. */
  readonly comparer: Ordered['comparer'] | undefined;
  /** Present when the length facets apply. It gives NaN where they have no effect. */
  readonly length: ((text: string) => number) | undefined;
}

const asWritten = (text: string): string => text;

function primitive(name: string, expected: string, rules: Partial<Primitive>): Primitive {
  const { choices, isValid, canonical = asWritten, comparer, length } = rules;
  return { name, expected, choices, isValid, canonical, comparer, length };
}

function characterCount(text: string): number {
  let count = text.length;
  for (let at = 0; at < text.length; at++) if (isLowSurrogate(text.charCodeAt(at))) count--;
  return count;
}

function floatingPoint(round: (value: number) => number): Ordered {
  const valueOf = (text: string): number => round(Number(text.replace('INF', 'Infinity')));
  return {
    isValid: (text) => /^(?:[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?|-?INF|NaN)$/.test(text),
    canonical: (text) => String(valueOf(text)),
    // NaN equals itself, and has no order with anything else.
    comparer: (bound) => (text) =>
      (text === 'NaN') === (bound === 'NaN') ? compareOrdered(valueOf(text), valueOf(bound)) : NaN,
  };
}

const withoutSpaces = (text: string): string => text.replaceAll(' ', '');

function isBase64(text: string): boolean {
  const packed = withoutSpaces(text);
  const lastQuantum = /^(?:[\w+/]{4}|[\w+/]{2}[AEIMQUYcgkosw048]=|[\w+/][AQgw]==|)$/;
  const isClean = !/[^A-Za-z0-9+/]/.test(packed.slice(0, -4)) && !packed.includes('_');
  return packed.length % 4 === 0 && isClean && lastQuantum.test(packed.slice(-4));
}

/** RFC 2396 and 2732, once the characters that XLink escapes are set aside. That leaves little to get wrong. */
function isUriReference(text: string): boolean {
  if (/%(?![0-9A-Fa-f]{2})/.test(text) || text.indexOf('#') !== text.lastIndexOf('#')) return false;
  const scheme = /^([^:/?#]*):/.exec(text)?.[1];
  return scheme === undefined || (/^[A-Za-z][A-Za-z0-9+.-]*$/.test(scheme) && text.length > scheme.length + 1);
}

const QUALIFIED: Partial<Primitive> = {
  isValid: (text, scope) => isQName(text) && scope.uriOf(prefixOf(text)) !== undefined,
  canonical: (text, scope) => keyOf(scope.uriOf(prefixOf(text)) ?? '', localNameOf(text)),
  length: () => NaN,
};

export const isTrue = (text: string | undefined): boolean => text === 'true' || text === '1';

export const STRING = primitive('string', 'text', { length: characterCount });

export const PRIMITIVES: readonly Primitive[] = [
  STRING,
  primitive('boolean', 'true or false', {
    choices: ['true', 'false'],
    isValid: (text) => isTrue(text) || text === 'false' || text === '0',
    canonical: (text) => String(isTrue(text)),
  }),
  primitive('decimal', 'a number such as 12.5', {
    isValid: isDecimal,
    canonical: canonicalDecimal,
    comparer: decimalComparer,
  }),
  primitive('float', 'a number such as 12.5 or 1.25E1', floatingPoint(Math.fround)),
  primitive('double', 'a number such as 12.5 or 1.25E1', floatingPoint(Number)),
  primitive('duration', 'a duration such as P1Y2M3D or PT1H30M', durationType),
  primitive('dateTime', 'a date and time such as 2024-12-31T23:59:00', calendarType('dateTime')),
  primitive('time', 'a time such as 23:59:00', calendarType('time')),
  primitive('date', 'a date such as 2024-12-31', calendarType('date')),
  primitive('gYearMonth', 'a year and month such as 2024-12', calendarType('gYearMonth')),
  primitive('gYear', 'a year such as 2024', calendarType('gYear')),
  primitive('gMonthDay', 'a month and day such as --12-31', calendarType('gMonthDay')),
  primitive('gDay', 'a day of the month such as ---31', calendarType('gDay')),
  primitive('gMonth', 'a month such as --12', calendarType('gMonth')),
  primitive('hexBinary', 'pairs of hexadecimal digits', {
    isValid: (text) => text.length % 2 === 0 && !/[^0-9A-Fa-f]/.test(text),
    canonical: (text) => text.toUpperCase(),
    length: (text) => text.length / 2,
  }),
  primitive('base64Binary', 'Base64 data', {
    isValid: isBase64,
    canonical: withoutSpaces,
    length: (text) => Math.floor((text.replace(/[ =]/g, '').length * 3) / 4),
  }),
  primitive('anyURI', 'a URI', { isValid: isUriReference, length: characterCount }),
  primitive('QName', 'a name whose prefix, if it has one, is declared', QUALIFIED),
  primitive('NOTATION', 'the name of a notation', QUALIFIED),
];
