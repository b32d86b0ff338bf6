// Functions and Operators, 17.1 and 17.3.
import { excerpt } from '@xylem/parser/diagnostics';
import { sameKey } from '../model/compare';
import type { Context, Session } from '../model/context';
import { fail } from '../model/errors';
import {
  ArrayItem,
  type AtomicValue,
  type Callable,
  type Entry,
  flatMap,
  type Integer,
  MapItem,
  type Sequence,
  stringOf,
} from '../model/items';
import { Bytes } from '../model/memory';
import { callItem, memberAt } from '../model/sequence-type';
import { define, type Definition, withContext } from './define';
import { fold, sorted } from './higher-order';
import { Options } from './options';

function merge(context: Context, maps: MapItem[], options?: MapItem): MapItem {
  const policy = new Options(options, context).choice('duplicates', [
    'use-first',
    'use-last',
    'use-any',
    'combine',
    'reject',
  ]);
  const merged = new Map<unknown, Entry>();
  for (const { entries } of maps) {
    context.session.hold(entries.size * 2);
    for (const [key, entry] of entries) {
      const earlier = merged.get(key);
      if (earlier === undefined || policy === 'use-last') merged.set(key, entry);
      else if (policy === 'combine')
        merged.set(key, [earlier[0], flatMap([earlier[1], entry[1]], context.session, (part) => part)]);
      else if (policy === 'reject') fail('FOJS0003', `The key "${excerpt(stringOf(entry[0]))}" is given twice.`);
    }
  }
  return new MapItem(merged);
}

function copyOf(map: MapItem | undefined, session: Session): Map<unknown, Entry> {
  const size = map?.entries.size ?? 0;
  session.spend(size * 2);
  session.allocate(Bytes.Large + (size + 1) * Bytes.Member);
  return new Map(map?.entries);
}

function put({ session }: Context, map: MapItem | undefined, key: AtomicValue, value: Sequence): MapItem {
  return new MapItem(copyOf(map, session).set(sameKey(key), [key, value]));
}

function find(context: Context, items: Sequence, key: unknown, found: Sequence[]): Sequence[] {
  context.session.spend(items.length + 1);
  for (const item of items) {
    if (item instanceof ArrayItem) for (const member of item.members) find(context, member, key, found);
    if (!(item instanceof MapItem)) continue;
    const entry = item.entries.get(key);
    if (entry !== undefined) context.session.checkLength(found.push(entry[1]));
    for (const [, value] of item.entries.values()) find(context, value, key, found);
  }
  return found;
}

export const MAPS = [
  withContext('map:merge(maps: map(*)*, options?: map(*)): map(*)', merge),
  define('map:size(map: map(*)): integer', ({ entries }: MapItem) => entries.size),
  define('map:keys(map: map(*)): atomic*', ({ entries }: MapItem) => Array.from(entries.values(), ([key]) => key)),
  define('map:contains(map: map(*), key: atomic): boolean', ({ entries }: MapItem, key: AtomicValue) =>
    entries.has(sameKey(key)),
  ),
  define(
    'map:get(map: map(*), key: atomic): item()*',
    ({ entries }: MapItem, key: AtomicValue) => entries.get(sameKey(key))?.[1],
  ),
  withContext('map:find(input: item()*, key: atomic): array(*)', (context, items: Sequence, key: AtomicValue) => {
    const found = find(context, items, sameKey(key), []);
    context.session.allocate(found.length * Bytes.Slot);
    return new ArrayItem(found);
  }),
  withContext('map:put(map: map(*), key: atomic, value: item()*): map(*)', put),
  withContext('map:entry(key: atomic, value: item()*): map(*)', (context, key: AtomicValue, value: Sequence) =>
    put(context, undefined, key, value),
  ),
  withContext('map:remove(map: map(*), keys: atomic*): map(*)', ({ session }, map: MapItem, keys: AtomicValue[]) => {
    const kept = copyOf(map, session);
    for (const key of keys) kept.delete(sameKey(key));
    return new MapItem(kept);
  }),
  withContext(
    'map:for-each(map: map(*), action: function(atomic, item()*) as item()*): item()*',
    (context, { entries }: MapItem, action: Callable) =>
      flatMap(entries.values(), context.session, ([key, value]) => callItem(action, [[key], value], context)),
  ),
];

/** The index of a position, which may be up to `beyond` after the last member. */
function indexIn({ members }: ArrayItem, position: Integer, beyond = 0): number {
  return position >= 1 && position <= members.length + beyond
    ? Number(position) - 1
    : fail('FOAY0001', `An array of ${members.length} has no position ${position}.`);
}

