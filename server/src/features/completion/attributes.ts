// Completion of attribute names.
import { excerpt, span, type Span } from '@xylem/parser/diagnostics';
import { type Element, XML_NAMESPACE } from '@xylem/parser/syntax';
import type { AttributeNameContext } from '../../semantics/cursor-context';
import { knownNamespaces, usualNamespaces } from '../../semantics/names/well-known';
import type { Completion } from '../types';
import { isBoundAt } from './content';
import { schemaBindingSnippets } from './snippets';
import { attributesOn } from './usage';

const MOST_PREFIXES = 200;
/** How much of an element is searched for the prefixes that it uses. */
const LONGEST_SEARCHED = 20_000;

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
  if (parent === undefined || tree.slice(at.start, offset).startsWith('x')) {
    const bindings = conventionalBindings(element);
    const likely = likeliest(bindings, element);
    const declaring = ([prefix, uri]: Binding): Completion => named(`xmlns:${prefix}`, 'namespace', uri);
    completions.unshift(...likely.map(declaring));
    completions.push(...bindings.filter((each) => !likely.includes(each)).map(declaring));
  }
  return completions.filter(({ label }) => !present.has(label));
}

type Binding = [prefix: string, uri: string];

/** Those that the element uses without declaring them, and then those that its name suggests. */
function likeliest(bindings: readonly Binding[], element: Element): Binding[] {
  const { tree, start, scope } = element;
  const text = tree.slice(start, Math.min(tree.length, start + LONGEST_SEARCHED));
  const used = new Set(text.match(/(?<=[<\s])[\w-]+(?=:[\w.-]+[\s=/>])/g));
  const usual = usualNamespaces(element).filter(({ isDefault }) => !isDefault);
  const free = bindings.filter(([prefix]) => scope.lookup(prefix) === undefined);
  const needed = free.filter(([prefix]) => used.has(prefix) && !text.includes(`xmlns:${prefix}=`));
  return [...new Set([...needed, ...free.filter(([, uri]) => usual.some((each) => each.uri === uri))])];
}

/** The usual prefix of each well-known namespace, unless it is bound so already. */
function conventionalBindings({ scope }: Element): Binding[] {
  const bindings = new Map<string, string>();
  for (const { prefixes, uri } of knownNamespaces()) {
    if (prefixes.length > 0 && !bindings.has(prefixes[0])) bindings.set(prefixes[0], uri);
  }
  return [...bindings].filter(([prefix, uri]) => scope.uriOf(prefix) !== uri);
}
