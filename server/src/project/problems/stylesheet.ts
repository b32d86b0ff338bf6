// The mistakes in the expressions of a stylesheet. An unknown name is none: another module or the processor may have it.
import { type Problem, shifted } from '@xylem/parser/diagnostics';
import type { Task } from '@xylem/parser/syntax';
import { moduleOf } from '../../semantics/code/module';
import type { XmlDocument } from '../../semantics/document';

export function* stylesheetProblems(document: XmlDocument): Task<Problem[]> {
  const { units } = yield* moduleOf(document);
  return units.flatMap(({ start, reading }) => reading.problems.map((found) => shifted(found, start)));
}
