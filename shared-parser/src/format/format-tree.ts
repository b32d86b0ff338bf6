import type { Span } from '../diagnostics/problem';
import type { SyntaxTree } from '../syntax/tree';
import type { Task } from '../task';
import { ChangeList } from './change-list';
import { ElementTypes, type IsMixed } from './element-types';
import { type FormatStyle, replayStyle } from './options';
import { doubtIn, failedAudit, type FormatOutcome, refuse, tooLong } from './outcome';
import { FormatWalk } from './walk';

export interface FormatRequest {
  readonly style: FormatStyle;
  /** Nothing outside these changes. */
  readonly ranges?: readonly Span[];
  readonly minify?: boolean;
  readonly isMixed?: IsMixed;
}

/** A little below the longest string that V8 can make. */
const LONGEST_RESULT = 500_000_000;

/** The least changes that lay a document or a fragment out. */
export function* formatTree(tree: SyntaxTree, request: FormatRequest): Task<FormatOutcome> {
  if (!tree.structure.isRegular) return refuse(doubtIn(tree, 0));
  const style = replayStyle(request.style, tree.lineEnd, request.minify);
  const types = new ElementTypes(tree, request.style.preserve, request.isMixed);
  let changes: ChangeList;
  let walk: FormatWalk;
  // After one walk it is known which types have text, so there are at most two.
  do {
    changes = new ChangeList(request.ranges);
    walk = new FormatWalk(tree, types, changes, style);
    while (walk.step() && tree.length + changes.growth <= LONGEST_RESULT) yield;
    if (walk.doubtAt >= 0) return refuse(doubtIn(tree, walk.doubtAt));
    if (tree.length + changes.growth > LONGEST_RESULT) return refuse(tooLong());
  } while (types.takeMistakes());
  const { faultAt } = walk.audit;
  return faultAt < 0 ? { changes } : refuse(failedAudit(faultAt));
}
