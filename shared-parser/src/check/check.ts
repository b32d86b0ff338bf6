import { isError, type Problem, shifted, span } from '../diagnostics/problem';
import { limitExceeded, tooManyDiagnostics } from '../diagnostics/structure';
import { doctypeToken } from '../syntax/doctype';
import { firstTagDeeperThan } from '../syntax/search';
import type { SyntaxTree } from '../syntax/tree';
import { joinCommonCauses } from './common-causes';
import { checkEntities } from './entities';
import { checkNamespaces } from './namespaces';
import { checkPairs } from './pairs';
import { checkPairsPlainly } from './plain-pairs';
import { explainRunOns } from './run-ons';
import { checkTokens } from './tokens';
import { checkTopLevel } from './top-level';

export interface CheckOptions {
  readonly maxDepth?: number;
  readonly maxDiagnostics?: number;
  /** Codes that are turned off. They do not count towards `maxDiagnostics`. */
  readonly ignores?: (code: string) => boolean;
}

export const DEFAULT_MAX_DEPTH = 500_000;
export const DEFAULT_MAX_DIAGNOSTICS = 1000;

/** Every well-formedness and namespace error, in document order. It visits only blocks that may hold one. */
export function check(tree: SyntaxTree, options: CheckOptions = {}): Problem[] {
  const { maxDepth = DEFAULT_MAX_DEPTH, maxDiagnostics = DEFAULT_MAX_DIAGNOSTICS, ignores } = options;
  const tooDeep = tree.rope.deepest > maxDepth ? tree.tokenAt(firstTagDeeperThan(tree.rope, maxDepth)) : undefined;
  if (tooDeep)
    return [limitExceeded(tooDeep.nameSpan, `Elements are nested more than ${maxDepth} deep here`, 'maxDepth')];

  const doctypeStart = doctypeToken(tree)?.start ?? 0;
  // [78] extParsedEnt ::= TextDecl? content
  const topLevel = tree.doctype.outer === undefined ? checkTopLevel(tree) : [];
  const sources: Iterable<Problem>[] = [
    checkTokens(tree, maxDiagnostics),
    ...(tree.structure.isOverwhelmed ? [checkPairsPlainly(tree)] : [checkPairs(tree), topLevel]),
    tree.doctype.problems.map((found) => shifted(found, doctypeStart)),
    checkEntities(tree),
    tree.options.namespaces ? checkNamespaces(tree) : [],
  ];
  const problems: Problem[] = [];
  for (const source of sources) {
    let count = 0;
    for (const found of source) {
      if (ignores?.(found.code)) continue;
      problems.push(found);
      if (++count > maxDiagnostics) break;
    }
  }
  return capped(
    joinCommonCauses(
      tree,
      explainRunOns(tree, problems).sort((a, b) => a.start - b.start),
    ),
    maxDiagnostics,
  );
}

/** Cuts problems that are in document order down to `limit`, with a note where the rest begin. */
export function capped(problems: Problem[], limit: number): Problem[] {
  if (problems.length <= limit) return problems;
  const rest = problems.slice(limit);
  const note = tooManyDiagnostics(span(rest[0].start, rest[0].end), limit);
  // The cap must never make a broken document look clean.
  const shown = problems.slice(0, limit);
  return [...shown, !shown.some(isError) && rest.some(isError) ? { ...note, severity: 'error' } : note];
}
