import type { Task } from '@xylem/parser/task';
import { type IdFinder, namedAt } from './names/named-at';
import type { Place, XmlDocument } from './types';

/** Where the prefix, entity or id at the cursor is declared. */
export function* definition({ tree }: XmlDocument, offset: number, findId?: IdFinder): Task<Place[]> {
  const named = yield* namedAt(tree, offset, findId);
  return named ? yield* named.definitions() : [];
}
