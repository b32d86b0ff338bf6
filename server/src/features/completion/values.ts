// Completion of attribute values.
import { span, type Span } from '@xylem/parser/diagnostics';
import { type Element, isNCName, type SyntaxTree, XML_NAMESPACE, XSI_NAMESPACE } from '@xylem/parser/syntax';
import { escaped } from '../../semantics/attributes';
import type { AttributeValueContext } from '../../semantics/cursor-context';
import { isColorAttribute } from '../../semantics/dialects';
import { roleOf } from '../../semantics/names/id-attributes';
import { likelyUris } from '../../semantics/names/likely-namespace';
import { isPrefixList } from '../../semantics/names/value-prefixes';
import { knownNamespaces, titleOf } from '../../semantics/names/well-known';
import { around, skipNmtokenBack } from '../../semantics/words';
import type { Completion } from '../types';
import { prefixCompletions } from './attributes';
import { idsAround, type OtherIds } from './ids';
import { valuesOf } from './usage';

/** The text is raw, as it would stand between quotes. */
type Value = readonly [text: string, kind: Completion['kind'], detail?: string];

const QNAME_ATTRIBUTES = /(?:^|:)(?:type|base|ref|itemType|element|message|binding|as)$/;

export function valueCompletions(
  context: AttributeValueContext,
  offset: number,
  hasSchema: boolean,
  otherIds?: OtherIds,
): Completion[] {
  const { element, attributeName, quote } = context;
  const { tree } = element;
  if (tree.options.namespaces && (attributeName === 'xmlns' || attributeName.startsWith('xmlns:')))
    return quoted(context, context, namespaceValues(tree, attributeName.slice('xmlns:'.length), context));
  const { word, lead } = wordIn(context, offset);
  if (isPrefixList(attributeName) && quote !== '') return prefixCompletions(element, word, '');
  const ids = (marker: string): Value[] => [
    ...idsAround(tree, offset).map(([id, owner]): Value => [marker + id, 'id', `<${owner}>`]),
    ...(otherIds?.() ?? []).map(([id, owner, file]): Value => [marker + id, 'id', `<${owner}> in ${file}`]),
  ];
  // More may follow a pointer, such as the bracket of `url(#id)`, so its quote is left open.
  if (startsPointer(lead, attributeName)) return quoted({ quote: quote || '"', isClosed: true }, word, ids(''));
  const role = roleOf(tree.doctype.dtd, element.name, attributeName);
  const completions = role === 'names' ? quoted(context, word, ids('')) : [];
  if (role === 'address' && offset === context.start) completions.push(...quoted(context, context, ids('#')));
  if (hasSchema || role === 'declaration') return completions;
  const texts = [...fixedValues(element, attributeName), ...valuesOf(tree, offset, element.name, attributeName)];
  completions.push(
    ...quoted(
      context,
      context,
      texts.map((text) => [text, 'value']),
    ),
  );
  const holdsName = QNAME_ATTRIBUTES.test(attributeName) && quote !== '';
  return holdsName ? [...completions, ...prefixCompletions(element, word)] : completions;
}

/** Completions that also write whichever quotes are missing. */
function quoted(
  { quote, isClosed }: Pick<AttributeValueContext, 'quote' | 'isClosed'>,
  { start, end }: Span,
  values: readonly Value[],
): Completion[] {
  const mark = quote || '"';
  const [opening, closing, reference] = [quote === '' ? mark : '', isClosed ? '' : mark, escaped(mark, mark)];
  return values.map(([label, kind, detail]) => {
    return { start, end, label, kind, detail, snippet: [opening + label.replaceAll(mark, reference) + closing] };
  });
}

/** The name at the cursor, and the text of the value that leads up to it. */
function wordIn(value: AttributeValueContext, offset: number): { word: Span; lead: string } {
  const { tree } = value.element;
  const nearby = around(value, offset);
  const [before, after] = [tree.slice(nearby.start, offset), tree.slice(offset, nearby.end)];
  const lead = before.slice(0, skipNmtokenBack(before, before.length));
  return { word: span(nearby.start + lead.length, offset + after.search(/[\s)'"]|$/)), lead };
}

const startsPointer = (lead: string, attributeName: string): boolean =>
  lead.endsWith('url(#') || /^@\+?id\/$/.test(lead) || (/(?:^|\s)#$/.test(lead) && !isColorAttribute(attributeName));

function fixedValues({ scope }: Element, attributeName: string): string[] {
  if (attributeName === 'xml:space') return ['preserve', 'default'];
  return attributeName.endsWith(':nil') && scope.uriOf(attributeName.slice(0, -':nil'.length)) === XSI_NAMESPACE
    ? ['true', 'false']
    : [];
}

function namespaceValues(tree: SyntaxTree, prefix: string, at: Span): Value[] {
  const typed = tree.textOf(at);
  const own = isNCName(prefix) ? likelyUris(tree, at.start)(prefix).filter((uri) => uri !== typed) : [];
  const uris = [...own, ...knownNamespaces().map(({ uri }) => uri)].filter((uri) => uri !== XML_NAMESPACE);
  return uris.map((uri) => [escaped(uri), 'namespace', titleOf(uri)]);
}
