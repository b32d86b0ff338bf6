// `fn:serialize`, and the output methods of XSLT and XQuery Serialization 3.1.
import { excerpt } from '@xylem/parser/diagnostics';
import { itemsOf, collapse } from '../datatypes/white-space';
import type { Context, Session } from '../model/context';
import { fail } from '../model/errors';
import {
  ArrayItem,
  type AtomicValue,
  flatMap,
  FunctionItem,
  isAtomic,
  isNumeric,
  type Item,
  MapItem,
  payloadOf,
  type Sequence,
  stringOf,
  textOfNode,
  toNumber,
  typeOf,
} from '../model/items';
import { Kind, XNode } from '../model/node';
import { DOUBLE, isTextType } from '../model/types';
import { FN, nameKey, QName } from '../names';
import { mapped, serializeNode, type Style } from '../nodes/serialize';
import { quoted } from './json';
import { Options } from './options';
import { joined } from './strings';

const OUTPUT = 'http://www.w3.org/2010/xslt-xquery-serialization';

/** They come as a map, or as an `output:serialization-parameters` element. */
interface Parameters {
  text(name: string): string | undefined;
  flag(name: string): boolean | undefined;
  names(name: string): ReadonlySet<string>;
  characters(): [string, string][];
}

function fromMap(map: MapItem | undefined, context: Context): Parameters {
  const options = new Options(map, context);
  const wrong = (name: string): never => fail('XPTY0004', `The parameter ${name} has the wrong type.`);
  // An empty sequence asks for the default.
  const isGiven = (name: string): boolean => Boolean(options.get(name)?.length);
  return {
    text: (name) => (isGiven(name) ? options.text(name) : undefined),
    flag: (name) => (isGiven(name) ? options.flag(name) : undefined),
    names: (name) =>
      new Set(
        flattened(options.get(name) ?? [], context.session).map((item) => {
          const value = isAtomic(item) && payloadOf(item);
          return value instanceof QName ? value.key : wrong(name);
        }),
      ),
    characters: () =>
      (options.get('use-character-maps') ?? []).flatMap((item) =>
        [...(item instanceof MapItem ? item.entries.values() : wrong('use-character-maps'))].map(
          ([key, [value]]): [string, string] =>
            typeof key === 'string' && typeof value === 'string' ? [key, value] : wrong('use-character-maps'),
        ),
      ),
  };
}

function fromElement(element: XNode): Parameters {
  if (element.name.key !== nameKey(OUTPUT, 'serialization-parameters'))
    fail('XPTY0004', 'The parameters must be a map or an output:serialization-parameters element.');
  const child = (name: string): XNode | undefined => {
    const found = element.children().filter((each) => each.name.key === nameKey(OUTPUT, name));
    return found.length > 1 ? fail('SEPM0019', `The parameter ${name} is given twice.`) : found.at(0);
  };
  const text = (name: string): string | undefined => child(name)?.attribute('value')?.value;
  return {
    text,
    flag(name) {
      const value = text(name)?.trim();
      if (value === undefined || (name === 'standalone' && value === 'omit')) return undefined;
      if (!/^(?:yes|true|1|no|false|0)$/.test(value)) fail('SEPM0017', `The parameter ${name} must be yes or no.`);
      return /^[yt1]/.test(value);
    },
    names: (name) =>
      new Set(
        itemsOf(collapse(text(name) ?? '')).map((written) => {
          const [local, prefix = ''] = written.split(':').reverse();
          return nameKey(child(name)?.scope.uriOf(prefix) ?? '', local);
        }),
      ),
    characters: () =>
      (child('use-character-maps')?.children() ?? [])
        .filter(({ kind }) => kind === Kind.Element)
        .map((each) => [each.attribute('character')?.value ?? '', each.attribute('map-string')?.value ?? '']),
  };
}

const flattened = (items: Sequence, session: Session): Sequence =>
  flatMap(items, session, (item) =>
    item instanceof ArrayItem ? flatMap(item.members, session, (member) => flattened(member, session)) : [item],
  );

// 9 JSON Output Method. `margin` starts a line at this level, and is empty without indentation.
function json(items: Sequence, margin: string, allowsDuplicates: boolean, session: Session): string {
  const item = items.at(0);
  const inner = margin && `${margin}  `;
  const value = (member: Sequence): string => json(member, inner, allowsDuplicates, session);
  const list = (parts: string[]): string => (parts.length ? inner + joined(parts, `,${inner}`, session) + margin : '');
  session.spend(4);
  if (items.length > 1) fail('SERE0023', 'JSON has no sequences.');
  if (item === undefined) return 'null';
  if (item instanceof ArrayItem) return `[${list(item.members.map(value))}]`;
  if (item instanceof MapItem) {
    const entries = [...item.entries.values()];
    if (!allowsDuplicates && new Set(entries.map(([key]) => stringOf(key))).size < entries.length)
      fail('SERE0022', 'Two keys are the same as strings.');
    return `{${list(entries.map(([key, member]) => `${value([stringOf(key)])}:${margin && ' '}${value(member)}`))}}`;
  }
  if (item instanceof FunctionItem) fail('SERE0021', 'JSON has no functions.');
  if (isNumeric(item) && !Number.isFinite(toNumber(item as AtomicValue)))
    fail('SERE0020', `JSON has no ${stringOf(item)}.`);
  const text = item instanceof XNode ? serializeNode(item, {}, session) : stringOf(item);
  session.spendText(text.length);
  return isNumeric(item) || typeof item === 'boolean' ? text : quoted(text);
}

