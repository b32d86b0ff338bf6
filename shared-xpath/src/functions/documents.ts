// Functions and Operators, 14.6 and 14.7. Nothing outside is reached except through the host's resolvers.
import { excerpt } from '@xylem/parser/diagnostics';
import { parseDocument } from '@xylem/parser/dom';
import { escapeXml } from '@xylem/parser/format';
import type { Context } from '../model/context';
import { fail } from '../model/errors';
import { ArrayItem, flatMap, isAtomic, type Item, MapItem, type Sequence, stringOf } from '../model/items';
import { Kind, XNode } from '../model/node';
import { fromDom } from '../nodes/dom';
import { serializeNode } from '../nodes/serialize';
import { define, withContext } from './define';
import { parseJson, serializeJson } from './json';
import { Options } from './options';
import { joined } from './strings';
import { resolveLoosely } from './uri';

/** The same URI gives the same node throughout a session. */
export function loadDocument(
  { session, statics }: Context,
  reference: string,
  base = statics.baseUri,
): XNode | undefined {
  const uri = resolveLoosely(reference, base);
  if (!session.documents.has(uri)) session.documents.set(uri, session.options.resolveDocument?.(uri));
  return session.documents.get(uri);
}

const loadText = ({ session, statics }: Context, reference: string, encoding?: string): string | undefined =>
  reference.includes('#')
    ? undefined
    : session.options.resolveText?.(resolveLoosely(reference, statics.baseUri), encoding);

export const requireText = (context: Context, reference: string, encoding?: string): string =>
  loadText(context, reference, encoding) ?? fail('FOUT1170', `The text at "${excerpt(reference)}" is not available.`);

function parseXml({ session, statics }: Context, text: string, isFragment: boolean): XNode {
  session.hold(text.length >> 2);
  let top;
  try {
    const content = text.replace(
      /^<\?xml(?:\s+version\s*=\s*(["'])1\.\d+\1)?\s+encoding\s*=\s*(["'])[A-Za-z][\w.-]*\2\s*\?>/,
      '',
    );
    const document = parseDocument(isFragment ? `<fragment>${content}</fragment>` : text);
    const wrapper = isFragment ? document.documentElement : null;
    top = wrapper === null ? document : document.createDocumentFragment();
    while (wrapper?.firstChild) top.appendChild(wrapper.firstChild);
  } catch (error) {
    fail('FODC0006', `The text is not well-formed XML: ${(error as Error).message}`);
  }
  const root = fromDom(top, statics.baseUri);
  session.hold(root.after);
  return root;
}

function serialize(context: Context, items: Sequence, parameters?: Item): string {
  if (parameters !== undefined && !(parameters instanceof MapItem || parameters instanceof XNode))
    fail('XPTY0004', 'The parameters must be a map or an element.');
  const options = new Options(parameters instanceof MapItem ? parameters : undefined, context);
  const written = (name: string): string | undefined =>
    parameters instanceof XNode
      ? parameters
          .children()
          .find((child) => child.name.local === name)
          ?.attribute('value')?.value
      : undefined;
  const method = written('method') ?? options.text('method') ?? 'xml';
  if (method === 'json') return serializeJson(items, context);
  if (!['xml', 'xhtml', 'text'].includes(method))
    fail('SEPM0016', `The output method ${excerpt(method)} is not supported.`);
  const separator = written('item-separator') ?? options.text('item-separator');
  const flattened = (parts: Sequence): Sequence =>
    flatMap(parts, context.session, (item) => (item instanceof ArrayItem ? flattened(item.members.flat()) : [item]));
  const parts = flattened(items).map((item, at, all) => {
    const gap = at === 0 ? '' : (separator ?? (isAtomic(item) && isAtomic(all[at - 1]) ? ' ' : ''));
    if (isAtomic(item)) return gap + (method === 'text' ? stringOf(item) : escapeXml(stringOf(item)));
    if (!(item instanceof XNode) || item.kind === Kind.Attribute || item.kind === Kind.Namespace)
      return fail('SENR0001', 'Attributes, namespaces, maps and functions cannot be serialized as XML.');
    context.session.hold(item.after - item.index);
    return gap + (method !== 'text' ? serializeNode(item) : item.kind < Kind.Comment ? item.stringValue : '');
  });
  const isDeclared =
    method !== 'text' && (written('omit-xml-declaration') === 'no' || options.flag('omit-xml-declaration') === false);
  return (isDeclared ? '<?xml version="1.0" encoding="UTF-8"?>' : '') + joined(parts, '', context.session);
}

const noCollection = (): never => fail('FODC0002', 'No collection is available.');

export const DOCUMENTS = [
  withContext(
    'doc(uri: string?): document-node()?',
    (context, uri: string) =>
      loadDocument(context, uri) ?? fail('FODC0002', `The document at "${excerpt(uri)}" is not available.`),
  ),
  withContext(
    'doc-available(uri: string?): boolean',
    (context, uri: string) => uri !== '' && loadDocument(context, uri) !== undefined,
  ),
  define('collection(uri?: string?): item()*', noCollection),
  define('uri-collection(uri?: string?): anyURI*', noCollection),
  withContext('unparsed-text(uri: string?, encoding?: string): string?', requireText),
  withContext(
    'unparsed-text-lines(uri: string?, encoding?: string): string*',
    (context, uri: string, encoding?: string) => {
      const lines = uri === '' ? [] : requireText(context, uri, encoding).split(/\r\n?|\n/);
      return lines.at(-1) === '' ? lines.slice(0, -1) : lines;
    },
  ),
  withContext(
    'unparsed-text-available(uri: string?, encoding?: string): boolean',
    (context, uri: string, encoding?: string) => uri !== '' && loadText(context, uri, encoding) !== undefined,
  ),
  // The environment is hidden from expressions, as the specification allows.
  define('environment-variable(name: string): string?', () => undefined),
  define('available-environment-variables(): string*', () => []),
  withContext('parse-xml(text: string?): document-node(element(*))?', (context, text: string) =>
    parseXml(context, text, false),
  ),
  withContext('parse-xml-fragment(text: string?): document-node()?', (context, text: string) =>
    parseXml(context, text, true),
  ),
  withContext('serialize(input: item()*, parameters?: item()?): string', serialize),
  withContext('json-doc(uri: string?, options?: map(*)): item()?', (context, uri: string, options?: MapItem) =>
    parseJson(context, requireText(context, uri), options),
  ),
  define('transform(options: map(*)): map(*)', () => fail('FOXT0001', 'No XSLT processor is available.')),
  define('load-xquery-module(uri: string, options?: map(*)): map(*)', () =>
    fail('FOQM0006', 'No XQuery processor is available.'),
  ),
];
