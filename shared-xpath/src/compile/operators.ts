// The operators, apart from logic and the general comparisons.
import { collapse, itemsOf } from '../datatypes/white-space';
import { calculate, negate, type Operator } from '../model/arithmetic';
import { cast, numberOf } from '../model/cast';
import { compare } from '../model/compare';
import type { Context } from '../model/context';
import { fail, XPathError } from '../model/errors';
import {
  append,
  type AtomicValue,
  atomize,
  describe,
  describeAll,
  double,
  EMPTY,
  FALSE,
  integer,
  type Integer,
  isAtomic,
  isNumeric,
  isUntyped,
  type Item,
  payloadOf,
  type Sequence,
  stringOf,
  TRUE,
  typeOf,
} from '../model/items';
import { ownBytes } from '../model/memory';
import { compareNodes, inDocumentOrder, XNode } from '../model/node';
import { ATOMIC_TYPES, DOUBLE, INTEGER, isTextType, LIST_TYPES } from '../model/types';
import { XS } from '../names';
import type { ExprOf } from '../syntax/ast';
import type { Code } from './code';
import { isValueComparison, meaningOf } from './comparisons';
import type { Compiler } from './compiler';
import { forEachFocus } from './paths';
import { namespaceIn } from './resolve';

function single(items: Sequence, { session }: Context): AtomicValue | undefined {
  if (items.length === 1 && isAtomic(items[0])) return items[0];
  const values = atomize(items, session);
  return values.length > 1 ? fail('XPTY0004', `Expected one value, but got ${describeAll(values)}.`) : values.at(0);
}

// 3.5 Arithmetic Expressions
function operand(items: Sequence, context: Context): AtomicValue | undefined {
  if (context.statics.isCompatible) {
    const first = atomize(items, context.session).at(0);
    const isConverted =
      first === undefined || typeof first === 'boolean' || isNumeric(first) || isTextType(typeOf(first));
    return isConverted ? double(numberOf(first)) : first;
  }
  const value = single(items, context);
  return value !== undefined && isUntyped(value) ? cast(value, DOUBLE) : value;
}

export function bound(items: Sequence, context: Context): Integer | undefined {
  const value = single(context.statics.isCompatible ? items.slice(0, 1) : items, context);
  if (value === undefined) return undefined;
  if (!isUntyped(value) && typeOf(value).family !== 'integer')
    fail('XPTY0004', `A range needs integers, but got ${describe(value)}.`);
  return payloadOf(cast(value, INTEGER)) as Integer;
}

export function range(low: Integer | undefined, high: Integer | undefined, { session }: Context): Sequence {
  if (low === undefined || high === undefined || low > high) return EMPTY;
  const length = Number(BigInt(high) - BigInt(low)) + 1;
  session.checkLength(length);
  session.allocate(length * ownBytes(high));
  const items: Integer[] = [];
  for (let at = 0; at < length; at++) {
    session.spend(1);
    items.push(typeof low === 'number' && typeof high === 'number' ? low + at : integer(BigInt(low) + BigInt(at)));
  }
  return items;
}

function nodes(items: Sequence, operator: string): readonly XNode[] {
  const other = items.find((item) => !(item instanceof XNode));
  return other === undefined
    ? (items as readonly XNode[])
    : fail('XPTY0004', `"${operator}" needs nodes, but got ${describe(other)}.`);
}

