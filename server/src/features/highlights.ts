import type { Task } from '@xylem/parser/syntax';
import type { XmlDocument } from '../semantics/document';
import type { Occurrence } from '../semantics/names/named';
import { type IdFinder, namedAt } from '../semantics/names/named-at';
import { near } from '../semantics/search/sieve';
import { matchingNames } from './tag-matching';

/** Highlights follow the cursor, so in a huge file they stay within some hundred screens of it. */
const REACH = 1 << 18;
/** A schema tells its ids only by validating the whole document, which is too much for a highlight beyond this. */
const LONGEST_VALIDATED = 1 << 21;

/** Undefined unless the cursor is on a tag's name. */
export function pairHighlights(document: XmlDocument, offset: number): Occurrence[] | undefined {
  const pair = matchingNames(document, offset);
  return pair.length === 0 ? undefined : pair.map(({ start, end }) => ({ start, end, isDeclaration: false }));
}

/** On a tag's name, the pair, at once. On any other prefix, an entity or an id, its occurrences. */
export function* highlights(document: XmlDocument, offset: number, findId?: IdFinder): Task<Occurrence[]> {
  const { tree, settings } = document;
  const pair = pairHighlights(document, offset);
  if (pair !== undefined) return pair;
  const named = yield* namedAt(tree, offset, tree.length <= LONGEST_VALIDATED ? findId : undefined);
  if (named === undefined) return [];
  const occurrences = yield* named.occurrences(near(tree, offset, REACH), Infinity);
  const { maxSymbols } = settings.limits;
  const first = Math.max(0, occurrences.findIndex(({ end }) => end >= offset) - (maxSymbols >> 1));
  return occurrences.length > maxSymbols ? occurrences.slice(first, first + maxSymbols) : occurrences;
}
