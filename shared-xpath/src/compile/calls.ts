// Function calls and references: the host's functions, constructors, and the built-in library.
import { excerpt } from '@xylem/parser/diagnostics';
import type { Definition } from '../functions/define';
import { provideLookup } from '../functions/higher-order';
import { LIBRARY } from '../functions/library';
import { MOST_ARGUMENTS } from '../limits';
import type { Context, StaticContext } from '../model/context';
import { fail } from '../model/errors';
import {
  describeAll,
  double,
  EMPTY,
  FunctionItem,
  isCallable,
  type Item,
  payloadOf,
  type Sequence,
  textOf,
  textOfNode,
  Typed,
} from '../model/items';
import { detached } from '../model/memory';
import { XNode } from '../model/node';
import { allowsMany, arityOf, callItem, coerce, coerceAsVersion1, type SequenceType } from '../model/sequence-type';
import { ANY_ATOMIC, DOUBLE, NUMERIC, STRING } from '../model/types';
import { FN, type QName, XS } from '../names';
import { type ExprOf, type Name, nameText } from '../syntax/ast';
import { parseSequenceType } from '../syntax/parser';
import { type Code, Uses } from './code';
import type { Compiler } from './compiler';
import { casterTo } from './operators';
import { Resolver } from './resolve';

/** A function with a given number of arguments. */
interface Target {
  readonly parameterAt: (index: number) => SequenceType | undefined;
  readonly result: SequenceType | undefined;
  readonly uses: number;
  readonly invoke: FunctionItem['invoke'];
}

const builtInTypes = new Map<string, SequenceType>();

function builtInType(text: string): SequenceType {
  let type = builtInTypes.get(text);
  if (type === undefined)
    builtInTypes.set(text, (type = new Resolver(text, {}).sequenceType(parseSequenceType(text).type)));
  return type;
}

/** The defaults that signatures give to arguments that are left out. */
const DEFAULTS: Readonly<Partial<Record<string, Code>>> = {
  '.': (context) => [context.contextItem()],
  'string(.)': (context) => [textOf(context.contextItem(), context.session)],
};

/** Converts an argument, and hands it to the implementation in the form that `define` describes. */
function receiver(
  type: SequenceType,
  role: string,
  absent: string | undefined,
): (items: Sequence, context: Context) => unknown {
  const atomic = type.item?.kind === 'atomic' ? type.item.type : undefined;
  const unwraps = atomic !== undefined && atomic !== ANY_ATOMIC && atomic !== NUMERIC;
  const unwrap = (item: Item): unknown => (unwraps && item instanceof Typed ? payloadOf(item) : item);
  if (allowsMany(type))
    return (items, context) =>
      unwraps ? coerce(items, type, role, context).map(unwrap) : coerce(items, type, role, context);
  return (items, context) => {
    let value: unknown = items.length === 1 ? items[0] : undefined;
    if (atomic === STRING && value instanceof XNode && value.isUntyped) value = textOfNode(value, context.session);
    else if (atomic !== STRING || typeof value !== 'string') {
      const converted = coerce(items, type, role, context);
      value = converted.length === 0 ? (atomic === STRING ? absent : undefined) : unwrap(converted[0]);
    }
    if (typeof value === 'string') context.session.spend(value.length >> 3);
    return value;
  };
}

const LONG_TEXT = 1000;

/** So that a short result does not keep a long argument alive unseen. */
function apartFrom(subject: string, result: unknown): unknown {
  if (Array.isArray(result)) return result.map((each) => apartFrom(subject, each));
  return typeof result === 'string' && result.length < subject.length / 2 ? detached(result) : result;
}

const builtInTargets = new Map<string, Target>();
provideLookup(lookUpFunction);

