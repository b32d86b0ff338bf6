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
  const alike = (problems: readonly Problem[]): Problem[] =>
    problems.filter(({ message }) => message === found.message);
  const problems = fixes.length > 0 ? check(tree) : [];
  const before = alike(problems);
  if (before.length === 0 || problems.length > DEFAULT_MAX_DIAGNOSTICS) return [...fixes];
  return fixes.filter((fix) => {
    if (fix.changes.length > MOST_CHANGES) return true;
    const mended = withFix(tree, fix);
    const after = alike(check(mended));
    if (after.length !== before.length) return after.length < before.length;
    // Only so many mistakes of one token are reported, so another may have moved up.
    const last = before.length - 1;
    const isBeforeLast = fix.changes.every(({ end }) => end <= before[last].end);
    return last > 0 && isBeforeLast && mended.length - after[last].end < tree.length - before[last].end;
  });
}