function literal(value: AtomicValue): string {
  const [type, payload] = [typeOf(value), payloadOf(value)];
  if (typeof value === 'boolean') return `${value}()`;
  if (isTextType(type)) return `"${stringOf(value).replaceAll('"', '""')}"`;
  if (payload instanceof QName) return `Q{${payload.uri}}${payload.local}`;
  if (type === DOUBLE && Number.isFinite(payload))
    return (Object.is(payload, -0) ? '-0e0' : (payload as number).toExponential())
      .replace(/^(-?\d)e/, '$1.0e')
      .replace('+', '');
  if (type === DOUBLE || type.family === 'integer' || type.family === 'decimal') return stringOf(value);
  return `xs:${type.family.endsWith('Duration') ? 'duration' : type.family}("${stringOf(value)}")`;
}

/** 10 Adaptive Output Method: any item, much as an expression would write it. */
export function adaptive(item: Item, session: Session, style: Style = {}): string {
  const list = (parts: string[]): string => joined(parts, ',', session);
  const value = (items: Sequence): string => {
    const text = list(items.map((each) => adaptive(each, session, style)));
    return items.length === 1 ? text : `(${text})`;
  };
  session.spend(4);
  if (item instanceof XNode) return serializeNode(item, style, session);
  if (item instanceof ArrayItem) return `[${list(item.members.map(value))}]`;
  if (item instanceof MapItem)
    return `map{${list(Array.from(item.entries.values(), ([key, items]) => `${value([key])}:${value(items)}`))}}`;
  if (item instanceof FunctionItem) {
    const { name, arity } = item;
    return `${name === undefined ? '(anonymous-function)' : name.uri === FN ? `fn:${name.local}` : String(name)}#${arity}`;
  }
  const text = literal(item);
  session.spendText(text.length);
  return text;
}

function prolog(method: string, parameters: Parameters, root: XNode | undefined): string {
  const parts: string[] = [];
  const standalone = parameters.flag('standalone');
  if (method !== 'html' && parameters.flag('omit-xml-declaration') === false) {
    const [version, encoding] = [parameters.text('version') ?? '1.0', parameters.text('encoding') ?? 'UTF-8'];
    const rest = standalone === undefined ? '' : ` standalone="${standalone ? 'yes' : 'no'}"`;
    parts.push(`<?xml version="${version}" encoding="${encoding}"${rest}?>`);
  }
  const [system, id] = [parameters.text('doctype-system'), parameters.text('doctype-public')];
  if (root && system) {
    const literals = `${id ? `PUBLIC "${id}"` : 'SYSTEM'} ${system.includes('"') ? `'${system}'` : `"${system}"`}`;
    parts.push(`<!DOCTYPE ${String(root.name)} ${literals}>`);
  } else if (method !== 'xml' && root?.name.local.toLowerCase() === 'html') parts.push('<!DOCTYPE html>');
  return parts.map((part) => (parameters.flag('indent') ? `${part}\n` : part)).join('');
}

export function serialize(context: Context, items: Sequence, given?: Item): string {
  const { session } = context;
  if (given !== undefined && !(given instanceof MapItem || given instanceof XNode))
    fail('XPTY0004', 'The parameters must be a map or an element.');
  const parameters = given instanceof XNode ? fromElement(given) : fromMap(given, context);
  const [method, separator] = [parameters.text('method')?.trim() ?? 'xml', parameters.text('item-separator')];
  const characters = parameters.characters();
  if (characters.some(([character]) => !/^.$/su.test(character)))
    fail('SEPM0016', 'A character map must have single characters as its keys.');
  const style: Style = {
    method: method === 'html' || method === 'xhtml' ? method : 'xml',
    indent: parameters.flag('indent'),
    suppressIndentation: parameters.names('suppress-indentation'),
    cdataSectionElements: parameters.names('cdata-section-elements'),
    characterMap: characters.length > 0 ? new Map(characters) : undefined,
  };
  if (method === 'json')
    return json(items, style.indent ? '\n' : '', parameters.flag('allow-duplicate-names') === true, session);
  if (method === 'adaptive') {
    const parts = items.map((item) => adaptive(item, session, style));
    return joined(parts, separator ?? '\n', session);
  }
  if (method !== 'text' && method !== style.method)
    fail('SEPM0016', `The output method ${excerpt(method)} is not supported.`);

  // 2 Sequence Normalization
  const flat = flattened(items, session);
  const parts = flat.map((item, at) => {
    const gap = at === 0 ? '' : (separator ?? (isAtomic(item) && isAtomic(flat[at - 1]) ? ' ' : ''));
    if (isAtomic(item)) {
      const text = gap + stringOf(item);
      session.spendText(text.length);
      return method === 'text' ? text : mapped(text, 'text', style);
    }
    if (!(item instanceof XNode) || item.kind === Kind.Attribute || item.kind === Kind.Namespace)
      return fail('SENR0001', 'Attributes, namespaces, maps and functions cannot be serialized as XML.');
    if (method !== 'text') return gap + serializeNode(item, style, session);
    return gap + (item.kind < Kind.Comment ? textOfNode(item, session) : '');
  });
  const root = flat
    .flatMap((item) => (item instanceof XNode ? (item.isDocument ? item.children() : item) : []))
    .find(({ kind }) => kind === Kind.Element);
  return (method === 'text' ? '' : prolog(method, parameters, root)) + joined(parts, '', session);
}
