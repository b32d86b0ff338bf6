// How names and lists appear in messages.
import { excerpt } from '@xylem/parser/diagnostics';
import type { ExpandedName, Scope } from '@xylem/parser/syntax';
import { VOCABULARIES, wordsOf } from '@xylem/parser/vocabularies';
import type { Name } from './schema';

const LONGEST_NAMESPACE = 120;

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

let usualPrefixes: ReadonlyMap<string, readonly string[]> | undefined;

/** The first prefix that convention has for a namespace, and that is free. */
export function usualPrefix(namespace: string, scope: Scope): string | undefined {
  usualPrefixes ??= new Map(
    VOCABULARIES.flatMap(({ namespaces = [] }) => namespaces).map(({ uri, prefixes }) => [uri, wordsOf(prefixes)]),
  );
  return usualPrefixes.get(namespace)?.find((prefix) => scope.lookup(prefix) === undefined);
}

export const tagOf = ({ qualifiedName }: Name): string => `<${excerpt(qualifiedName)}>`;

/** Where its namespace is not in scope, with the prefix that a fix or a completion would declare. */
export function tagIn(name: ExpandedName, scope: Scope): string {
  const spelt = spell(name, scope);
  const prefix = spelt === undefined ? usualPrefix(name.namespace, scope) : undefined;
  return `<${excerpt(spelt ?? (prefix ? `${prefix}:${name.localName}` : name.localName))}>`;
}

export const attributeIn = (name: ExpandedName, scope: Scope): string =>
  excerpt(spell(name, scope, true) ?? name.localName);

/** With its namespace, where no prefix tells that. */
export const attributeInFull = (name: ExpandedName, scope: Scope): string =>
  attributeIn(name, scope) + (spell(name, scope, true) === undefined ? ` in ${describeNamespace(name.namespace)}` : '');