function builtInTarget(definition: Definition, arity: number): Target | undefined {
  const { name, parameters: declared, isVariadic, implementation, needsContext, unavailable } = definition;
  if (
    arity < definition.minArity ||
    (/^format-(?:date|time)/.test(name) && arity !== 2 && arity !== 5) ||
    arity > (isVariadic ? MOST_ARGUMENTS : declared.length)
  )
    return undefined;
  const last = declared.length - 1;
  const count = Math.max(arity, declared.length);
  const types = declared.map(({ type }) => builtInType(type));
  const result = builtInType(definition.result);
  const passesEmpty =
    result.occurrence === '?' && name !== 'namespace-uri-for-prefix' && types.at(0)?.occurrence === '?';
  const receivers = declared.map((each, at) =>
    receiver(types[at], `The argument $${each.name} of ${name}()`, passesEmpty ? undefined : ''),
  );
  const defaults = declared.map((each, at) => (at < arity ? undefined : DEFAULTS[each.fallback ?? '']));
  const wrapped =
    result.item?.kind === 'atomic' &&
    !['string', 'boolean', 'integer', 'decimal', 'numeric', 'anyAtomicType'].includes(result.item.type.name)
      ? result.item.type
      : undefined;
  const wrap = (value: unknown): Item =>
    wrapped === undefined
      ? (value as Item)
      : wrapped === DOUBLE
        ? double(value as number)
        : new Typed(wrapped, value as string);
  const invoke: Target['invoke'] = (args, context) => {
    if (unavailable) fail(...unavailable);
    const values: unknown[] = needsContext ? [context] : [];
    for (let at = 0; at < count; at++) {
      const arg = at < arity ? args[at] : defaults[at]?.(context);
      if (arg !== undefined) values.push(receivers[Math.min(at, last)](arg, context));
    }
    if (passesEmpty && values[needsContext ? 1 : 0] === undefined) return EMPTY;
    let value = (implementation as (...values: unknown[]) => unknown)(...values);
    if (value === undefined) return EMPTY;
    const subject = values[needsContext ? 1 : 0];
    if (typeof subject === 'string' && subject.length > LONG_TEXT) value = apartFrom(subject, value);
    if (typeof value === 'string') context.session.spendText(value.length);
    if (!Array.isArray(value)) return [wrap(value)];
    context.session.spend(value.length);
    context.session.checkLength(value.length);
    return wrapped === undefined ? (value as Sequence) : value.map(wrap);
  };
  return {
    parameterAt: (at) => types[Math.min(at, last)],
    result,
    invoke,
    uses: definition.uses | (defaults.some(Boolean) ? Uses.Item : Uses.Nothing),
  };
}

function findTarget(statics: StaticContext, name: QName, arity: number): Target | undefined {
  const host = statics.functionOf?.(name, arity);
  if (host !== undefined) {
    const { parameters = [], result } = host;
    const [role, resultRole] = [`An argument of ${String(name)}()`, `The result of ${String(name)}()`];
    const invoke: Target['invoke'] = (args, context) =>
      coerce(
        host.call(
          args.map((arg, at) => coerce(arg, parameters[at], role, context)),
          context,
        ),
        result,
        resultRole,
        context,
      );
    return {
      parameterAt: (at) => parameters[at],
      result,
      invoke,
      uses: host.isPure ? Uses.Nothing : Uses.More | Uses.Item,
    };
  }
  if (name.uri === XS) {
    const caster = arity === 1 ? casterTo(name.local) : undefined;
    if (caster === undefined) return undefined;
    const result = builtInType(name.local.endsWith('S') ? 'xs:anyAtomicType*' : `xs:${name.local}?`);
    return {
      parameterAt: () => builtInType('xs:anyAtomicType?'),
      result,
      uses: Uses.Nothing,
      invoke: (args, context) => caster(args[0], context),
    };
  }
  const [definition, key] = [LIBRARY.get(name.key), `${name.key}#${arity}`];
  const target = builtInTargets.get(key) ?? (definition && builtInTarget(definition, arity));
  if (target !== undefined && !definition?.isVariadic) builtInTargets.set(key, target);
  return target;
}

function requireTarget(compiler: Compiler, written: Name, arity: number): [Target, QName] {
  const name = compiler.name(written, FN);
  const target = findTarget(compiler.statics, name, arity);
  if (target === undefined) {
    const [label, known] = [`${excerpt(nameText(written))}()`, LIBRARY.get(name.key)];
    fail(
      'XPST0017',
      known
        ? `${label} cannot take ${arity} argument${arity === 1 ? '' : 's'}. It is ${known.signature}.`
        : `There is no function ${label}.`,
      written,
    );
  }
  compiler.uses |= target.uses;
  return [target, name];
}

