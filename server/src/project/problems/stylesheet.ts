// The mistakes in the expressions of a stylesheet. An unknown name is none: another module or the processor may have it.
import { type Problem, shifted } from '@xylem/parser/diagnostics';
import { holdsPlaceholder, type SyntaxTree, type Task, TokenFlag } from '@xylem/parser/syntax';
import { moduleOf } from '../../semantics/code/module';
import type { XmlDocument } from '../../semantics/document';

export function* stylesheetProblems(document: XmlDocument): Task<Problem[]> {
  const { units } = yield* moduleOf(document);
  const problems = units.flatMap(({ start, reading }) => reading.problems.map((found) => shifted(found, start)));
  return problems.filter(({ start }) => !isOpaque(document.tree, start));
}

/** Whether the value or the text at `offset` has a placeholder, so that its expressions are not known. */
function isOpaque(tree: SyntaxTree, offset: number): boolean {
  // A mistake at the end of a text stands on what follows it.
  if (!holdsPlaceholder(tree, { start: offset - 1, end: offset + 1 })) return false;
  const attribute = tree.tokenAt(offset)?.attributeAt(offset);
  return attribute === undefined || (attribute.flags & TokenFlag.Placeholder) !== 0;
}
