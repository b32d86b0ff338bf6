// Functions and Operators, 17.4 and 17.5: JSON.
import { excerpt } from '@xylem/parser/diagnostics';
import { isBlank, isChar, skipSpace } from '@xylem/parser/syntax';
import { collapse } from '../datatypes/white-space';
import { DEEPEST_NESTING } from '../limits';
import { parseDouble } from '../model/cast';
import type { Context } from '../model/context';
import { fail } from '../model/errors';
import { ArrayItem, double, type Entry, isCallable, MapItem, type Sequence, stringOf } from '../model/items';
import { Kind, type XNode } from '../model/node';
import { arityOf, callItem } from '../model/sequence-type';
import { FN } from '../names';
import { TreeBuilder } from '../nodes/builder';
import { withContext } from './define';
import { Options } from './options';

type Json = Readonly<
  | { kind: 'map'; entries: [string, Json][] }
  | { kind: 'array'; members: Json[] }
  | { kind: 'string' | 'number' | 'boolean' | 'null'; text: string }
>;

const LITERAL = /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?|true|false|null/y;
const ESCAPES: Readonly<Partial<Record<string, string>>> = {
  '\b': 'b',
  '\f': 'f',
  '\n': 'n',
  '\r': 'r',
  '\t': 't',
  '\\': '\\',
  '"': '"',
  '/': '/',
};
const escaped = (character: string): string =>
  `\\${ESCAPES[character] ?? `u${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}`}`;
export const quoted = (text: string): string => `"${text.replace(/[\p{Cc}"\\/]/gu, escaped)}"`;
const repeated = (code: string, key: string): never => fail(code, `The key "${excerpt(key)}" is given twice.`);

/** Undefined unless `content` can stand between quotes. */
function unescaped(content: string): string | undefined {
  try {
    return JSON.parse(`"${content}"`) as string;
  } catch {
    return undefined;
  }
}

function stringRule(options: Options, context: Context): (text: string) => string {
  const [escapes, fallback] = [options.flag('escape'), options.get('fallback')];
  options.flag('liberal');
  const callee = fallback?.at(0);
  if (fallback && (fallback.length !== 1 || !callee || !isCallable(callee) || arityOf(callee) !== 1))
    fail('XPTY0004', 'The option fallback must be a function of one string.');
  if (escapes && fallback) fail('FOJS0005', 'The options escape and fallback cannot be used together.');
  return (text) =>
    text.replace(/[\p{Cc}\p{Cs}\\\ufffe\uffff]/gu, (character) => {
      if (escapes) return escaped(character);
      if (isChar(character.charCodeAt(0), '1.0')) return character;
      return callee && isCallable(callee)
        ? callItem(callee, [[escaped(character)]], context)
            .map(stringOf)
            .join('')
        : '\ufffd';
    });
}

function read(source: string, options: Options, context: Context): Json {
  const convert = stringRule(options, context);
  let at = source.startsWith('\ufeff') ? 1 : 0;
  const wrong = (): never => fail('FOJS0001', `The text is not JSON, at offset ${at}.`);
  const take = (character: string): boolean => source[(at = skipSpace(source, at))] === character && ++at > 0;
  const string = (): string => {
    const start = at;
    while (at < source.length && source[at] !== '"') at += source[at] === '\\' ? 2 : 1;
    return convert((at < source.length ? unescaped(source.slice(start, at++)) : undefined) ?? wrong());
  };
  const list = <T>(close: string, item: () => T): T[] => {
    const items: T[] = [];
    if (take(close)) return items;
    do items.push(item());
    while (take(','));
    return take(close) ? items : wrong();
  };
  const value = (depth: number): Json => {
    if (depth > DEEPEST_NESTING) fail('XPDY0130', `The JSON is nested more than ${DEEPEST_NESTING} deep.`);
    context.session.hold(3);
    if (take('"')) return { kind: 'string', text: string() };
    if (take('[')) return { kind: 'array', members: list(']', () => value(depth + 1)) };
    if (take('{'))
      return {
        kind: 'map',
        entries: list('}', () => [take('"') ? string() : wrong(), take(':') ? value(depth + 1) : wrong()]),
      };
    LITERAL.lastIndex = at;
    const text = LITERAL.exec(source)?.[0] ?? wrong();
    at += text.length;
    return { kind: text === 'null' ? text : /\d/.test(text) ? 'number' : 'boolean', text };
  };
  const json = value(0);
  return skipSpace(source, at) === source.length ? json : wrong();
}

