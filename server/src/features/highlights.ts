import type { Task } from '@xylem/parser/task';
import type { Occurrence } from './names/named';
import { namedAt } from './names/named-at';
import { near } from './support/sieve';
import { matchingNames } from './tag-matching';
import type { XmlDocument } from './types';

/** Highlights follow the cursor, so in a huge file they stay within some hundred screens of it. */
const REACH = 1 << 18;

/** On a tag's name, the pair, at once. On any other prefix, an entity or an id, its occurrences. */
export function* highlights(document: XmlDocument, offset: number): Task<Occurrence[]> {
  const { tree, settings } = document;
  const pair = matchingNames(document, offset);
  const named = pair.length === 0 ? namedAt(tree, offset) : undefined;
  if (named === undefined) return pair.map((name) => ({ ...name, isDeclaration: false }));
  const occurrences = yield* named.occurrences(near(tree, offset, REACH), Infinity);
  const { maxSymbols } = settings.limits;
  const first = Math.max(0, occurrences.findIndex(({ end }) => end >= offset) - (maxSymbols >> 1));
  return occurrences.length > maxSymbols ? occurrences.slice(first, first + maxSymbols) : occurrences;
}
