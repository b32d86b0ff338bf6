// Completion inside a start tag.
import { type Span, span } from '@xylem/parser/diagnostics/problem';
import { excerpt } from '@xylem/parser/diagnostics/wording';
import { XML_NAMESPACE } from '@xylem/parser/namespaces/names';
import { isNCName } from '@xylem/parser/scanner/characters';
import type { Element } from '@xylem/parser/syntax/element';
import type { SyntaxTree } from '@xylem/parser/syntax/tree';
import { isColorAttribute } from '../colors/dialects';
import type { AttributeNameContext, AttributeValueContext } from '../cursor-context';
import { roleOf } from '../names/id-attributes';
import { likelyUris } from '../names/likely-namespace';
import { isPrefixList } from '../names/value-prefixes';
import { KNOWN_NAMESPACES, titleOf, XSI } from '../names/well-known';
import { escaped } from '../support/attributes';
import { skipNmtokenBack } from '../support/words';
import type { Completion } from '../types';
import { isBoundAt } from './content';
import { idsAround } from './ids';
import { schemaBindingSnippets } from './snippets';
import { attributesOn, valuesOf } from './usage';

const MOST_PREFIXES = 200;

/** The prefixes in scope, each as the start of a name. */
export function prefixCompletions(element: Element | undefined, at: Span, suffix = ':'): Completion[] {
  const bindings = element?.tree.options.namespaces ? element.scope.bindings().slice(0, MOST_PREFIXES) : [];
  return bindings
    .filter(({ prefix, uri }) => prefix !== '' && uri !== XML_NAMESPACE)
    .map(({ prefix, uri }) => {
      const label = prefix + suffix;
      return { ...span(at.start, at.end), label, kind: 'namespace', detail: excerpt(uri, 100), snippet: [label] };
    });
}

/** With `hasSchema`, only what no schema declares: namespaces, and the binding of the schema itself. */
export function attributeCompletions(context: AttributeNameContext, offset: number, hasSchema: boolean): Completion[] {
  const { element, attribute, hasValue, parent } = context;
  const { tree } = element;
  const at = span(context.start, context.end);
  const present = new Set(
    element.attributes.filter((other) => other.start !== attribute?.start).map(({ name }) => name),
  );
  const named = (label: string, kind: Completion['kind'], uri?: string): Completion => {
    const value = uri === undefined ? ['="', { stop: 1 }, '"'] : [`="${uri}"`];
    return { ...at, label, kind, detail: uri, snippet: [label, ...(hasValue ? [] : value)] };
  };
  const used = hasSchema
    ? []
    : [...attributesOn(tree, offset, element.name, parent?.name), 'xml:lang', 'xml:space', 'xml:id'];
  const completions = [...new Set(used)]
    .filter((name) => isBoundAt(element, name))
    .map((name) => named(name, 'attribute'));
  if (!tree.options.namespaces) return completions.filter(({ label }) => !present.has(label));
  if (parent === undefined && !hasValue) completions.push(...schemaBindingSnippets(element, at));
  completions.push(...(hasSchema ? [] : prefixCompletions(element, at)), named('xmlns', 'namespace'));
  // Below the root, the many conventional prefixes wait for their first letter.
  const wantsPrefixes = parent === undefined || tree.slice(at.start, offset).startsWith('x');
  const offered = new Set<string>(['xml']);
  for (const { prefixes, uri } of wantsPrefixes ? KNOWN_NAMESPACES : []) {
    const prefix = prefixes.at(0);
    if (prefix === undefined || offered.has(prefix) || element.scope.uriOf(prefix) === uri) continue;
    offered.add(prefix);
    completions.push(named(`xmlns:${prefix}`, 'namespace', uri));
  }
  return completions.filter(({ label }) => !present.has(label));
}

type Value = readonly [text: string, kind: Completion['kind'], detail?: string];

export function valueCompletions(context: AttributeValueContext, offset: number, hasSchema: boolean): Completion[] {
  const { element, attributeName, quote, isClosed } = context;
  const { tree } = element;
  const [opening, closing] = [quote === '' ? '"' : '', isClosed ? '' : quote || '"'];
  const written = (at: Span, [text, kind, detail]: Value): Completion => {
    const raw = text.replaceAll(quote || '"', escaped(quote || '"', quote || '"'));
    return { ...at, label: text, kind, detail, snippet: [opening + raw + closing] };
  };
  const whole = span(context.start, context.end);
  if (tree.options.namespaces && (attributeName === 'xmlns' || attributeName.startsWith('xmlns:')))
    return namespaceValues(tree, attributeName.slice('xmlns:'.length), whole).map((value) => written(whole, value));
  const role = roleOf(tree.doctype.dtd, element.name, attributeName);
  const before = tree.slice(Math.max(whole.start, offset - 200), offset);
  const wordStart = skipNmtokenBack(before, before.length);
  const rest = tree.slice(offset, Math.min(whole.end, offset + 200));
  const word = span(offset - before.length + wordStart, offset + rest.search(/[\s)'"]|$/));
  if (isPrefixList(attributeName) && quote !== '') return prefixCompletions(element, word, '');
  const lead = before.slice(0, wordStart);
  const isPointer =
    lead.endsWith('url(#') || (/(?:^|\s)#$/.test(lead) && !isColorAttribute(attributeName)) || /^@\+?id\/$/.test(lead);
  const ids = (marker: string): Value[] =>
    idsAround(tree, offset).map(([id, owner]) => [marker + id, 'id', `<${excerpt(owner)}>`]);
  if (isPointer)
    return ids('').map(([text, kind, detail]) => ({ ...word, label: text, kind, detail, snippet: [text] }));
  const completions = role === 'names' ? ids('').map((value) => written(word, value)) : [];
  if (role === 'address' && before === '') completions.push(...ids('#').map((value) => written(whole, value)));
  if (hasSchema || role === 'declaration') return completions;
  const values = [...fixedValues(element, attributeName), ...valuesOf(tree, offset, element.name, attributeName)];
  completions.push(...values.map((text) => written(whole, [text, 'value'])));
  const holdsName = QNAME_ATTRIBUTES.test(attributeName) && quote !== '';
  return holdsName ? [...completions, ...prefixCompletions(element, word)] : completions;
}

const QNAME_ATTRIBUTES = /(?:^|:)(?:type|base|ref|itemType|element|message|binding|as)$/;

function fixedValues({ scope }: Element, attributeName: string): string[] {
  if (attributeName === 'xml:space') return ['preserve', 'default'];
  return attributeName.endsWith(':nil') && scope.uriOf(attributeName.slice(0, -':nil'.length)) === XSI
    ? ['true', 'false']
    : [];
}

function namespaceValues(tree: SyntaxTree, prefix: string, at: Span): Value[] {
  const typed = tree.textOf(at);
  const own = isNCName(prefix) ? likelyUris(tree, at.start)(prefix).filter((uri) => uri !== typed) : [];
  const uris = [...own, ...KNOWN_NAMESPACES.map(({ uri }) => uri)].filter((uri) => uri !== XML_NAMESPACE);
  return uris.map((uri) => [escaped(uri), 'namespace', titleOf(uri)]);
}