export function parseJson(context: Context, source: string, given?: MapItem): Sequence {
  const options = new Options(given, context);
  const policy = options.choice('duplicates', ['use-first', 'use-last', 'reject']);
  const convert = (json: Json): Sequence => {
    if (json.kind === 'array') return [new ArrayItem(json.members.map(convert))];
    if (json.kind !== 'map')
      return json.kind === 'null'
        ? []
        : [
            json.kind === 'string'
              ? json.text
              : json.kind === 'number'
                ? double(Number(json.text))
                : json.text === 'true',
          ];
    const entries = new Map<unknown, Entry>();
    for (const [key, value] of json.entries) {
      if (!entries.has(key) || policy === 'use-last') entries.set(key, [key, convert(value)]);
      else if (policy === 'reject') repeated('FOJS0003', key);
    }
    return [new MapItem(entries)];
  };
  return convert(read(source, options, context));
}

function jsonToXml(context: Context, source: string, given?: MapItem): XNode {
  const options = new Options(given, context);
  if (options.flag('validate')) fail('FOJS0004', 'The result cannot be validated, since no schema can be imported.');
  const [policy, escapes] = [options.choice('duplicates', ['retain', 'use-first', 'reject']), options.flag('escape')];
  const builder = new TreeBuilder(context.statics.baseUri);
  const attribute = (name: string, value: string): unknown => builder.attribute(builder.name('', name), value);
  const write = (json: Json, key?: string): void => {
    builder.openElement(
      builder.name(FN, json.kind),
      builder.parent?.isDocument ? [{ prefix: '', uri: FN }] : undefined,
    );
    if (key !== undefined) attribute('key', key);
    if (escapes && key?.includes('\\')) attribute('escaped-key', 'true');
    if (json.kind === 'array') for (const member of json.members) write(member);
    else if (json.kind === 'map') {
      const seen = new Set<string>();
      for (const [name, value] of json.entries) {
        if (!seen.has(name) || policy === 'retain') write(value, name);
        else if (policy === 'reject') repeated('FOJS0003', name);
        seen.add(name);
      }
    } else if (json.kind !== 'null') {
      if (escapes && json.text.includes('\\')) attribute('escaped', 'true');
      builder.text(json.text);
    }
    builder.close();
  };
  builder.openDocument();
  write(read(source, options, context));
  return builder.finish();
}

function xmlToJson(context: Context, top: XNode, given?: MapItem): string {
  new Options(given, context).flag('indent');
  const wrong = (why: string): never => fail('FOJS0006', `The XML does not stand for JSON: ${why}.`);
  const truth = (text: string): boolean =>
    /^(?:true|1)$/.test(collapse(text)) ||
    (!/^(?:false|0)$/.test(collapse(text)) && wrong(`"${excerpt(text)}" is no boolean`));
  const string = (text: string, flag: XNode | undefined): string => {
    if (!flag || !truth(flag.value)) return quoted(text);
    const content = text.replace(/\\.?|[\p{Cc}"/]/gsu, (part) => (part.startsWith('\\') ? part : escaped(part)));
    return unescaped(content) === undefined
      ? fail('FOJS0007', `"${excerpt(text)}" has an escape that JSON does not have.`)
      : `"${content}"`;
  };
  const write = (node: XNode): string => {
    context.session.spend(4);
    const [{ uri, local }, children] = [node.name, node.children()];
    const elements = children.filter(({ kind }) => kind === Kind.Element);
    const text = children.map(({ kind, value }) => (kind === Kind.Text ? value : '')).join('');
    if (node.isDocument && elements.length === 1) return write(elements[0]);
    if (node.kind !== Kind.Element || uri !== FN) wrong(`an element in ${FN} is needed`);
    const stray = node.attributes.find(
      ({ name }) => name.uri === FN || (name.uri === '' && !['key', 'escaped', 'escaped-key'].includes(name.local)),
    );
    if (stray || (local === 'map' || local === 'array' ? !isBlank(text) : elements.length > 0))
      wrong(`<${local}> has something that it cannot have`);
    if (local === 'array') return `[${elements.map(write).join(',')}]`;
    if (local === 'map') {
      const keys = elements.map((each) =>
        string(each.attribute('key')?.value ?? wrong('a key is missing'), each.attribute('escaped-key')),
      );
      if (new Set(keys.map((key) => unescaped(key.slice(1, -1)))).size < keys.length) wrong('a key is given twice');
      return `{${elements.map((each, at) => `${keys[at]}:${write(each)}`).join(',')}}`;
    }
    if (local === 'string') return string(text, node.attribute('escaped'));
    if (local === 'boolean') return String(truth(text));
    const number = parseDouble(text) ?? NaN;
    if (local === 'number' && Number.isFinite(number)) return stringOf(double(number));
    return local === 'null' && isBlank(text) ? local : wrong(`<${excerpt(local)}> is not a value`);
  };
  return write(top);
}

/** The JSON output method of `fn:serialize`. */
export const JSON_FUNCTIONS = [
  withContext('parse-json(text: string?, options?: map(*)): item()?', parseJson),
  withContext('json-to-xml(text: string?, options?: map(*)): document-node()?', jsonToXml),
  withContext('xml-to-json(node: node()?, options?: map(*)): string?', xmlToJson),
];
