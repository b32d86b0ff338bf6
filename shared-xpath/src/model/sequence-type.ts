// 2.5.5 SequenceType Matching, and 3.1.5.2 Function Conversion Rules.
import type { Occurrence } from '../syntax/ast';
import { cast, numberOf } from './cast';
import { sameKey } from './compare';
import type { Context } from './context';
import { fail } from './errors';
import {
  ArrayItem,
  type AtomicValue,
  atomize,
  type Callable,
  describeAll,
  double,
  EMPTY,
  FunctionItem,
  isAtomic,
  isCallable,
  type Item,
  MapItem,
  payloadOf,
  type Sequence,
  textOf,
  typeOf,
} from './items';
import { type Kind, XNode } from './node';
import {
  ANY_ATOMIC,
  ANY_URI,
  type AtomicType,
  DECIMAL,
  derivesFrom,
  DOUBLE,
  FLOAT,
  INTEGER,
  isNumericType,
  NUMERIC,
  QNAME,
  STRING,
  UNTYPED,
} from './types';

export interface NodeType {
  readonly kind: 'node';
  /** Undefined for any. */
  readonly nodeKind: Kind | undefined;
  /** The one name that can pass, if there is just one. */
  readonly key: string | undefined;
  readonly test: (node: XNode) => boolean;
}

export type ItemType =
  | NodeType
  | Readonly<
      | { kind: 'item' }
      | { kind: 'atomic'; type: AtomicType }
      | { kind: 'function'; parameters?: readonly SequenceType[]; result?: SequenceType }
      | { kind: 'map'; key: AtomicType; value: SequenceType }
      | { kind: 'array'; member: SequenceType }
    >;

export interface SequenceType {
  /** Undefined for `empty-sequence()`. */
  readonly item: ItemType | undefined;
  readonly occurrence: Occurrence;
  /** As written, for messages. */
  readonly text: string;
}

export const ANYTHING: SequenceType = { item: { kind: 'item' }, occurrence: '*', text: 'item()*' };
const one = (type: AtomicType): SequenceType => ({
  item: { kind: 'atomic', type },
  occurrence: '',
  text: `xs:${type.name}`,
});
const [KEY, POSITION] = [one(ANY_ATOMIC), one(INTEGER)];
export const allowsNone = ({ item, occurrence }: SequenceType): boolean =>
  item === undefined || occurrence === '?' || occurrence === '*';
export const allowsMany = ({ occurrence }: SequenceType): boolean => occurrence === '*' || occurrence === '+';

export function matches(items: Sequence, type: SequenceType, context: Context): boolean {
  if (items.length === 0) return allowsNone(type);
  const { item } = type;
  if (item === undefined || (items.length > 1 && !allowsMany(type))) return false;
  if (item.kind === 'item') return true;
  context.session.spend(items.length);
  return items.every((each) => matchesItem(each, item, context));
}

function matchesItem(item: Item, type: ItemType, context: Context): boolean {
  switch (type.kind) {
    case 'item':
      return true;
    case 'atomic':
      return isAtomic(item) && derivesFrom(typeOf(item), type.type);
    case 'node':
      return item instanceof XNode && type.test(item);
    case 'array':
      return (
        item instanceof ArrayItem &&
        (type.member === ANYTHING || item.members.every((member) => matches(member, type.member, context)))
      );
    case 'map':
      if (!(item instanceof MapItem)) return false;
      return (
        (type.key === ANY_ATOMIC && type.value === ANYTHING) ||
        [...item.entries.values()].every(
          ([key, value]) => derivesFrom(typeOf(key), type.key) && matches(value, type.value, context),
        )
      );
    case 'function': {
      const { parameters, result = ANYTHING } = type;
      if (!isCallable(item) || parameters === undefined) return isCallable(item);
      if (arityOf(item) !== parameters.length) return false;
      if (item instanceof FunctionItem)
        return (
          isSubtype(item.result ?? ANYTHING, result) &&
          parameters.every((each, at) => isSubtype(each, item.parameters[at] ?? ANYTHING))
        );
      const values =
        item instanceof MapItem ? [EMPTY, ...[...item.entries.values()].map(([, value]) => value)] : item.members;
      return (
        isSubtype(parameters[0], item instanceof MapItem ? KEY : POSITION) &&
        values.every((value) => matches(value, result, context))
      );
    }
  }
}

// 2.5.6 SequenceType Subtype Relationships
function isSubtype(a: SequenceType, b: SequenceType): boolean {
  // xs:error has no values, so xs:error? has only the empty sequence.
  if (a.item?.kind === 'atomic' && a.item.type.family === 'error') return !allowsNone(a) || allowsNone(b);
  if (a.item === undefined || b.item === undefined) return a.item === undefined && allowsNone(b);
  return (!allowsNone(a) || allowsNone(b)) && (!allowsMany(a) || allowsMany(b)) && isItemSubtype(a.item, b.item);
}

