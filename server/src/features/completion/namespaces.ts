// The namespaces that the catalogs, the settings and the project know.
import { excerpt, type Span } from '@xylem/parser/diagnostics';
import { XML_NAMESPACE, XSD_NAMESPACE, XSI_NAMESPACE } from '@xylem/parser/syntax';
import { fileNameOf } from '@xylem/schema/core';
import { escaped } from '../../semantics/attributes';
import { type AttributeValueContext, cursorContext } from '../../semantics/cursor-context';
import type { XmlDocument } from '../../semantics/document';
import { likelyUris } from '../../semantics/names/likely-namespace';
import { titleOf, usualNamespaces } from '../../semantics/names/well-known';
import type { Completion } from '../types';
import { schemaLocationWord } from './paths';

export interface ProjectNamespace {
  readonly uri: string;
  /** The one that the project's files use for it. */
  readonly prefix?: string;
  /** Where its schema is. */
  readonly schema?: string;
}

const MOST_NAMESPACES = 1000;

function namespaceAt(context: AttributeValueContext, offset: number): Span | undefined {
  const { element, attributeName } = context;
  if (/^xmlns(?::|$)/.test(attributeName)) return context;
  if (attributeName === 'namespace' && element.localName === 'import' && element.namespaceUri === XSD_NAMESPACE)
    return context;
  const word = schemaLocationWord(context, offset);
  return word?.isLocation === false ? word : undefined;
}

/** `known` is called only where a namespace is wanted. The likeliest for the prefix or the root come first. */
export async function namespaceCompletions(
  { tree }: XmlDocument,
  offset: number,
  known: () => Promise<readonly ProjectNamespace[]>,
): Promise<Completion[]> {
  const context = tree.options.namespaces ? cursorContext(tree, offset) : undefined;
  const at = context?.kind === 'attribute-value' ? namespaceAt(context, offset) : undefined;
  if (context?.kind !== 'attribute-value' || at === undefined) return [];
  const { element, attributeName, quote, isClosed } = context;
  const mark = quote || '"';
  const completionOf = ({ uri, schema }: ProjectNamespace): Completion => ({
    start: at.start,
    end: at.end,
    label: escaped(uri),
    kind: 'namespace',
    detail: schema === undefined ? titleOf(uri) : excerpt(fileNameOf(schema)),
    snippet: [(quote ? '' : mark) + escaped(uri, mark) + (isClosed ? '' : mark)],
  });
  const all = (await known()).filter(({ uri }) => uri !== '').slice(0, MOST_NAMESPACES);
  const prefix = attributeName.startsWith('xmlns:') ? attributeName.slice('xmlns:'.length) : undefined;
  const likely =
    prefix !== undefined
      ? [...all.filter((each) => each.prefix === prefix).map(({ uri }) => uri), ...likelyUris(tree, offset)(prefix)]
      : attributeName === 'xmlns'
        ? usualNamespaces(element)
            .filter(({ isDefault }) => isDefault)
            .map(({ uri }) => uri)
        : element.scope
            .bindings()
            .map(({ uri }) => uri)
            .filter((uri) => ![XML_NAMESPACE, XSI_NAMESPACE, XSD_NAMESPACE].includes(uri));
  const typed = tree.textOf(at);
  const schemas = new Map(all.filter(({ schema }) => schema).map(({ uri, schema }) => [uri, schema]));
  const uris = new Set([
    ...likely.filter((uri) => uri !== typed && uri !== ''),
    ...schemas.keys(),
    ...all.map(({ uri }) => uri),
  ]);
  return [...uris].map((uri) => completionOf({ uri, schema: schemas.get(uri) }));
}
