// Items. The commonest atomic values are JavaScript's own, and need no wrapper.
import { Decimal } from '../datatypes/exact-decimal';
import type { QName } from '../names';
import { Duration, Moment } from './calendar';
import type { Context, Session } from './context';
import { fail } from './errors';
import { Kind, XNode } from './node';
import type { SequenceType } from './sequence-type';
import {
  type AtomicType,
  BOOLEAN,
  DECIMAL,
  DOUBLE,
  FLOAT,
  INTEGER,
  isNumericType,
  isTextType,
  STRING,
  UNTYPED,
} from './types';

/** An xs:integer is a number when it is safe as one, and only otherwise a bigint. */
export type Integer = number | bigint;
/** Binary data is a string with one character for each octet. */
export type Payload = string | boolean | Integer | Decimal | Moment | Duration | QName;

/** A value of any type but xs:string, xs:boolean, xs:integer and xs:decimal themselves. */
export class Typed<Value extends Payload = Payload> {
  constructor(
    readonly type: AtomicType,
    readonly value: Value,
  ) {}

  toString(): string {
    const {
      type: { family },
      value,
    } = this as Typed;
    if (value instanceof Moment || value instanceof Duration) return value.format(family);
    if (family === 'double' || family === 'float') return floatingText(value as number, family === 'float');
    if (family === 'base64Binary') return btoa(value as string);
    if (family !== 'hexBinary') return String(value);
    return Array.from(value as string, (octet) => octet.charCodeAt(0).toString(16).padStart(2, '0'))
      .join('')
      .toUpperCase();
  }
}

export type AtomicValue = string | boolean | Integer | Decimal | Typed;

export class FunctionItem {
  constructor(
    readonly name: QName | undefined,
    readonly arity: number,
    /** It converts its own arguments. */
    readonly invoke: (args: readonly Sequence[], context: Context) => Sequence,
    /** Undefined stands for `item()*`. */
    readonly parameters: readonly (SequenceType | undefined)[] = [],
    readonly result?: SequenceType,
  ) {}
}

export type Entry = readonly [key: AtomicValue, value: Sequence];

export class MapItem {
  /** By `sameKey`. */
  constructor(readonly entries: ReadonlyMap<unknown, Entry>) {}
}

export class ArrayItem {
  constructor(readonly members: readonly Sequence[]) {}
}

export type Callable = FunctionItem | MapItem | ArrayItem;
export type Item = AtomicValue | XNode | Callable;
/** Never changed once it is given out, so it may be shared. */
export type Sequence = readonly Item[];

export const EMPTY: Sequence = [];
export const TRUE: Sequence = [true];
export const FALSE: Sequence = [false];

export const double = (value: number): Typed<number> => new Typed(DOUBLE, value);
export const float = (value: number): Typed<number> => new Typed(FLOAT, Math.fround(value));
export const untyped = (text: string): Typed<string> => new Typed(UNTYPED, text);
export const integer = (value: bigint): Integer =>
  value >= Number.MIN_SAFE_INTEGER && value <= Number.MAX_SAFE_INTEGER ? Number(value) : value;

export const isAtomic = (item: Item): item is AtomicValue =>
  typeof item !== 'object' || item instanceof Typed || item instanceof Decimal;
export const isCallable = (item: Item): item is Callable => !(item instanceof XNode) && !isAtomic(item);
export const isUntyped = (item: Item): item is Typed<string> => item instanceof Typed && item.type === UNTYPED;
export const isNumeric = (item: Item): boolean => isAtomic(item) && isNumericType(typeOf(item));
export const isNaNValue = (item: Item): boolean => item instanceof Typed && Number.isNaN(item.value);
export const payloadOf = (value: AtomicValue): Payload => (value instanceof Typed ? value.value : value);

export function typeOf(value: AtomicValue): AtomicType {
  if (typeof value === 'object') return value instanceof Typed ? value.type : DECIMAL;
  return typeof value === 'string' ? STRING : typeof value === 'boolean' ? BOOLEAN : INTEGER;
}

/** Of a numeric value. */
export function toNumber(value: AtomicValue): number {
  const payload = payloadOf(value);
  return typeof payload === 'number' ? payload : payload instanceof Decimal ? payload.toNumber() : Number(payload);
}