/** A function item keeps the focus of the place where it was named. */
function itemOf({ invoke, parameterAt, result }: Target, name: QName, arity: number, context: Context): FunctionItem {
  const captured = context.fork();
  context.session.hold(captured.slots.length + arity + 4);
  return new FunctionItem(
    name,
    arity,
    (args, { session }) => invoke(args, session === captured.session ? captured : captured.fork(session)),
    Array.from({ length: arity }, (_, at) => parameterAt(at)),
    result,
  );
}

/** `fn:function-lookup`. The library is handed it, since it cannot import what imports it. */
function lookUpFunction(context: Context, name: QName, arity: number): FunctionItem | undefined {
  const target = findTarget(context.statics, name, arity);
  return target && itemOf(target, name, arity, context);
}

export function compileReference(compiler: Compiler, written: Name, arity: number): Code {
  if (!Number.isSafeInteger(arity)) fail('FOAR0002', 'The number of arguments is too large.', written);
  const [target, name] = requireTarget(compiler, written, arity);
  return (context) => [itemOf(target, name, arity, context)];
}

export function compileCall(compiler: Compiler, expr: ExprOf<'call'>): Code {
  const given = expr.args.filter((arg) => arg !== undefined);
  if (given.length < expr.args.length)
    return application(compiler, compileReference(compiler, expr.name, expr.args.length), expr);
  const [{ invoke, parameterAt }, name] = requireTarget(compiler, expr.name, given.length);
  const args = given.map((arg, at): Code => {
    const code = compiler.value(arg);
    return compiler.statics.isCompatible && name.uri !== XS
      ? (context) => coerceAsVersion1(code(context), parameterAt(at), context)
      : code;
  });
  if (args.length === 1) return (context) => invoke([args[0](context)], context);
  return (context) =>
    invoke(
      args.map((arg) => arg(context)),
      context,
    );
}

/** `not`, `exists` and their like, where they can stop early. */
export function compileCallTest(compiler: Compiler, { name, args }: ExprOf<'call'>): Code<boolean> | undefined {
  const [arg, { local }] = [args.at(0), name];
  if (arg === undefined || args.length > 1 || compiler.name(name, FN).uri !== FN) return undefined;
  if (!(local === 'not' || local === 'boolean' || (arg.kind === 'step' && (local === 'exists' || local === 'empty'))))
    return undefined;
  const test = compiler.test(arg);
  return local === 'not' || local === 'empty' ? (context) => !test(context) : test;
}

export const compileDynamicCall = (compiler: Compiler, expr: ExprOf<'dynamic-call'>): Code =>
  application(compiler, compiler.value(expr.callee), expr);

// 3.1.5.1 Evaluating Static and Dynamic Function Calls
function application(compiler: Compiler, calleeOf: Code, expr: ExprOf<'call' | 'dynamic-call'>): Code {
  const args = expr.args.map((arg) => arg && compiler.value(arg));
  const holes = args.flatMap((arg, at) => (arg === undefined ? [at] : []));
  return (context) => {
    const callees = calleeOf(context);
    const callee =
      callees.length === 1 && isCallable(callees[0])
        ? callees[0]
        : fail('XPTY0004', `Expected a function, but got ${describeAll(callees)}.`);
    const values = args.map((arg) => arg?.(context) ?? EMPTY);
    if (holes.length === 0) return callItem(callee, values, context);
    if (arityOf(callee) !== args.length)
      fail('XPTY0004', `The function takes ${arityOf(callee)} arguments, not ${args.length}.`);
    const { parameters = [], result } = callee instanceof FunctionItem ? callee : {};
    const fixed = values.map((value, at) =>
      args[at] ? coerce(value, parameters[at], 'An argument of the function', context) : value,
    );
    context.session.hold(fixed.reduce((sum, value) => sum + value.length, 1));
    const invoke: Target['invoke'] = (rest, caller) =>
      callItem(
        callee,
        fixed.map((value, at) => (args[at] ? value : rest[holes.indexOf(at)])),
        caller,
      );
    return [
      new FunctionItem(
        undefined,
        holes.length,
        invoke,
        holes.map((at) => parameters[at]),
        result,
      ),
    ];
  };
}