export function compileBinary(compiler: Compiler, expr: ExprOf<'binary'>): Code {
  const { operator } = expr;
  const left = compiler.value(expr.left);
  const [right] = compiler.track(() => compiler.value(expr.right), operator === '!');
  if (isValueComparison(operator)) {
    const { verdict, needsOrder } = meaningOf(operator);
    return (context) => {
      const a = single(left(context), context);
      const b = single(right(context), context);
      return a === undefined || b === undefined
        ? EMPTY
        : verdict(compare(a, b, needsOrder, context.session))
          ? TRUE
          : FALSE;
    };
  }
  switch (operator) {
    case '!':
      return (context) => {
        const out: Item[] = [];
        forEachFocus(left(context), context, () => append(out, right(context), context.session));
        return out;
      };
    case '||':
      return (context) => {
        const text = stringOf(single(left(context), context) ?? '') + stringOf(single(right(context), context) ?? '');
        context.session.spendText(text.length);
        return [text];
      };
    case 'to':
      return (context) => range(bound(left(context), context), bound(right(context), context), context);
    case 'is':
    case '<<':
    case '>>':
      return (context) => {
        const [a, b] = [nodes(left(context), operator), nodes(right(context), operator)];
        if (a.length > 1 || b.length > 1) fail('XPTY0004', `"${operator}" needs one node on each side.`);
        if (a.length === 0 || b.length === 0) return EMPTY;
        return [Math.sign(compareNodes(a[0], b[0])) === ['<<', 'is', '>>'].indexOf(operator) - 1];
      };
    case 'union':
    case 'intersect':
    case 'except':
      return (context) => {
        const [a, b] = [nodes(left(context), operator), nodes(right(context), operator)];
        context.session.spend(a.length + b.length);
        if (operator === 'union') return inDocumentOrder(a.concat(b));
        const others = new Set(b);
        return inDocumentOrder(a.filter((node) => others.has(node) === (operator === 'intersect')));
      };
    default:
      return (context) => {
        const a = operand(left(context), context);
        const b = operand(right(context), context);
        return a === undefined || b === undefined ? EMPTY : [calculate(operator as Operator, a, b, context.session)];
      };
  }
}

export function compileUnary(compiler: Compiler, expr: ExprOf<'unary'>): Code {
  const code = compiler.value(expr.operand);
  return (context) => {
    const value = operand(code(context), context);
    if (value === undefined) return EMPTY;
    if (!isNumeric(value)) fail('XPTY0004', `"${expr.operator}" needs a number, but got ${describe(value)}.`);
    return [expr.operator === '-' ? negate(value) : value];
  };
}

export type Caster = (items: Sequence, context: Context) => Sequence;
const ABSTRACT_TYPES = ['anyAtomicType', 'anySimpleType', 'NOTATION'];

/** The cast to a built-in atomic or list type, by its local name. It lets an empty sequence through. */
export function casterTo(local: string): Caster | undefined {
  const member = LIST_TYPES.get(local);
  const type = member ?? ATOMIC_TYPES.get(local);
  if (type === undefined || ABSTRACT_TYPES.includes(local)) return undefined;
  return (items, context) => {
    const value = single(items, context);
    if (value === undefined) return EMPTY;
    const payload = payloadOf(value);
    if (typeof payload === 'string') context.session.spendText(payload.length);
    if (member === undefined) return [cast(value, type, (prefix) => namespaceIn(context.statics, prefix))];
    if (!isTextType(typeOf(value))) fail('XPTY0004', `There is no cast from ${describe(value)} to xs:${local}.`);
    const tokens = itemsOf(collapse(stringOf(value)));
    return tokens.length === 0
      ? fail('FORG0001', `An xs:${local} cannot be empty.`)
      : tokens.map((token) => cast(token, member));
  };
}

export function compileCast(compiler: Compiler, expr: ExprOf<'cast' | 'castable'>): Code {
  const code = compiler.value(expr.operand);
  const { uri, local } = compiler.typeName(expr.type);
  const isAbstract = uri === XS && ABSTRACT_TYPES.includes(local);
  const caster =
    (uri === XS ? casterTo(local) : undefined) ??
    fail(isAbstract ? 'XPST0080' : 'XQST0052', `${local} is not a type that a value can be cast to.`, expr.type);
  const convert: Caster = (items, context) =>
    items.length === 0 && !expr.isOptional
      ? fail('XPTY0004', `An empty sequence cannot be cast to xs:${local}.`)
      : caster(items, context);
  if (expr.kind === 'cast') return (context) => convert(atomize(code(context), context.session), context);
  return (context) => {
    const values = atomize(code(context), context.session);
    try {
      convert(values, context);
      return TRUE;
    } catch (error) {
      if (error instanceof XPathError && error.code !== 'XPDY0130') return FALSE;
      throw error;
    }
  };
}
