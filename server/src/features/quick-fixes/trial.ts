// Trying a fix on the tree costs about as much as a keystroke.
import type { Fix, Problem } from '@xylem/parser/diagnostics';
import { check, DEFAULT_MAX_DIAGNOSTICS, type SyntaxTree } from '@xylem/parser/syntax';

/** A fix with more changes than this is taken on trust. */
const MOST_CHANGES = 20;

export const withFix = (tree: SyntaxTree, { changes }: Fix): SyntaxTree =>
  changes
    .toSorted((a, b) => a.start - b.start)
    .reduceRight((edited, { start, end, text }) => edited.edit(start, end, text), tree);

/** Leaves out the fixes of a syntax error that another mistake defeats, such as an end tag put in an unclosed comment. */
export function effective<F extends Fix>(tree: SyntaxTree, found: Problem, fixes: readonly F[]): F[] {
  const count = (problems: readonly Problem[]): number =>
    problems.filter(({ message }) => message === found.message).length;
  const problems = fixes.length > 0 ? check(tree) : [];
  const before = count(problems);
  if (before === 0 || problems.length > DEFAULT_MAX_DIAGNOSTICS) return [...fixes];
  return fixes.filter((fix) => fix.changes.length > MOST_CHANGES || count(check(withFix(tree, fix))) < before);
}
