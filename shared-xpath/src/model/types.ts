// The built-in atomic types.
import { isName, isNCName, isNmtoken } from '@xylem/parser/syntax';

/** The types that have rules of their own for casts and operators. Every other type follows one of them. */
export type Family =
  | 'anyAtomicType'
  | 'untypedAtomic'
  | 'string'
  | 'boolean'
  | 'decimal'
  | 'integer'
  | 'float'
  | 'double'
  | 'duration'
  | 'yearMonthDuration'
  | 'dayTimeDuration'
  | 'dateTime'
  | 'date'
  | 'time'
  | 'gYearMonth'
  | 'gYear'
  | 'gMonthDay'
  | 'gDay'
  | 'gMonth'
  | 'hexBinary'
  | 'base64Binary'
  | 'anyURI'
  | 'QName'
  | 'NOTATION'
  | 'numeric'
  | 'error';

export interface AtomicType {
  /** The local name, in the namespace of XML Schema. */
  readonly name: string;
  readonly base: AtomicType | undefined;
  readonly family: Family;
  /** Its facets, as a test of the canonical text. */
  readonly allows?: (text: string) => boolean;
}

const types = new Map<string, AtomicType>();
export const ATOMIC_TYPES: ReadonlyMap<string, AtomicType> = types;

function declare(type: AtomicType): AtomicType {
  types.set(type.name, type);
  return type;
}

export const ANY_ATOMIC = declare({ name: 'anyAtomicType', base: undefined, family: 'anyAtomicType' });
const family = (name: Family, base = ANY_ATOMIC): AtomicType => declare({ name, base, family: name });
const derived = (name: string, base: AtomicType, allows?: AtomicType['allows']): AtomicType =>
  declare({ name, base, family: base.family, allows });

export const UNTYPED = family('untypedAtomic');
export const STRING = family('string');
export const BOOLEAN = family('boolean');
/** A union, but it can stand as the base of its members. */
export const NUMERIC = family('numeric');
export const DECIMAL = family('decimal', NUMERIC);
export const INTEGER = family('integer', DECIMAL);
export const FLOAT = family('float', NUMERIC);
export const DOUBLE = family('double', NUMERIC);
export const DURATION = family('duration');
export const YEAR_MONTH = family('yearMonthDuration', DURATION);
export const DAY_TIME = family('dayTimeDuration', DURATION);
export const DATE_TIME = family('dateTime');
export const DATE = family('date');
export const TIME = family('time');
export const ANY_URI = family('anyURI');
export const QNAME = family('QName');
export const BASE64 = family('base64Binary');
for (const name of ['gYearMonth', 'gYear', 'gMonthDay', 'gDay', 'gMonth', 'hexBinary', 'NOTATION', 'error'] as const)
  family(name);
export const DATE_TIME_STAMP = derived('dateTimeStamp', DATE_TIME, (text) => /(?:Z|[+-]\d\d:\d\d)$/.test(text));

export const NORMALIZED_STRING = derived('normalizedString', STRING);
const TOKEN = derived('token', NORMALIZED_STRING);
export const LANGUAGE = derived('language', TOKEN, (text) => /^[a-zA-Z]{1,8}(?:-[a-zA-Z0-9]{1,8})*$/.test(text));
export const NCNAME = derived('NCName', derived('Name', TOKEN, isName), isNCName);
/** The types of the items of the built-in lists. */
export const LIST_TYPES: ReadonlyMap<string, AtomicType> = new Map([
  ['NMTOKENS', derived('NMTOKEN', TOKEN, isNmtoken)],
  ['IDREFS', derived('IDREF', NCNAME, isNCName)],
  ['ENTITIES', derived('ENTITY', NCNAME, isNCName)],
]);
derived('ID', NCNAME, isNCName);

const between =
  (low: bigint | number, high: bigint | number) =>
  (text: string): boolean =>
    BigInt(text) >= low && BigInt(text) <= high;
derived('negativeInteger', derived('nonPositiveInteger', INTEGER, between(-Infinity, 0)), between(-Infinity, -1));
let [signed, unsigned] = [INTEGER, derived('nonNegativeInteger', INTEGER, between(0, Infinity))];
derived('positiveInteger', unsigned, between(1, Infinity));
for (const [name, bits] of [
  ['Long', 64n],
  ['Int', 32n],
  ['Short', 16n],
  ['Byte', 8n],
] as const) {
  signed = derived(name.toLowerCase(), signed, between(-(2n ** (bits - 1n)), 2n ** (bits - 1n) - 1n));
  unsigned = derived(`unsigned${name}`, unsigned, between(0, 2n ** bits - 1n));
}

export function derivesFrom(type: AtomicType, ancestor: AtomicType): boolean {
  for (let each: AtomicType | undefined = type; each !== undefined; each = each.base)
    if (each === ancestor) return true;
  return false;
}

export const isNumericType = ({ family }: AtomicType): boolean =>
  family === 'integer' || family === 'decimal' || family === 'double' || family === 'float';
export const isTextType = ({ family }: AtomicType): boolean =>
  family === 'string' || family === 'untypedAtomic' || family === 'anyURI';
