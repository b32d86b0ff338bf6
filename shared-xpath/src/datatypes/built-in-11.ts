// The built-in simple types of XML Schema 1.1. Those that it leaves as they were are shared with 1.0.
import { XSD_NAMESPACE } from '@xylem/parser/syntax';
import { ANY_SIMPLE_TYPE, BUILT_IN_TYPES, builtIn, restricted } from './built-in';
import { calendarType, durationType } from './calendar';
import type { Primitive } from './primitives';
import type { SimpleType } from './simple-type';
import type { XsdVersion } from './version';

const named = (localName: string, base: SimpleType, changes: Partial<SimpleType> = {}): SimpleType =>
  restricted(base, { ...changes, name: { namespace: XSD_NAMESPACE, localName } });

/** It is not the `base` of the primitive types, since 1.0 shares them. */
export const ANY_ATOMIC_TYPE = named('anyAtomicType', ANY_SIMPLE_TYPE);

export const ERROR_TYPE = named('error', ANY_SIMPLE_TYPE, {
  variety: 'atomic',
  isLexical: () => false,
  expected: 'none at all, since its type is xs:error',
});

function revised(name: string, rules: Partial<Primitive>): SimpleType {
  const primitive = { ...builtIn(name).primitive, ...rules };
  const { isValid: isLexical, expected } = primitive;
  return named(name, ANY_SIMPLE_TYPE, { variety: 'atomic', primitive, isLexical, expected, whiteSpace: 'collapse' });
}

function floatingPoint(name: string): SimpleType {
  const { isValid, comparer } = builtIn(name).primitive;
  return revised(name, {
    isValid: (text, scope) => text === '+INF' || isValid?.(text, scope) === true,
    comparer: (bound) => (bound === 'NaN' || comparer === undefined ? () => NaN : comparer(bound)),
  });
}

const duration = (name: string, otherFields: RegExp, expected: string): SimpleType =>
  named(name, builtIn('duration'), {
    isLexical: (text) => durationType.isValid(text) && !otherFields.test(text),
    expected,
  });

function define(): ReadonlyMap<string, SimpleType> {
  const dateTime = revised('dateTime', calendarType('dateTime', '1.1'));
  const own = [
    dateTime,
    ...(['date', 'time', 'gYearMonth', 'gYear'] as const).map((name) => revised(name, calendarType(name, '1.1'))),
    ...['float', 'double'].map(floatingPoint),
    revised('anyURI', { isValid: undefined }),
    named('dateTimeStamp', dateTime, {
      facets: { explicitTimezone: { value: 'required', isFixed: true } },
      expected: 'a date and time with a time zone, such as 2024-12-31T23:59:00Z',
    }),
    duration('yearMonthDuration', /[DT]/, 'a duration in years and months, such as P1Y2M'),
    duration('dayTimeDuration', /^[^T]*[YM]/, 'a duration in days and time, such as P3DT1H30M'),
    ANY_ATOMIC_TYPE,
    ERROR_TYPE,
  ];
  return new Map([...BUILT_IN_TYPES, ...own.map((type) => [type.name?.localName ?? '', type] as const)]);
}

let known: ReadonlyMap<string, SimpleType> | undefined;

/** By local name. */
export const builtInTypes = (version: XsdVersion): ReadonlyMap<string, SimpleType> =>
  version === '1.0' ? BUILT_IN_TYPES : (known ??= define());
