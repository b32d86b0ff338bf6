import type { Task } from '@xylem/parser/syntax';
import { isGlobal, mentionsOf, type Program, spanOf } from '../../semantics/code/program';
import type { Place } from '../../semantics/document';
import type { Occurrence } from '../../semantics/names/named';

/** The uses of a name of a stylesheet or of Schematron, in all modules. Undefined when none is at the cursor. */
export function* codeReferences(
  program: Program,
  offset: number,
  includeDeclaration: boolean,
): Task<Place[] | undefined> {
  const found = program.at(offset);
  if (found === undefined) return undefined;
  const { all } = yield* program.occurrences(found);
  return all.filter(({ mention }) => includeDeclaration || !mention.isDeclaration).map((each) => program.placeOf(each));
}

/** The same within the document, for which no other file is read. */
export function* codeHighlights(program: Program, offset: number): Task<Occurrence[] | undefined> {
  const found = program.at(offset);
  if (found === undefined) return undefined;
  yield;
  const first = found.mention.binding ?? found.mention;
  const all = isGlobal(first)
    ? mentionsOf([program.own], (each) => program.sameName(each, first) && isGlobal(each))
    : found.unit.reading.mentions.flatMap((mention) =>
        (mention.binding ?? mention) === first ? { ...found, mention } : [],
      );
  return all.map((each) => ({ ...spanOf(each), isDeclaration: each.mention.isDeclaration === true }));
}
