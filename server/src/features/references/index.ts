import { span } from '@xylem/parser/diagnostics';
import type { Task } from '@xylem/parser/syntax';
import type { Place, XmlDocument } from '../../semantics/document';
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
  const occurrences = yield* named.occurrences(whole(tree), maxSymbols + 1);
  const places = occurrences.filter(({ isDeclaration }) => includeDeclaration || !isDeclaration);
  const isDeclaredElsewhere = includeDeclaration && !occurrences.some(({ isDeclaration }) => isDeclaration);
  const elsewhere = isDeclaredElsewhere ? yield* named.definitions() : [];
  return [...elsewhere, ...places.map(({ start, end }) => span(start, end))].slice(0, maxSymbols);
}
