// Functions and Operators, 4 and 14.4: numbers and aggregates.
import { Decimal, type Rounding } from '../datatypes/exact-decimal';
import { calculate } from '../model/arithmetic';
import { cast, numberOf, textToDouble } from '../model/cast';
import { collationOf } from '../model/collation';
import { tryCompare } from '../model/compare';
import type { Context } from '../model/context';
import { fail } from '../model/errors';
import {
  type AtomicValue,
  describe,
  double,
  float,
  integer,
  type Integer,
  isNaNValue,
  isNumeric,
  isUntyped,
  type Sequence,
  toDecimal,
  toNumber,
  typeOf,
} from '../model/items';
import { ANY_URI, DAY_TIME, DOUBLE, FLOAT, STRING, YEAR_MONTH } from '../model/types';
import { define, withContext } from './define';

/** Applies one of two rules, and gives a value of the argument's primitive type. */
function numeric(
  value: AtomicValue,
  floating: (value: number) => number,
  exact: (value: Decimal) => Decimal,
): AtomicValue {
  const type = typeOf(value);
  if (type === DOUBLE || type === FLOAT) return (type === FLOAT ? float : double)(floating(toNumber(value)));
  const result = exact(toDecimal(value));
  return type.family === 'integer' ? integer(result.units) : result;
}

const rounder =
  (rounding: Rounding) =>
  (value: AtomicValue, precision: Integer = 0): AtomicValue => {
    const round = (exact: Decimal): Decimal => exact.round(Number(precision), rounding);
    return numeric(
      value,
      (near) =>
        Number.isFinite(near) && near !== 0
          ? Math.abs(round(Decimal.exactly(near)).toNumber()) * Math.sign(near)
          : near,
      round,
    );
  };

const asNumbers = (values: readonly AtomicValue[]): AtomicValue[] =>
  values.map((value) => (isUntyped(value) ? cast(value, DOUBLE) : value));

function total({ session }: Context, given: readonly AtomicValue[]): AtomicValue {
  // The usual sum, of nodes, needs no value made on the way. Only -0 adds nothing to every double.
  if (given.every(isUntyped)) return double(given.reduce((sum, { value }) => sum + textToDouble(value), -0));
  const values = asNumbers(given);
  const type = typeOf(values[0]);
  const misfit = values.find((value) =>
    type === DAY_TIME || type === YEAR_MONTH ? typeOf(value) !== type : !isNumeric(value),
  );
  if (misfit !== undefined)
    fail('FORG0006', `Only numbers, or durations of one kind, can be added up, not ${describe(misfit)}.`);
  return values.reduce((sum, value) => calculate('+', sum, value, session));
}

const extreme =
  (sign: number) =>
  ({ session }: Context, given: readonly AtomicValue[], uri?: string): AtomicValue | undefined => {
    const [values, collation] = [asNumbers(given), collationOf(uri)];
    if (values.length === 0) return undefined;
    let best = values[0];
    for (const value of values) {
      const order =
        tryCompare(value, best, true, session, collation) ??
        fail('FORG0006', `There is no way to order ${describe(value)} and ${describe(best)}.`);
      if (order * sign > 0 || isNaNValue(value)) best = value;
    }
    const types = new Set(values.map(typeOf));
    const common = types.has(DOUBLE)
      ? DOUBLE
      : types.has(FLOAT)
        ? FLOAT
        : typeOf(best) === ANY_URI && types.size > 1
          ? STRING
          : undefined;
    return common === undefined ? best : cast(best, common);
  };

export const NUMBERS = [
  define('number(value: atomic? = .): double', numberOf),
  define('abs(value: numeric?): numeric?', (value: AtomicValue) => numeric(value, Math.abs, (exact) => exact.abs())),
  define('ceiling(value: numeric?): numeric?', (value: AtomicValue) =>
    numeric(value, Math.ceil, (exact) => exact.round(0, 'ceiling')),
  ),
  define('floor(value: numeric?): numeric?', (value: AtomicValue) =>
    numeric(value, Math.floor, (exact) => exact.round(0, 'floor')),
  ),
  define('round(value: numeric?, precision?: integer): numeric?', rounder('half-up')),
  define('round-half-to-even(value: numeric?, precision?: integer): numeric?', rounder('half-even')),
  define('count(input: item()*): integer', (items: Sequence) => items.length),
  withContext(
    'sum(values: atomic*, zero?: atomic?): atomic?',
    (context, values: AtomicValue[], ...zero: (AtomicValue | undefined)[]) =>
      values.length > 0 ? total(context, values) : zero.length > 0 ? zero[0] : 0,
  ),
  withContext('avg(values: atomic*): atomic?', (context, values: AtomicValue[]) =>
    values.length > 0 ? calculate('div', total(context, values), values.length, context.session) : undefined,
  ),
  withContext('max(values: atomic*, collation?: string): atomic?', extreme(1)),
  withContext('min(values: atomic*, collation?: string): atomic?', extreme(-1)),
  define('math:pi(): double', () => Math.PI),
  ...(['exp', 'log', 'log10', 'sqrt', 'sin', 'cos', 'tan', 'asin', 'acos', 'atan'] as const).map((name) =>
    define(`math:${name}(value: double?): double?`, (value: number) => Math[name](value)),
  ),
  define('math:exp10(value: double?): double?', (value: number) => 10 ** value),
  define('math:atan2(y: double, x: double): double', Math.atan2),
  define('math:pow(x: double?, y: numeric): double?', (x: number, y: AtomicValue) =>
    x === 1 || (x === -1 && Math.abs(toNumber(y)) === Infinity) ? 1 : x ** toNumber(y),
  ),
];