function subarray(_: Context, array: ArrayItem, start: Integer, length?: Integer): readonly Sequence[] {
  const from = indexIn(array, start, 1);
  if (length !== undefined && length < 0) fail('FOAY0002', 'A length cannot be negative.');
  return array.members.slice(from, length === undefined ? undefined : indexIn(array, from + Number(length) + 1, 1));
}

const flatten = (context: Context, items: Sequence): Sequence =>
  flatMap(items, context.session, (item) =>
    item instanceof ArrayItem ? flatMap(item.members, context.session, (member) => flatten(context, member)) : [item],
  );

/** For a function that gives the members of a new array. */
const making = (
  declaration: string,
  members: (context: Context, ...args: never[]) => readonly Sequence[],
): Definition =>
  withContext(`array:${declaration}: array(*)`, (context, ...args: never[]) => {
    const made = members(context, ...args);
    context.session.spend(made.length);
    context.session.checkLength(made.length);
    context.session.allocate(made.length * Bytes.Slot);
    return new ArrayItem(made);
  });

function held({ session }: Context, value: Sequence): Sequence {
  session.hold(value.length + 1);
  return value;
}

export const ARRAYS = [
  define('array:size(array: array(*)): integer', ({ members }: ArrayItem) => members.length),
  define('array:get(array: array(*), position: integer): item()*', (array: ArrayItem, position: Integer) =>
    memberAt(array, Number(position)),
  ),
  define('array:head(array: array(*)): item()*', (array: ArrayItem) => memberAt(array, 1)),
  making('tail(array: array(*))', (_, array: ArrayItem) => array.members.slice(indexIn(array, 1) + 1)),
  making(
    'put(array: array(*), position: integer, member: item()*)',
    (context, array: ArrayItem, position: Integer, member: Sequence) =>
      array.members.with(indexIn(array, position), held(context, member)),
  ),
  making('append(array: array(*), member: item()*)', (context, { members }: ArrayItem, member: Sequence) => [
    ...members,
    held(context, member),
  ]),
  making('subarray(array: array(*), start: integer, length?: integer)', subarray),
  making('remove(array: array(*), positions: integer*)', (_, array: ArrayItem, positions: Integer[]) => {
    const removed = new Set(positions.map((position) => indexIn(array, position)));
    return array.members.filter((_member, at) => !removed.has(at));
  }),
  making(
    'insert-before(array: array(*), position: integer, member: item()*)',
    (context, array: ArrayItem, position: Integer, member: Sequence) =>
      array.members.toSpliced(indexIn(array, position, 1), 0, held(context, member)),
  ),
  making('reverse(array: array(*))', (_, { members }: ArrayItem) => members.toReversed()),
  making('join(arrays: array(*)*)', ({ session }, arrays: ArrayItem[]) => {
    session.checkLength(arrays.reduce((sum, { members }) => sum + members.length, 0));
    return arrays.flatMap(({ members }) => members);
  }),
  making(
    'for-each(array: array(*), action: function(item()*) as item()*)',
    (context, { members }: ArrayItem, action: Callable) =>
      members.map((member) => held(context, callItem(action, [member], context))),
  ),
  making(
    'filter(array: array(*), predicate: function(item()*) as boolean)',
    (context, { members }: ArrayItem, test: Callable) =>
      members.filter((member) => callItem(test, [member], context)[0]),
  ),
  making(
    'for-each-pair(first: array(*), second: array(*), action: function(item()*, item()*) as item()*)',
    (context, a: ArrayItem, b: ArrayItem, action: Callable) =>
      a.members
        .slice(0, b.members.length)
        .map((member, at) => held(context, callItem(action, [member, b.members[at]], context))),
  ),
  making(
    'sort(array: array(*), collation?: string?, key?: function(item()*) as atomic*)',
    (context, { members }: ArrayItem, uri?: string, key?: Callable) => sorted(context, members, uri, key),
  ),
  withContext(
    'array:fold-left(array: array(*), zero: item()*, action: function(item()*, item()*) as item()*): item()*',
    (context, { members }: ArrayItem, zero: Sequence, action: Callable) =>
      fold(members, zero, context.session, (sum, member) => callItem(action, [sum, member], context)),
  ),
  withContext(
    'array:fold-right(array: array(*), zero: item()*, action: function(item()*, item()*) as item()*): item()*',
    (context, { members }: ArrayItem, zero: Sequence, action: Callable) =>
      fold(members.toReversed(), zero, context.session, (sum, member) => callItem(action, [member, sum], context)),
  ),
  withContext('array:flatten(input: item()*): item()*', flatten),
];
