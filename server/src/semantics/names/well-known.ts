// The namespaces of the vocabularies that Xylem knows.
import type { Element } from '@xylem/parser/syntax';
import { VOCABULARIES, wordsOf } from '@xylem/parser/vocabularies';

export interface KnownNamespace {
  readonly uri: string;
  readonly title: string;
  /** By convention, the most usual first. */
  readonly prefixes: readonly string[];
}

let known: readonly KnownNamespace[] | undefined;

export const knownNamespaces = (): readonly KnownNamespace[] =>
  (known ??= VOCABULARIES.toSorted((a, b) => Number(b.isGeneral ?? false) - Number(a.isGeneral ?? false)).flatMap(
    ({ title: own, namespaces = [] }) =>
      namespaces.map(({ uri, title = own, prefixes }) => ({ uri, title, prefixes: wordsOf(prefixes) })),
  ));

export const titleOf = (uri: string): string | undefined => knownNamespaces().find((each) => each.uri === uri)?.title;

/** The namespaces that `prefix` usually stands for, the likeliest under that root first. */
export function conventionalUris(prefix: string, rootUri: string | undefined): string[] {
  const uris = knownNamespaces()
    .filter(({ prefixes }) => prefixes.includes(prefix))
    .map(({ uri }) => uri);
  const isRelated = (uri: string): number => Number(Boolean(rootUri) && uri.startsWith(rootUri ?? ''));
  return uris.sort((a, b) => isRelated(b) - isRelated(a));
}

/** Those of the vocabulary that the name of a root suggests. `isDefault` is for the one that the root itself is in. */
export function usualNamespaces({ localName, parent }: Element): { uri: string; isDefault: boolean }[] {
  return (parent ? [] : VOCABULARIES).flatMap(({ roots, prefixedUnder, namespaces = [] }) => {
    const isOwn = wordsOf(roots).includes(localName);
    return isOwn || prefixedUnder?.test(localName)
      ? namespaces.map(({ uri }, i) => ({ uri, isDefault: isOwn && i === 0 }))
      : [];
  });
}
