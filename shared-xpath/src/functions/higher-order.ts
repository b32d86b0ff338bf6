// Functions and Operators, 16 and 4.9: functions that take or give functions.
import { Uses } from '../compile/code';
import { collationOf } from '../model/collation';
import { compare } from '../model/compare';
import type { Context, Session } from '../model/context';
import { fail } from '../model/errors';
import {
  type ArrayItem,
  type AtomicValue,
  atomize,
  type Callable,
  double,
  flatMap,
  FunctionItem,
  type Integer,
  isNaNValue,
  type MapItem,
  type Sequence,
  stringOf,
} from '../model/items';
import { ANYTHING, arityOf, callItem, type SequenceType } from '../model/sequence-type';
import { STRING } from '../model/types';
import type { QName } from '../names';
import { define, withContext } from './define';
import { record } from './options';

type Lookup = (context: Context, name: QName, arity: number) => FunctionItem | undefined;
let lookUp: Lookup | undefined;

export function provideLookup(lookup: Lookup): void {
  lookUp = lookup;
}

/** Each result replaces the last. It is weighed only when as much again has been allocated, so that stays linear. */
export function fold<T>(
  parts: readonly T[],
  zero: Sequence,
  session: Session,
  step: (sum: Sequence, part: T) => Sequence,
): Sequence {
  const mark = session.bytes;
  let [sum, kept] = [zero, 0];
  for (const part of parts) {
    sum = step(sum, part);
    if (session.bytes - mark <= kept * 2) continue;
    session.keepOnly(sum, mark);
    kept = session.bytes - mark;
  }
  return sum;
}

export function sorted(
  context: Context,
  values: readonly Sequence[],
  uri: string | undefined,
  key: Callable | undefined,
): Sequence[] {
  const { session } = context;
  const collation = collationOf(uri || undefined);
  const compareKeys = (a: readonly AtomicValue[], b: readonly AtomicValue[]): number => {
    for (let at = 0; at < a.length && at < b.length; at++) {
      session.spend(1);
      const order = compare(a[at], b[at], true, session, collation);
      const settled = Number.isNaN(order) ? Number(isNaNValue(b[at])) - Number(isNaNValue(a[at])) : order;
      if (settled !== 0) return settled;
    }
    return a.length - b.length;
  };
  session.hold(values.length * 2);
  const keyed = values.map((value) => ({
    value,
    keys: atomize(key ? callItem(key, [value], context) : value, session),
  }));
  return keyed.sort((a, b) => compareKeys(a.keys, b.keys)).map(({ value }) => value);
}

/** A linear congruential generator, with its high bits mixed down. */
function advance(state: number): [number, number] {
  const next = (Math.imul(state, 1_664_525) + 1_013_904_223) >>> 0;
  return [next, (Math.imul(next ^ (next >>> 15), 0x2c1b3c6d) >>> 0) / 2 ** 32];
}

const GENERATOR: SequenceType = {
  item: { kind: 'map', key: STRING, value: { ...ANYTHING, occurrence: '' } },
  occurrence: '',
  text: 'map(xs:string, item())',
};

function generator(seed: number): MapItem {
  const [next, number] = advance(seed);
  const permute: FunctionItem['invoke'] = ([items], { session }) => {
    session.spend(items.length);
    const shuffled = [...items];
    for (let at = items.length - 1, state = next, random; at > 0; at--) {
      [state, random] = advance(state);
      const other = Math.floor(random * (at + 1));
      [shuffled[at], shuffled[other]] = [shuffled[other], shuffled[at]];
    }
    return shuffled;
  };
  return record({
    number: [double(number)],
    next: [new FunctionItem(undefined, 0, () => [generator(next)], [], GENERATOR)],
    permute: [new FunctionItem(undefined, 1, permute, [ANYTHING], ANYTHING)],
  });
}

export const HIGHER_ORDER = [
  withContext(
    'function-lookup(name: QName, arity: integer): function(*)?',
    (context, name: QName, arity: Integer) => lookUp?.(context, name, Number(arity)),
    Uses.Focus | Uses.More,
  ),
  define('function-name(function: function(*)): QName?', (callee: Callable) =>
    callee instanceof FunctionItem ? callee.name : undefined,
  ),
  define('function-arity(function: function(*)): integer', arityOf),
  withContext(
    'for-each(input: item()*, action: function(item()) as item()*): item()*',
    (context, items: Sequence, action: Callable) =>
      flatMap(items, context.session, (item) => callItem(action, [[item]], context)),
  ),
  withContext(
    'filter(input: item()*, predicate: function(item()) as boolean): item()*',
    (context, items: Sequence, test: Callable) => items.filter((item) => callItem(test, [[item]], context)[0]),
  ),
  withContext(
    'fold-left(input: item()*, zero: item()*, action: function(item()*, item()) as item()*): item()*',
    (context, items: Sequence, zero: Sequence, action: Callable) =>
      fold(items, zero, context.session, (sum, item) => callItem(action, [sum, [item]], context)),
  ),
  withContext(
    'fold-right(input: item()*, zero: item()*, action: function(item(), item()*) as item()*): item()*',
    (context, items: Sequence, zero: Sequence, action: Callable) =>
      fold(items.toReversed(), zero, context.session, (sum, item) => callItem(action, [[item], sum], context)),
  ),
  withContext(
    'for-each-pair(first: item()*, second: item()*, action: function(item(), item()) as item()*): item()*',
    (context, a: Sequence, b: Sequence, action: Callable) =>
      flatMap(a.slice(0, b.length).entries(), context.session, ([at, item]) =>
        callItem(action, [[item], [b[at]]], context),
      ),
  ),
  withContext(
    'sort(input: item()*, collation?: string?, key?: function(item()) as atomic*): item()*',
    (context, items: Sequence, uri?: string, key?: Callable) =>
      sorted(
        context,
        items.map((item) => [item]),
        uri,
        key,
      ).flat(),
  ),
  withContext(
    'apply(function: function(*), arguments: array(*)): item()*',
    (context, callee: Callable, { members }: ArrayItem) =>
      arityOf(callee) === members.length
        ? callItem(callee, members, context)
        : fail('FOAP0001', `The function takes ${arityOf(callee)} arguments, not ${members.length}.`),
  ),
  withContext('random-number-generator(seed?: atomic?): map(string, item())', ({ session }, seed?: AtomicValue) =>
    generator(
      [...stringOf(seed ?? session.now.getTime())].reduce(
        (state, character) => advance(state ^ character.charCodeAt(0))[0],
        1,
      ),
    ),
  ),
];
