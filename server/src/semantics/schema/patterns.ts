// The named pattern at the cursor in a RELAX NG grammar, in all the grammars in use that the file is a part of.
import type { Subject } from '@xylem/schema/binding';
import { compilationsOf, patternAt, type PatternSymbol } from '@xylem/schema/relaxng';
import type { Place } from '../document';

/** Without repeats, and without a URI where they are in the document at hand. */
export function distinct<Item extends Place>(places: readonly Item[], subject: Subject): (Omit<Item, 'uri'> & Place)[] {
  const byStart = new Map(places.map((place) => [`${place.start} ${place.uri}`, place]));
  return [...byStart.values()].map((place) => (place.uri === subject.uri ? { ...place, uri: undefined } : place));
}

export function patternIn(subject: Subject, offset: number): PatternSymbol | undefined {
  const found = compilationsOf(subject).flatMap((compilation) => patternAt(compilation, subject.uri, offset) ?? []);
  if (found.length === 0) return undefined;
  return {
    ...found[0],
    definitions: distinct(
      found.flatMap(({ definitions }) => definitions),
      subject,
    ),
    references: distinct(
      found.flatMap(({ references }) => references),
      subject,
    ),
  };
}
