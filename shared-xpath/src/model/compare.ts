// Equality and order of values.
import { compareOrdered } from '../datatypes/decimal';
import { Decimal } from '../datatypes/exact-decimal';
import { QName } from '../names';
import { Duration, Moment } from './calendar';
import { CODEPOINT, type Collation } from './collation';
import type { Session } from './context';
import { fail } from './errors';
import {
  ArrayItem,
  type AtomicValue,
  describe,
  FunctionItem,
  isAtomic,
  isNaNValue,
  type Item,
  MapItem,
  payloadOf,
  type Sequence,
  toDecimal,
  toNumber,
  typeOf,
} from './items';
import { Kind, XNode } from './node';
import { DOUBLE, DURATION, FLOAT, isNumericType, isTextType } from './types';

const compareNumbers = (a: number, b: number): number => (a < b ? -1 : a > b ? 1 : a === b ? 0 : NaN);

/** Negative, zero or positive; NaN when they are unequal and have no order; undefined when they cannot be compared. */
export function tryCompare(
  a: AtomicValue,
  b: AtomicValue,
  needsOrder: boolean,
  session: Session,
  collation = CODEPOINT,
): number | undefined {
  if (typeof a === 'number' && typeof b === 'number') return a - b;
  const s = typeOf(a),
    t = typeOf(b),
    x = payloadOf(a),
    y = payloadOf(b);
  if (isTextType(s)) {
    if (!isTextType(t)) return undefined;
    session.spend(Math.min((x as string).length, (y as string).length) >> 3);
    return x === y ? 0 : !needsOrder && collation === CODEPOINT ? NaN : collation.compare(x as string, y as string);
  }
  if (isNumericType(s)) {
    if (!isNumericType(t)) return undefined;
    if (s === DOUBLE || t === DOUBLE) return compareNumbers(toNumber(a), toNumber(b));
    if (s === FLOAT || t === FLOAT) return compareNumbers(Math.fround(toNumber(a)), Math.fround(toNumber(b)));
    return toDecimal(a).compare(toDecimal(b));
  }
  if (x instanceof Duration && y instanceof Duration)
    return needsOrder && (s !== t || s === DURATION) ? undefined : x.months - y.months || x.seconds.compare(y.seconds);
  if (s.family !== t.family) return undefined;
  if (x instanceof Moment && y instanceof Moment)
    return needsOrder && s.family.startsWith('g')
      ? undefined
      : x.instant(session.timezone).compare(y.instant(session.timezone));
  if (x instanceof QName && y instanceof QName) return needsOrder ? undefined : x.key === y.key ? 0 : NaN;
  return typeof x === 'boolean' ? Number(x) - Number(y) : compareOrdered(x as string, y as string);
}

export function compare(
  a: AtomicValue,
  b: AtomicValue,
  needsOrder: boolean,
  session: Session,
  collation = CODEPOINT,
): number {
  return (
    tryCompare(a, b, needsOrder, session, collation) ??
    fail('XPTY0004', `There is no way to ${needsOrder ? 'order' : 'compare'} ${describe(a)} and ${describe(b)}.`)
  );
}

/** Equal, where NaN equals itself and values that cannot be compared differ. */
export const isSameValue = (a: AtomicValue, b: AtomicValue, session: Session, collation: Collation): boolean =>
  tryCompare(a, b, false, session, collation) === 0 || (isNaNValue(a) && isNaNValue(b));

/** `op:same-key`: what is equal for the same key, and only for that. Other types start with a NUL, as no string does. */
export function sameKey(value: AtomicValue): unknown {
  const [type, payload] = [typeOf(value), payloadOf(value)];
  if (isTextType(type) || typeof payload === 'boolean') return payload;
  if (isNumericType(type)) {
    if (typeof payload === 'number') return payload;
    const [exact, near] = [toDecimal(value), toNumber(value)];
    return Number.isFinite(near) && Decimal.exactly(near).compare(exact) === 0 ? near : `\0${String(exact)}`;
  }
  if (payload instanceof Duration) return `\0P${payload.months} ${String(payload.seconds)}`;
  if (payload instanceof Moment)
    return `\0${type.family} ${String(payload.instant(0))}${payload.zone === undefined ? '' : 'Z'}`;
  return `\0${type.family} ${payload instanceof QName ? payload.key : String(payload)}`;
}

/** `fn:deep-equal`. */
export function deepEqual(left: Sequence, right: Sequence, session: Session, collation: Collation): boolean {
  const pending: [Sequence, Sequence][] = [[left, right]];
  const content = (node: XNode): XNode[] =>
    node.children().filter(({ kind }) => kind === Kind.Element || kind === Kind.Text);
  const later = (a: Sequence, b: Sequence | undefined): boolean => b !== undefined && pending.push([a, b]) > 0;
  const isAlike = (a: Item, b: Item): boolean => {
    if (a instanceof FunctionItem || b instanceof FunctionItem) fail('FOTY0015', 'Functions cannot be compared.');
    if (isAtomic(a)) return isAtomic(b) && isSameValue(a, b, session, collation);
    if (a instanceof ArrayItem)
      return (
        b instanceof ArrayItem &&
        a.members.length === b.members.length &&
        a.members.every((member, at) => later(member, b.members[at]))
      );
    if (a instanceof MapItem)
      return (
        b instanceof MapItem &&
        a.entries.size === b.entries.size &&
        [...a.entries].every(([key, [, value]]) => later(value, b.entries.get(key)?.[1]))
      );
    if (!(b instanceof XNode) || a.kind !== b.kind || a.name.key !== b.name.key) return false;
    if (a.kind > Kind.Element) return collation.compare(a.value, b.value) === 0;
    session.spend(a.attributes.length ** 2);
    return (
      a.attributes.length === b.attributes.length &&
      a.attributes.every((each) => b.attributes.some((other) => isAlike(each, other))) &&
      later(content(a), content(b))
    );
  };
  for (let pair = pending.pop(); pair !== undefined; pair = pending.pop()) {
    const [a, b] = pair;
    session.spend(a.length + 1);
    if (a.length !== b.length || !a.every((item, at) => isAlike(item, b[at]))) return false;
  }
  return true;
}
