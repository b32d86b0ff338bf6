// Climbs from a file to those that draw it in.
import type { LinkKind } from './facts';
import { Key } from './keys';
import type { Lookup } from './matching';
import type { IndexedFile } from './project-index';

const MOST_CLIMBED = 200;

export const includersOf = (lookup: Pick<Lookup, 'find'>, uri: string, ...kinds: LinkKind[]): IndexedFile[] =>
  lookup
    .find(Key.target(uri))
    .filter(({ links }) => links.some(({ kind, target }) => target === uri && kinds.includes(kind)));

/** All that draw it in, however indirectly. Those that nothing draws in come first, and then the farthest. */
export function ancestorsOf(
  lookup: Lookup,
  uri: string,
  kind: LinkKind,
  accepts: (file: IndexedFile) => boolean = () => true,
): IndexedFile[] {
  const above = (below: string): IndexedFile[] =>
    includersOf(lookup, below, kind).filter((file) => file.uri !== uri && accepts(file));
  const found = new Set(above(uri).slice(0, MOST_CLIMBED));
  const [tops, others]: IndexedFile[][] = [[], []];
  for (const file of found) {
    const next = above(file.uri);
    if (next.length === 0) tops.push(file);
    else others.unshift(file);
    for (const each of next) if (found.size < MOST_CLIMBED) found.add(each);
  }
  return [...tops, ...others];
}