function isItemSubtype(a: ItemType, b: ItemType): boolean {
  switch (b.kind) {
    case 'item':
      return true;
    case 'atomic':
      return a.kind === 'atomic' && (derivesFrom(a.type, b.type) || a.type.family === 'error');
    case 'node':
      return a.kind === 'node' && (b.nodeKind ?? a.nodeKind) === a.nodeKind && (b.key ?? a.key) === a.key;
    case 'map':
      return a.kind === 'map' && derivesFrom(a.key, b.key) && isSubtype(a.value, b.value);
    case 'array':
      return a.kind === 'array' && isSubtype(a.member, b.member);
    case 'function': {
      if (a.kind === 'array') return isItemSubtype({ kind: 'function', parameters: [POSITION], result: a.member }, b);
      if (a.kind === 'map')
        return isItemSubtype(
          { kind: 'function', parameters: [KEY], result: { ...a.value, occurrence: allowsMany(a.value) ? '*' : '?' } },
          b,
        );
      if (a.kind !== 'function' || b.parameters === undefined) return a.kind === 'function';
      const { parameters, result = ANYTHING } = a;
      return (
        parameters?.length === b.parameters.length &&
        isSubtype(result, b.result ?? ANYTHING) &&
        b.parameters.every((each, at) => isSubtype(each, parameters[at]))
      );
    }
  }
}

function promote(value: AtomicValue, target: AtomicType): AtomicValue {
  const type = typeOf(value);
  if (type === target || target === ANY_ATOMIC) return value;
  if (type === UNTYPED)
    return target === QNAME ? fail('XPTY0117', 'An untyped value cannot become an xs:QName.') : cast(value, target);
  const isPromoted =
    target === DOUBLE
      ? isNumericType(type)
      : target === FLOAT
        ? derivesFrom(type, DECIMAL)
        : target === STRING && type === ANY_URI;
  return isPromoted ? cast(value, target) : value;
}

/** Applies the function conversion rules. `role` names the value in a message, as in "The result of f:total". */
export function coerce(items: Sequence, type: SequenceType | undefined, role: string, context: Context): Sequence {
  if (type === undefined) return items;
  const { item } = type;
  let value = items;
  if (item?.kind === 'atomic') value = atomize(items, context.session).map((each) => promote(each, item.type));
  else if (item?.kind === 'function' && item.parameters !== undefined) {
    const { parameters, result } = item;
    value = items.map((each) =>
      isCallable(each) && arityOf(each) === parameters.length ? coerceFunction(each, parameters, result) : each,
    );
  }
  return matches(value, type, context)
    ? value
    : fail('XPTY0004', `${role} must be ${type.text}, but it is ${describeAll(value)}.`);
}

/** What XPath 1.0 compatibility mode does to an argument first. */
export function coerceAsVersion1(items: Sequence, type: SequenceType | undefined, context: Context): Sequence {
  if (type === undefined || allowsMany(type)) return items;
  const first = items.slice(0, 1);
  const target = type.item?.kind === 'atomic' ? type.item.type : undefined;
  if (target === STRING) return [textOf(first.at(0) ?? '', context.session)];
  return target === DOUBLE || target === NUMERIC ? [double(numberOf(atomize(first, context.session).at(0)))] : first;
}

// 3.1.5.3 Function Coercion
function coerceFunction(
  callee: Callable,
  parameters: readonly SequenceType[],
  result: SequenceType | undefined,
): FunctionItem {
  const invoke: FunctionItem['invoke'] = (args, context) => {
    const converted = args.map((arg, at) => coerce(arg, parameters[at], 'An argument of the function', context));
    return coerce(callItem(callee, converted, context), result, 'The result of the function', context);
  };
  return new FunctionItem(
    callee instanceof FunctionItem ? callee.name : undefined,
    parameters.length,
    invoke,
    parameters,
    result,
  );
}

export const arityOf = (callee: Callable): number => (callee instanceof FunctionItem ? callee.arity : 1);

export function memberAt({ members }: ArrayItem, position: number): Sequence {
  return members[position - 1] ?? fail('FOAY0001', `An array of ${members.length} has no member ${position}.`);
}

export function callItem(callee: Callable, args: readonly Sequence[], context: Context): Sequence {
  if (args.length !== arityOf(callee))
    fail('XPTY0004', `The function takes ${arityOf(callee)} arguments, not ${args.length}.`);
  context.session.spend(4);
  if (callee instanceof FunctionItem) return callee.invoke(args, context);
  const key = coerce(args[0], callee instanceof MapItem ? KEY : POSITION, 'The key', context)[0] as AtomicValue;
  return callee instanceof MapItem
    ? (callee.entries.get(sameKey(key))?.[1] ?? EMPTY)
    : memberAt(callee, Number(payloadOf(key)));
}
