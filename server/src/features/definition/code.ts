import type { Task } from '@xylem/parser/syntax';
import type { Program } from '../../semantics/code/program';
import type { Place } from '../../semantics/document';

/** Where a name of a stylesheet or of Schematron is declared. Undefined when none is at the cursor. */
export function* codeDefinition(program: Program, offset: number): Task<Place[] | undefined> {
  const found = program.at(offset);
  return found && (yield* program.declarations(found)).map((each) => program.placeOf(each));
}
