import type { Task } from '@xylem/parser/task';
import { namedAt } from './names/named-at';
import type { Place, XmlDocument } from './types';

/** Where the prefix, entity or id at the cursor is declared. */
export function* definition({ tree }: XmlDocument, offset: number): Task<Place[]> {
  const named = namedAt(tree, offset);
  return named ? yield* named.definitions() : [];
}
