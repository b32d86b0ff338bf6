// How names and lists appear in messages.
import { excerpt } from '@xylem/parser/diagnostics/wording';
import type { Scope } from '@xylem/parser/namespaces/scope';
import type { ExpandedName, Name } from './schema';

const LONGEST_LIST = 6;
const LONGEST_NAMESPACE = 120;

/** `a, b or c`, cut short when it is long. */
export function listOf(items: readonly string[], conjunction: 'and' | 'or'): string {
  const shown =
    items.length > LONGEST_LIST
      ? [...items.slice(0, LONGEST_LIST - 1), `${items.length - LONGEST_LIST + 1} others`]
      : items;
  return shown.length < 2 ? shown.join('') : `${shown.slice(0, -1).join(', ')} ${conjunction} ${shown.at(-1)}`;
}

export const quoted = (value: string): string => `"${excerpt(value)}"`;

export const describeNamespace = (namespace: string): string =>
  namespace === '' ? 'no namespace' : `the namespace ${excerpt(namespace, LONGEST_NAMESPACE)}`;

/** How to write a name where `scope` is in force. Undefined when that needs a namespace declaration. */
export function spell({ namespace, localName }: ExpandedName, scope: Scope, isAttribute = false): string | undefined {
  if (namespace === (isAttribute ? '' : scope.uriOf(''))) return localName;
  // A DTD knows no namespaces, and spells its names out.
  if (localName.includes(':')) return localName;
  const binding = scope.bindings().find(({ prefix, uri }) => uri === namespace && prefix !== '');
  return binding && `${binding.prefix}:${localName}`;
}

export const tagOf = ({ qualifiedName }: Name): string => `<${excerpt(qualifiedName)}>`;

export const tagIn = (name: ExpandedName, scope: Scope): string => `<${excerpt(spell(name, scope) ?? name.localName)}>`;

export const attributeIn = (name: ExpandedName, scope: Scope): string =>
  excerpt(spell(name, scope, true) ?? name.localName);
