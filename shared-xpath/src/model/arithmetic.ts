// Appendix B.2: the arithmetic operators.
import { Decimal } from '../datatypes/exact-decimal';
import { MOST_DIGITS } from '../limits';
import { Duration, Moment } from './calendar';
import type { Session } from './context';
import { fail } from './errors';
import {
  type AtomicValue,
  describe,
  double,
  float,
  integer,
  payloadOf,
  toDecimal,
  toNumber,
  Typed,
  typeOf,
} from './items';
import {
  type AtomicType,
  DATE,
  DATE_TIME,
  DATE_TIME_STAMP,
  DAY_TIME,
  DOUBLE,
  FLOAT,
  isNumericType,
  TIME,
  YEAR_MONTH,
} from './types';

export type Operator = '+' | '-' | '*' | 'div' | 'idiv' | 'mod';

const LARGE = 10n ** 100n;
const byZero = (): never => fail('FOAR0001', 'Division by zero.');

export function calculate(operator: Operator, a: AtomicValue, b: AtomicValue, session: Session): AtomicValue {
  if (typeof a === 'number' && typeof b === 'number' && operator !== 'div' && operator !== 'idiv') {
    const result = floating(operator, a, b);
    // Adding 0 turns -0 into 0.
    if (Number.isSafeInteger(result)) return result + 0;
  }
  const s = typeOf(a),
    t = typeOf(b);
  if (!isNumericType(s) || !isNumericType(t))
    return (
      temporal(operator, a, b, session) ??
      fail('XPTY0004', `"${operator}" does not apply to ${describe(a)} and ${describe(b)}.`)
    );
  if (s === DOUBLE || t === DOUBLE || s === FLOAT || t === FLOAT) {
    const make = s === DOUBLE || t === DOUBLE ? double : float;
    const divisor = make(toNumber(b)).value;
    const result = make(floating(operator, make(toNumber(a)).value, divisor));
    if (operator !== 'idiv') return result;
    if (divisor === 0) byZero();
    return Number.isFinite(result.value)
      ? integer(BigInt(Math.trunc(result.value)))
      : fail('FOAR0002', 'The result of idiv is no integer.');
  }
  const result = bounded(exact(operator, toDecimal(a), toDecimal(b)), session);
  return operator === 'idiv' || (operator !== 'div' && s.family === 'integer' && t.family === 'integer')
    ? integer(result.units)
    : result;
}

function bounded(value: Decimal, session: Session): Decimal {
  if (value.units < LARGE && value.units > -LARGE && value.scale < 100) return value;
  const digits = Math.max(Math.floor(value.units.toString(16).length * Math.log10(16)), value.scale);
  session.spend(digits);
  return digits > MOST_DIGITS ? fail('FOAR0002', `A number cannot have more than ${MOST_DIGITS} digits.`) : value;
}

function floating(operator: Operator, a: number, b: number): number {
  return operator === '+'
    ? a + b
    : operator === '-'
      ? a - b
      : operator === '*'
        ? a * b
        : operator === 'mod'
          ? a % b
          : a / b;
}

function exact(operator: Operator, a: Decimal, b: Decimal): Decimal {
  if (operator === '+') return a.plus(b);
  if (operator === '-') return a.minus(b);
  if (operator === '*') return a.times(b);
  if (b.sign === 0) byZero();
  return operator === 'div' ? a.dividedBy(b) : operator === 'mod' ? a.remainder(b) : Decimal.of(a.quotient(b));
}

export function negate(value: AtomicValue): AtomicValue {
  const [type, payload] = [typeOf(value), payloadOf(value)];
  if (payload instanceof Decimal) return payload.negated();
  if (typeof payload === 'bigint') return -payload;
  return type.family === 'integer' ? 0 - toNumber(value) : new Typed(type, -toNumber(value));
}

export const dayTime = (seconds: Decimal): Typed<Duration> => new Typed(DAY_TIME, new Duration(0, seconds));
const isMeasurable = (type: AtomicType): boolean => type === DAY_TIME || type === YEAR_MONTH;

// Functions and Operators, 8.4 and 9.7
function temporal(operator: Operator, a: AtomicValue, b: AtomicValue, session: Session): AtomicValue | undefined {
  const [s, t] = [typeOf(a), typeOf(b)].map((type) => (type === DATE_TIME_STAMP ? DATE_TIME : type));
  const [x, y] = [payloadOf(a), payloadOf(b)];
  if (
    (operator === '*' && isNumericType(s) && isMeasurable(t)) ||
    (operator === '+' && isMeasurable(s) && y instanceof Moment)
  )
    return temporal(operator, b, a, session);
  const adds = operator === '+' || operator === '-';
  if (x instanceof Moment && adds && (s === DATE_TIME || s === DATE || s === TIME)) {
    if (y instanceof Moment)
      return operator === '-' && s === t
        ? dayTime(x.instant(session.timezone).minus(y.instant(session.timezone)))
        : undefined;
    if (!(y instanceof Duration) || !isMeasurable(t) || (s === TIME && t === YEAR_MONTH)) return undefined;
    const seconds = s === TIME ? y.seconds.remainder(Decimal.of(86_400)) : y.seconds;
    const moved =
      t === YEAR_MONTH
        ? x.plusMonths(operator === '+' ? y.months : -y.months)
        : x.plusSeconds(operator === '+' ? seconds : seconds.negated());
    return new Typed(s, moved.narrowed(s.family));
  }
  if (!(x instanceof Duration) || !isMeasurable(s)) return undefined;
  const size = ({ months, seconds }: Duration): Decimal => (s === DAY_TIME ? seconds : Decimal.of(months));
  const sized = (amount: Decimal): Typed =>
    s === DAY_TIME
      ? dayTime(bounded(amount, session))
      : new Typed(s, new Duration(Number(amount.toBigInt('half-up')), Decimal.ZERO));
  if (y instanceof Duration && s === t)
    return adds
      ? sized(exact(operator, size(x), size(y)))
      : operator === 'div'
        ? exact(operator, size(x), size(y))
        : undefined;
  if (!isNumericType(t) || (operator !== '*' && operator !== 'div')) return undefined;
  const factor = toNumber(b);
  if (Number.isNaN(factor)) fail('FOCA0005', 'A duration cannot be scaled by NaN.');
  if (operator === '*' ? !Number.isFinite(factor) : factor === 0) fail('FODT0002', 'The duration would be infinite.');
  return sized(Number.isFinite(factor) ? exact(operator, size(x), toDecimal(b)).round(18, 'half-even') : Decimal.ZERO);
}
