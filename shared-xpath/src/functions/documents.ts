// Functions and Operators, 14.6 and 14.7. Nothing outside is reached except through the host's resolvers.
import { excerpt } from '@xylem/parser/diagnostics';
import { parseDocument } from '@xylem/parser/dom';
import type { Context } from '../model/context';
import { fail } from '../model/errors';
import type { MapItem } from '../model/items';
import type { XNode } from '../model/node';
import { fromDom } from '../nodes/dom';
import { define, unavailable, withContext } from './define';
import { parseJson } from './json';
import { serialize } from './serialize';
import { resolveLoosely } from './uri';

/** The same URI gives the same node throughout a session. */
export function loadDocument(
  { session, statics }: Context,
  reference: string,
  base = statics.baseUri,
): XNode | undefined {
  const uri = resolveLoosely(reference, base);
  if (!session.documents.has(uri)) {
    const root = session.options.resolveDocument?.(uri);
    if ((session.loadedNodes += root?.after ?? 0) > session.limits.maxItems)
      fail('XPDY0130', `The documents that are loaded have more than ${session.limits.maxItems} nodes.`);
    session.documents.set(uri, root);
  }
  return session.documents.get(uri);
}

const loadText = ({ session, statics }: Context, reference: string, encoding?: string): string | undefined =>
  reference.includes('#')
    ? undefined
    : session.options.resolveText?.(resolveLoosely(reference, statics.baseUri), encoding);

export const requireText = (context: Context, reference: string, encoding?: string): string =>
  loadText(context, reference, encoding) ?? fail('FOUT1170', `The text at "${excerpt(reference)}" is not available.`);

function parseXml({ session, statics }: Context, text: string, isFragment: boolean): XNode {
  // Paid first, since the parser cannot be stopped. Dense markup makes a node of the DOM from four characters.
  session.hold(text.length);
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
  session.hold(root.after * 3);
  return root;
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
      const most = context.session.limits.maxItems + 2;
      const lines = uri === '' ? [] : requireText(context, uri, encoding).split(/\r\n?|\n/, most);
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
  unavailable('transform(options: map(*)): map(*)', 'FOXT0004', 'XSLT transformations are disabled.'),
  unavailable('load-xquery-module(uri: string, options?: map(*)): map(*)', 'FOQM0006', 'XQuery is not available.'),
];
