import type { Task } from '@xylem/parser/syntax';
import type { Place, XmlDocument } from '../../semantics/document';
import type { Occurrence } from '../../semantics/names/named';
import { type IdFinder, namedAt } from '../../semantics/names/named-at';
import { whole } from '../../semantics/search/sieve';

/** The uses of the prefix, entity or id at the cursor, up to `limits.maxSymbols`. */
export function* references(
  { tree, settings }: XmlDocument,
  offset: number,
  includeDeclaration: boolean,
  findId?: IdFinder,
): Task<Place[]> {
  const named = yield* namedAt(tree, offset, findId);
  if (named === undefined) return [];
  const { maxSymbols } = settings.limits;
  const occurrences: (Occurrence & Place)[] = [
    ...(yield* named.occurrences(whole(tree), maxSymbols + 1)),
    ...(named.elsewhere ? yield* named.elsewhere() : []),
  ];
  const places = occurrences.filter(({ isDeclaration }) => includeDeclaration || !isDeclaration);
  const isDeclaredElsewhere = includeDeclaration && !occurrences.some(({ isDeclaration }) => isDeclaration);
  const elsewhere = isDeclaredElsewhere ? yield* named.definitions() : [];
  return [...elsewhere, ...places.map(({ uri, start, end }) => (uri ? { uri, start, end } : { start, end }))].slice(
    0,
    maxSymbols,
  );
}