/** Of an integer, a decimal, or a finite float or double. */
export function toDecimal(value: AtomicValue): Decimal {
  if (value instanceof Decimal) return value;
  return Decimal.of(typeOf(value) === FLOAT ? shortestFloat(toNumber(value)) : (payloadOf(value) as Integer));
}

/** The number with the fewest digits that rounds to this float. */
function shortestFloat(value: number): number {
  for (let digits = 1; digits < 10; digits++) {
    const short = Number(value.toPrecision(digits));
    if (Math.fround(short) === value) return short;
  }
  return value;
}

function floatingText(value: number, isFloat: boolean): string {
  if (!Number.isFinite(value)) return String(value).replace('Infinity', 'INF');
  if (value === 0) return Object.is(value, -0) ? '-0' : '0';
  const short = isFloat ? shortestFloat(value) : value;
  if (Math.abs(short) >= 1e-6 && Math.abs(short) < 1e6) return String(short);
  const [mantissa, exponent] = short.toExponential().split('e');
  return `${mantissa}${mantissa.includes('.') ? '' : '.0'}E${Number(exponent)}`;
}

/** Completes "… but got …". */
export function describe(item: Item): string {
  if (isAtomic(item)) return `an xs:${typeOf(item).name}`;
  return item instanceof XNode
    ? 'a node'
    : item instanceof MapItem
      ? 'a map'
      : item instanceof ArrayItem
        ? 'an array'
        : 'a function';
}

export const describeAll = (items: Sequence): string =>
  items.length === 1 ? describe(items[0]) : items.length === 0 ? 'an empty sequence' : `${items.length} items`;

/** `fn:string`. */
export function stringOf(item: Item): string {
  if (typeof item === 'string') return item;
  if (item instanceof XNode) return item.stringValue;
  return isAtomic(item) ? item.toString() : fail('FOTY0014', `There is no string value for ${describe(item)}.`);
}

export function textOfNode(node: XNode, session: Session): string {
  const text = node.stringValue;
  session.spend(node.after - node.index + (text.length >> 3));
  // It was joined from several nodes.
  if (node.after > node.index + 2) session.allocate(text.length * 2);
  return text;
}

/** `stringOf`, paid for. */
export const textOf = (item: Item, session: Session): string =>
  item instanceof XNode ? textOfNode(item, session) : stringOf(item);

// 2.4.2 Atomization
export function atomize(items: Sequence, session: Session): readonly AtomicValue[] {
  session.spend(items.length);
  if (items.every(isAtomic)) return items;
  const values: AtomicValue[] = [];
  for (const item of items) {
    if (item instanceof XNode) {
      const typed = item.tree.typedValue?.(item);
      if (typed !== undefined) append(values, typed, session);
      else values.push(item.kind >= Kind.Comment ? item.value : untyped(textOfNode(item, session)));
    } else if (isAtomic(item)) values.push(item);
    else if (item instanceof ArrayItem)
      for (const member of item.members) append(values, atomize(member, session), session);
    else fail('FOTY0013', `There is no typed value for ${describe(item)}.`);
  }
  return values;
}

export function append<T extends Item>(out: T[], items: readonly T[], session: Session): void {
  session.spend(items.length + 1);
  session.checkLength(out.length + items.length);
  session.allocate(items.length * 8);
  for (let at = 0; at < items.length; at++) out.push(items[at]);
}

export function flatMap<T>(parts: Iterable<T>, session: Session, each: (part: T) => Sequence): Sequence {
  const out: Item[] = [];
  for (const part of parts) append(out, each(part), session);
  return out;
}

// 2.4.3 Effective Boolean Value
export function effectiveBoolean(items: Sequence): boolean {
  if (items.length === 0) return false;
  const first = items[0];
  if (first instanceof XNode) return true;
  if (items.length === 1 && isAtomic(first)) {
    if (typeof first !== 'object') return Boolean(first);
    if (first instanceof Decimal) return first.sign !== 0;
    if (isTextType(first.type) || isNumericType(first.type)) return Boolean(first.value);
  }
  return fail('FORG0006', `Expected a condition, but got ${describeAll(items)}.`);
}
