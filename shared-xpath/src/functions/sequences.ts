// Functions and Operators, 3, 7, 14 and 15: errors, booleans, sequences and the focus.
import { Uses } from '../compile/code';
import { Moment } from '../model/calendar';
import { CODEPOINT, collationOf } from '../model/collation';
import { deepEqual, isSameValue, sameKey, tryCompare } from '../model/compare';
import type { Context } from '../model/context';
import { fail, XPathError } from '../model/errors';
import {
  type AtomicValue,
  atomize,
  describeAll,
  effectiveBoolean,
  type Integer,
  isNumeric,
  payloadOf,
  type Sequence,
  toNumber,
  typeOf,
} from '../model/items';
import { FLOAT } from '../model/types';
import { ERR, type QName } from '../names';
import { define, withContext } from './define';
import { rangeOf } from './strings';

function distinctValues({ session }: Context, values: readonly AtomicValue[], uri?: string): AtomicValue[] {
  const collation = collationOf(uri);
  const hasFloats = values.some((value) => typeOf(value) === FLOAT);
  // Values that may be equal share a bucket.
  const bucketOf = (value: AtomicValue): unknown => {
    const payload = payloadOf(value);
    if (isNumeric(value)) return hasFloats ? Math.fround(toNumber(value)) : toNumber(value);
    if (payload instanceof Moment) return String(payload.instant(session.timezone));
    return typeof payload === 'string' && collation !== CODEPOINT ? collation.fold?.(payload) : sameKey(value);
  };
  const buckets = new Map<unknown, AtomicValue[]>();
  return values.filter((value) => {
    const key = bucketOf(value);
    const bucket = buckets.get(key);
    if (bucket === undefined) return buckets.set(key, [value]);
    session.spend(bucket.length);
    return !bucket.some((other) => isSameValue(value, other, session, collation)) && bucket.push(value);
  });
}

function raise(name?: QName, description?: string, value?: Sequence): never {
  const code = name === undefined ? 'FOER0000' : name.uri === ERR ? name.local : name.key;
  throw Object.assign(new XPathError(code, description ?? 'The expression called error().'), { value });
}

const counted =
  (code: string, wanted: string, fits: (length: number) => boolean) =>
  (items: Sequence): Sequence =>
    fits(items.length) ? items : fail(code, `Expected ${wanted}, but got ${describeAll(items)}.`);

function focus(context: Context): Context {
  context.contextItem();
  return context;
}

export const SEQUENCES = [
  define('true(): boolean', () => true),
  define('false(): boolean', () => false),
  define('boolean(input: item()*): boolean', effectiveBoolean),
  define('not(input: item()*): boolean', (items: Sequence) => !effectiveBoolean(items)),
  define('empty(input: item()*): boolean', (items: Sequence) => items.length === 0),
  define('exists(input: item()*): boolean', (items: Sequence) => items.length > 0),
  define('head(input: item()*): item()?', (items: Sequence) => items.at(0)),
  define('tail(input: item()*): item()*', (items: Sequence) => items.slice(1)),
  define('reverse(input: item()*): item()*', (items: Sequence) => items.toReversed()),
  define('unordered(input: item()*): item()*', (items: Sequence) => items),
  define(
    'insert-before(input: item()*, position: integer, insert: item()*): item()*',
    (items: Sequence, position: Integer, inserted: Sequence) => {
      const at = Math.max(Number(position), 1) - 1;
      return items.slice(0, at).concat(inserted, items.slice(at));
    },
  ),
  define('remove(input: item()*, position: integer): item()*', (items: Sequence, position: Integer) =>
    items.filter((_, at) => at + 1 !== position),
  ),
  define(
    'subsequence(input: item()*, start: double, length?: double): item()*',
    (items: Sequence, start: number, length?: number) => items.slice(...rangeOf(start, length)),
  ),
  withContext('distinct-values(values: atomic*, collation?: string): atomic*', distinctValues),
  withContext(
    'index-of(input: atomic*, search: atomic, collation?: string): integer*',
    ({ session }, values: AtomicValue[], search: AtomicValue, uri?: string) => {
      const collation = collationOf(uri);
      return values.flatMap((value, at) =>
        tryCompare(value, search, false, session, collation) === 0 ? [at + 1] : [],
      );
    },
  ),
  withContext(
    'deep-equal(first: item()*, second: item()*, collation?: string): boolean',
    ({ session }, a: Sequence, b: Sequence, uri?: string) => deepEqual(a, b, session, collationOf(uri)),
  ),
  define(
    'zero-or-one(input: item()*): item()?',
    counted('FORG0003', 'at most one item', (length) => length <= 1),
  ),
  define(
    'one-or-more(input: item()*): item()+',
    counted('FORG0004', 'at least one item', (length) => length >= 1),
  ),
  define(
    'exactly-one(input: item()*): item()',
    counted('FORG0005', 'one item', (length) => length === 1),
  ),
  withContext('data(input: item()* = .): atomic*', ({ session }, items: Sequence) => atomize(items, session)),
  withContext('position(): integer', (context) => focus(context).position, Uses.Position),
  withContext('last(): integer', (context) => focus(context).size, Uses.Position),
  define('error(code?: QName?, description?: string, value?: item()*): item()*', raise),
  withContext(
    'trace(input: item()*, label?: string): item()*',
    ({ session }, items: Sequence, label?: string) => {
      session.options.trace?.(items, label);
      return items;
    },
    Uses.More,
  ),
];
