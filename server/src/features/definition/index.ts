import type { Task } from '@xylem/parser/syntax';
import type { Place, XmlDocument } from '../../semantics/document';
import { type IdFinder, namedAt } from '../../semantics/names/named-at';

/** Where the prefix, entity or id at the cursor is declared. */
export function* definition({ tree }: XmlDocument, offset: number, findId?: IdFinder): Task<Place[]> {
  const named = yield* namedAt(tree, offset, findId);
  return named ? yield* named.definitions() : [];
}
