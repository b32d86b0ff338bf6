// The public API, `xylem-xml/xpath`. Whatever is exported here must keep working.
import { Node } from '@xylem/parser/dom';
import { Decimal } from './datatypes/exact-decimal';
import { compileExpression } from './engine';
import { sameKey } from './model/compare';
import { Session } from './model/context';
import { asXPathError, fail } from './model/errors';
import {
  ArrayItem,
  double,
  type Entry,
  FunctionItem,
  integer,
  isAtomic,
  type Item,
  MapItem,
  payloadOf,
  type Sequence,
  stringOf,
  typeOf,
} from './model/items';
import { Kind, XNode } from './model/node';
import { isTextType } from './model/types';
import { nameKey, PREDECLARED } from './names';
import { fromDom, toDom } from './nodes/dom';
import { serializeNode } from './nodes/serialize';

/** An item that JavaScript has no exact value for, such as a date or a long decimal. It can be passed back in. */
export interface XPathValue {
  /** Such as `xs:date`, `function(*)` or `node()`. */
  readonly type: string;
  toString(): string;
}

/**
 * A number comes as a `number` when that prints the same digits. Otherwise an integer is a `bigint`, and a decimal an
 * `XPathValue`. In a map or an array, a value of one item is that item, and any other an array of its items.
 */
export type XPathItem =
  Node | string | boolean | number | bigint | XPathValue | XPathItem[] | Map<XPathItem, XPathItem>;

export interface CompileOptions {
  /** By prefix. `''` is the default namespace of elements. */
  readonly namespaces?: Readonly<Record<string, string>>;
}

export interface EvaluateOptions {
  /** By name. An array is a sequence, and an array within that an XPath array. A whole `number` is an xs:integer. */
  readonly variables?: Readonly<Record<string, XPathItem | null | undefined>>;
}

export interface CompiledXPath {
  evaluate(node?: Node | null, options?: EvaluateOptions): XPathItem[];
}

const originals = new WeakMap<object, Item>();

function opaque(item: Item, type: string, text: string): XPathValue {
  const value = { type, toString: () => text, toJSON: () => text };
  originals.set(value, item);
  return value;
}

// Apart from the rest, since most results are nodes and there may be a great many.
const exported = (item: Item, session: Session): XPathItem =>
  (item instanceof XNode ? toDom(item) : undefined) ?? converted(item, session);

function converted(item: Item, session: Session): XPathItem {
  const value = (items: Sequence): XPathItem => {
    session.hold(items.length + 1);
    return items.length === 1 ? exported(items[0], session) : items.map((each) => exported(each, session));
  };
  if (typeof item !== 'object') return item;
  if (item instanceof XNode)
    return opaque(item, 'node()', item.kind === Kind.Namespace ? item.value : serializeNode(item));
  if (item instanceof ArrayItem) return item.members.map(value);
  if (item instanceof MapItem)
    return new Map([...item.entries.values()].map(([key, items]) => [exported(key, session), value(items)]));
  if (item instanceof FunctionItem)
    return opaque(item, 'function(*)', `${String(item.name ?? 'function')}#${item.arity}`);
  const [type, payload] = [typeOf(item), payloadOf(item)];
  if (typeof payload === 'number' || typeof payload === 'bigint' || isTextType(type))
    return payload as number | bigint | string;
  if (payload instanceof Decimal) {
    const near = payload.toNumber();
    if (Number.isFinite(near) && Decimal.of(near).compare(payload) === 0) return near;
  }
  return opaque(item, `xs:${type.name}`, stringOf(item));
}

function importedAll(value: XPathItem | null | undefined): Sequence {
  return value === undefined || value === null ? [] : Array.isArray(value) ? value.map(imported) : [imported(value)];
}

function imported(value: XPathItem): Item {
  if (typeof value === 'string' || typeof value === 'boolean') return value;
  if (typeof value === 'number') return Number.isSafeInteger(value) ? value + 0 : double(value);
  if (typeof value === 'bigint') return integer(value);
  if (value instanceof Node) return fromDom(value);
  if (Array.isArray(value)) return new ArrayItem(value.map(importedAll));
  if (!(value instanceof Map))
    return originals.get(value) ?? fail('XPTY0004', 'Expected a node, string, boolean, number, array or Map.');
  const entries = [...value].map(([given, items]): [unknown, Entry] => {
    const key = imported(given);
    return isAtomic(key)
      ? [sameKey(key), [key, importedAll(items)]]
      : fail('XPTY0004', 'The key of a map must be atomic.');
  });
  return new MapItem(new Map(entries));
}

/** Throws for a static error. Errors have a `code`, such as `XPST0003`. */
export function compileXPath(expression: string, options: CompileOptions = {}): CompiledXPath {
  const namespaces = new Map(Object.entries(options.namespaces ?? {}));
  const needed = new Set<string>();
  const compiled = compileExpression(expression, {
    namespaceOf: (prefix) => namespaces.get(prefix),
    hasVariable: ({ key }) => needed.add(key).has(key),
  });
  const keyOf = (name: string): string =>
    name.replace(/^([^:{]+):(.*)$/, (whole, prefix: string, local: string) => {
      const uri = namespaces.get(prefix) ?? PREDECLARED.get(prefix);
      return uri === undefined ? whole : nameKey(uri, local);
    });
  return {
    evaluate(node, { variables = {} } = {}) {
      try {
        const values = new Map(Object.entries(variables).map(([name, value]) => [keyOf(name), importedAll(value)]));
        for (const key of needed) if (!values.has(key)) fail('XPST0008', `The variable $${key} is not declared.`);
        const session = new Session();
        const items = compiled.evaluate(node === undefined || node === null ? undefined : imported(node), {
          session,
          variable: ({ key }) => values.get(key),
        });
        return items.map((item) => exported(item, session));
      } catch (error) {
        throw asXPathError(error);
      }
    },
  };
}

export function evaluate(
  expression: string,
  node?: Node | null,
  options: CompileOptions & EvaluateOptions = {},
): XPathItem[] {
  return compileXPath(expression, options).evaluate(node, options);
}
