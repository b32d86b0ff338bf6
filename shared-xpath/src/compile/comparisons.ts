// 3.7.2 General Comparisons
import { cast, numberOf, textToDouble } from '../model/cast';
import { compare } from '../model/compare';
import type { Context } from '../model/context';
import {
  type AtomicValue,
  atomize,
  double,
  effectiveBoolean,
  type Integer,
  isNumeric,
  isUntyped,
  type Sequence,
  stringOf,
  textOfNode,
  Typed,
  typeOf,
} from '../model/items';
import { XNode } from '../model/node';
import { ATOMIC_TYPES, INTEGER, isNumericType, isTextType, STRING } from '../model/types';
import type { Expr, ExprOf } from '../syntax/ast';
import { type Code, located } from './code';
import type { Compiler } from './compiler';
import { bound, range } from './operators';
import { namespaceIn } from './resolve';

type Verdict = (order: number) => boolean;

const GENERAL = ['=', '!=', '<', '<=', '>', '>='];
const VALUE = ['eq', 'ne', 'lt', 'le', 'gt', 'ge'];
const VERDICTS: readonly Verdict[] = [
  (order) => order === 0,
  (order) => order !== 0,
  (order) => order < 0,
  (order) => order <= 0,
  (order) => order > 0,
  (order) => order >= 0,
];

export const isComparison = (operator: string): boolean => GENERAL.includes(operator);
export const isValueComparison = (operator: string): boolean => VALUE.includes(operator);

export function meaningOf(operator: string): { verdict: Verdict; needsOrder: boolean } {
  const at = Math.max(GENERAL.indexOf(operator), VALUE.indexOf(operator));
  return { verdict: VERDICTS[at], needsOrder: at > 1 };
}

/** An untyped value takes the type of what it is compared with. */
function adapted(value: AtomicValue, other: AtomicValue, { statics }: Context): AtomicValue {
  if (!isUntyped(value)) return value;
  const type = typeOf(other);
  if (isTextType(type)) return value;
  if (isNumericType(type)) return double(textToDouble(value.value));
  return cast(value, ATOMIC_TYPES.get(type.family) ?? type, (prefix) => namespaceIn(statics, prefix));
}

const LONG_RANGE = 1000;

/** Of a long range, only its ends and the integers nearest to the other side can decide a comparison. */
function comparand(compiler: Compiler, written: Expr): (context: Context, others: Sequence) => Sequence {
  const expr = written.kind === 'sequence' && written.items.length === 1 ? written.items[0] : written;
  if (expr.kind !== 'binary' || expr.operator !== 'to') return compiler.value(written);
  const [from, to] = [compiler.value(expr.left), compiler.value(expr.right)];
  return (context, others) => {
    const [low, high] = [bound(from(context), context), bound(to(context), context)];
    if (low === undefined || high === undefined || BigInt(high) - BigInt(low) < LONG_RANGE)
      return range(low, high, context);
    const nearest = atomize(others, context.session).flatMap((other) => {
      const value = isNumeric(other) ? other : double(numberOf(other));
      const isFinite = !(value instanceof Typed) || typeof value.value !== 'number' || Number.isFinite(value.value);
      return isFinite ? (cast(value, INTEGER) as Integer) : [];
    });
    return [low, high, ...nearest.filter((each) => each > low && each < high)];
  };
}

export function compileComparison(compiler: Compiler, expr: ExprOf<'binary'>): Code<boolean> {
  const [left, right] = [compiler.value(expr.left), comparand(compiler, expr.right)];
  const { verdict, needsOrder } = meaningOf(expr.operator);
  const { isCompatible } = compiler.statics;

  const holds = (a: AtomicValue, b: AtomicValue, context: Context): boolean => {
    if (isCompatible && (needsOrder || isNumeric(a) || isNumeric(b)))
      [a, b] = [double(numberOf(a)), double(numberOf(b))];
    else if (isCompatible && (typeOf(a) === STRING || typeOf(b) === STRING)) [a, b] = [stringOf(a), stringOf(b)];
    return verdict(compare(adapted(a, b, context), adapted(b, a, context), needsOrder, context.session));
  };
  const isBoolean = (items: Sequence): boolean => items.length === 1 && typeof items[0] === 'boolean';

  return located(expr, (context) => {
    const { session } = context;
    let lefts = left(context);
    let rights = right(context, lefts);
    if (lefts.length === 1 && rights.length === 1) {
      // The commonest cases need no atomic value to be made.
      const a = lefts[0] instanceof XNode && lefts[0].isUntyped ? textOfNode(lefts[0], session) : lefts[0];
      const b = rights[0];
      if (typeof a === 'string' && typeof b === 'string' && !needsOrder) return verdict(a === b ? 0 : 1);
      if (typeof a === 'number' && typeof b === 'number') return verdict(a - b);
      if (typeof a === 'string' && a !== lefts[0] && typeof b === 'number' && !isCompatible)
        return verdict(textToDouble(a) - b);
    }
    if (isCompatible && (isBoolean(lefts) || isBoolean(rights)))
      [lefts, rights] = [[effectiveBoolean(lefts)], [effectiveBoolean(rights)]];
    if (lefts.length === 0 || rights.length === 0) return false;
    const others = atomize(rights, session);
    for (const a of atomize(lefts, session)) {
      session.spend(others.length);
      for (const b of others) if (holds(a, b, context)) return true;
    }
    return false;
  });
}
