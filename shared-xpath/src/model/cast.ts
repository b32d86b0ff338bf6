// Functions and Operators, 19: Casting.
import { excerpt } from '@xylem/parser/diagnostics';
import { isQName, localNameOf, prefixOf, Scope } from '@xylem/parser/syntax';
import { isDecimal, isInteger } from '../datatypes/decimal';
import { Decimal } from '../datatypes/exact-decimal';
import { PRIMITIVES } from '../datatypes/primitives';
import { collapse, normalize } from '../datatypes/white-space';
import { MOST_DIGITS } from '../limits';
import { QName } from '../names';
import { Duration, Moment } from './calendar';
import { fail } from './errors';
import {
  type AtomicValue,
  describe,
  double,
  effectiveBoolean,
  float,
  integer,
  payloadOf,
  stringOf,
  toDecimal,
  toNumber,
  Typed,
  typeOf,
  untyped,
} from './items';
import {
  type AtomicType,
  BOOLEAN,
  DOUBLE,
  INTEGER,
  isNumericType,
  isTextType,
  NORMALIZED_STRING,
  NUMERIC,
  STRING,
  UNTYPED,
} from './types';

export type NamespaceLookup = (prefix: string) => string | undefined;

const LEXICAL_RULES = new Map(PRIMITIVES.map(({ name, isValid }) => [name, isValid]));
const NO_SCOPE = new Scope();
const isLexical = (text: string, family: string): boolean => LEXICAL_RULES.get(family)?.(text, NO_SCOPE) ?? false;
const invalid = (text: string, type: AtomicType): never =>
  fail('FORG0001', `"${excerpt(text)}" is not a valid xs:${type.name}.`);

/** Undefined when the text is no xs:double. */
export function parseDouble(raw: string): number | undefined {
  if (isDecimal(raw)) return Number(raw);
  const text = collapse(raw);
  return text === '+INF' || isLexical(text, 'double') ? Number(text.replace('INF', 'Infinity')) : undefined;
}

export const textToDouble = (text: string): number => parseDouble(text) ?? invalid(text, DOUBLE);

/** `fn:number`. */
export function numberOf(value: AtomicValue | undefined): number {
  if (value === undefined) return NaN;
  const type = typeOf(value);
  if (isNumericType(type) || type === BOOLEAN) return toNumber(value);
  return type === UNTYPED || type.family === 'string' ? (parseDouble(stringOf(value)) ?? NaN) : NaN;
}

export function cast(value: AtomicValue, target: AtomicType, namespaceOf?: NamespaceLookup): AtomicValue {
  const source = typeOf(value);
  if (source === target) return value;
  if (target === STRING) return stringOf(value);
  if (target === UNTYPED) return untyped(stringOf(value));
  if (target === NUMERIC) return isNumericType(source) ? value : cast(value, DOUBLE);
  const isText =
    source === UNTYPED || source.family === 'string' || target.family === 'string' || target.family === 'error';
  const result = isText
    ? (fromText(stringOf(value), target, namespaceOf) ?? invalid(stringOf(value), target))
    : convert(value, target);
  if (result === undefined) return fail('XPTY0004', `There is no cast from ${describe(value)} to xs:${target.name}.`);
  if (target.allows?.(stringOf(result)) === false) invalid(stringOf(result), target);
  return typeOf(result) === target ? result : new Typed(target, payloadOf(result));
}

// 19.2 Casting from xs:string and xs:untypedAtomic
function fromText(raw: string, type: AtomicType, namespaceOf: NamespaceLookup | undefined): AtomicValue | undefined {
  const { family } = type;
  const text = type === NORMALIZED_STRING ? normalize(raw, 'replace') : collapse(raw);
  const typed = (value: Moment | Duration | undefined): Typed | undefined => value && new Typed(type, value);
  switch (family) {
    case 'string':
    case 'anyURI':
      return text;
    case 'boolean':
      return isLexical(text, family) ? text === 'true' || text === '1' : undefined;
    case 'integer':
    case 'decimal':
      if (!(family === 'integer' ? isInteger(text) : isDecimal(text))) return undefined;
      if (text.length > MOST_DIGITS)
        fail(family === 'integer' ? 'FOCA0003' : 'FOCA0006', `A number cannot have more than ${MOST_DIGITS} digits.`);
      return family === 'decimal' ? Decimal.parse(text) : text.length < 16 ? Number(text) + 0 : integer(BigInt(text));
    case 'double':
    case 'float': {
      const value = parseDouble(text);
      return value === undefined ? undefined : family === 'float' ? float(value) : double(value);
    }
    case 'duration':
    case 'yearMonthDuration':
    case 'dayTimeDuration':
      return typed(Duration.parse(text, family));
    case 'hexBinary':
      return isLexical(text, family)
        ? text.replace(/../g, (pair) => String.fromCharCode(parseInt(pair, 16)))
        : undefined;
    case 'base64Binary':
      return isLexical(text, family) ? atob(text) : undefined;
    case 'QName':
    case 'NOTATION': {
      if (!isQName(text)) return undefined;
      const prefix = prefixOf(text);
      const uri =
        namespaceOf?.(prefix) ??
        (prefix === '' ? '' : fail('FONS0004', `The prefix ${excerpt(prefix)} is not declared.`));
      return new Typed(type, new QName(uri, localNameOf(text), prefix));
    }
    case 'error':
    case 'anyAtomicType':
      return undefined;
    default:
      return typed(Moment.parse(text, family));
  }
}

// 19.1 Casting from primitive types to primitive types
function convert(value: AtomicValue, target: AtomicType): AtomicValue | undefined {
  const [source, payload, { family }] = [typeOf(value), payloadOf(value), target];
  if (isNumericType(source) || source === BOOLEAN) {
    if (target === BOOLEAN) return effectiveBoolean([value]);
    if (family === 'double' || family === 'float') return (family === 'float' ? float : double)(toNumber(value));
    if (!isNumericType(target)) return undefined;
    if (typeof payload === 'boolean') return convert(Number(payload), target);
    if (typeof payload === 'number' && !Number.isFinite(payload))
      fail('FOCA0002', `${stringOf(value)} cannot be an xs:${target.name}.`);
    if (family !== INTEGER.family) return toDecimal(value);
    return integer(typeof payload === 'number' ? BigInt(Math.trunc(payload)) : toDecimal(value).toBigInt());
  }
  if (payload instanceof Duration)
    return /uration$/.test(family) ? new Typed(target, payload.narrowed(family)) : undefined;
  if (payload instanceof Moment) {
    const isDated = /^(?:date|g[A-Z])/.test(family);
    const fits = source.family === 'dateTime' ? isDated || family === 'time' : source.family === 'date' && isDated;
    return fits ? new Typed(target, payload.narrowed(family)) : undefined;
  }
  return !isTextType(source) && source.family.endsWith('Binary') && family.endsWith('Binary')
    ? new Typed(target, payload)
    : undefined;
}
