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
  /** Nothing outside these changes. To select something is to ask that it be laid out. */
  readonly ranges?: readonly Span[];
  readonly minify?: boolean;
  readonly isMixed?: IsMixed;
}

/** A little below the longest string that V8 can make. */
const LONGEST_RESULT = 500_000_000;

/** The usual minified file shows without a walk. */
function isOneLine(tree: SyntaxTree): boolean {
  return tree.lineAt(tree.root?.start ?? 0) >= tree.lineAt(Math.max(0, tree.length - '\r\n'.length));
}

/** The least changes that lay a document or a fragment out. */
export function* formatTree(tree: SyntaxTree, request: FormatRequest): Task<FormatOutcome> {
  if (!tree.structure.isRegular) return refuse(doubtIn(tree, 0));
  const style = replayStyle(request.style, tree.lineEnd, request.minify);
  const splitsAlways = request.style.splitSiblings === 'always';
  const types = new ElementTypes(tree, request.style.preserve, request.isMixed, !splitsAlways);
  // To take out a space between siblings needs evidence even in a minified file.
  const laysOut = request.minify !== true;
  types.splitsAll = splitsAlways || (laysOut && (request.ranges !== undefined || isOneLine(tree)));
  let changes: ChangeList;
  let walk: FormatWalk;
  // After one walk it is known which types have text and which are laid out, so there are at most two.
  do {
    changes = new ChangeList(request.ranges);
    walk = new FormatWalk(tree, types, changes, style);
    while (walk.step() && tree.length + changes.growth <= LONGEST_RESULT) yield;
    if (walk.doubtAt >= 0) return refuse(doubtIn(tree, walk.doubtAt));
    if (tree.length + changes.growth > LONGEST_RESULT) return refuse(tooLong());
    types.splitsAll ||= laysOut && types.isMinified;
  } while (types.takeMistakes());
  const { faultAt } = walk.audit;
  return faultAt < 0 ? { changes } : refuse(failedAudit(faultAt));
}
