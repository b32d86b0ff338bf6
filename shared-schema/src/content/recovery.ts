// Explains a child that does not fit. Each explanation is tried on the siblings that follow, and the one that carries
// furthest wins, so that one mistake gives one error.

import type { ElementInfo, Name, Siblings } from '../schema';
import { similarTo } from '../similar';
import type { ContentModel, ContentState, Move } from './model';

/** A state with the debts of earlier errors. */
export interface Progress<D> {
  readonly state: ContentState<D>;
  /** Children that came too early, and are not missed where they belong. */
  readonly early: readonly Name[];
  /** Children that were missed, and are let pass when they come. */
  readonly late: readonly Name[];
}

export type Explanation<D> = { readonly progress: Progress<D> } & (
  | { readonly kind: 'misspelt'; readonly intended: ElementInfo; readonly move: Move<D> }
  | { readonly kind: 'missing'; readonly missing: Gap<D> }
  | { readonly kind: 'extra' | 'wrong' }
);

/** What is missing, in order. Each entry lists alternatives. */
export type Gap<D> = readonly (readonly Move<D>[])[];

export const LONGEST_GAP = 30;
const MOST_MOVES_TRIED = 100;
const MOST_MISSPELLINGS_TRIED = 8;
const MOST_DEBTS = 8;

/** The progress after `name`, if it fits or an earlier error has accounted for it. */
export function advance<D>(model: ContentModel<D>, progress: Progress<D>, name: Name): Progress<D> | undefined {
  const { state, early, late } = progress;
  const step = model.step(state, name);
  if (step !== undefined) return { state: step.state, early, late };
  const owed = late.findIndex(({ key }) => key === name.key);
  if (owed >= 0) return { state, early, late: late.toSpliced(owed, 1) };
  const settled = settle(model, progress);
  return settled && advance(model, settled, name);
}

export function mayEnd<D>(model: ContentModel<D>, progress: Progress<D> | undefined): boolean {
  return progress !== undefined && (progress.state.accepts || mayEnd(model, settle(model, progress)));
}

/** Takes a child that came too early as if it came now. */
function settle<D>(model: ContentModel<D>, { state, early, late }: Progress<D>): Progress<D> | undefined {
  for (const [i, name] of early.entries()) {
    const step = model.step(state, name);
    if (step !== undefined) return { state: step.state, early: early.toSpliced(i, 1), late };
  }
  return undefined;
}

/** How many of the siblings fit, and one more if the content may then end. */
export function reach<D>(model: ContentModel<D>, from: Progress<D>, { names, complete }: Siblings): number {
  let progress: Progress<D> | undefined = from;
  for (const [i, name] of names.entries()) if (!(progress = advance(model, progress, name))) return i;
  return names.length + Number(!complete || mayEnd(model, progress));
}

export function explain<D>(model: ContentModel<D>, from: Progress<D>, name: Name, following: Siblings): Explanation<D> {
  const isKnown = model.step(model.anywhere, name) !== undefined;
  const typos = misspellings(model, from, name);
  // A name that the model does not have at all, and that is so close to one that fits, is no accident.
  const candidates = !isKnown && typos.length > 0 ? typos : [...rearrangements(model, from, name, following), ...typos];
  if (!isKnown && typos.length > 0) candidates.push({ kind: 'extra', progress: from });
  else
    for (const move of likelyMoves(model, from.state))
      candidates.push({ kind: 'wrong', progress: take(model, from, move) });
  let [best, furthest] = [candidates[0], -1];
  for (const candidate of candidates) {
    const distance = reach(model, candidate.progress, following);
    if (distance > furthest) [best, furthest] = [candidate, distance];
    if (furthest > following.names.length) break;
  }
  return best;
}

export function take<D>(model: ContentModel<D>, from: Progress<D>, move: Move<D>): Progress<D> {
  return { ...from, state: model.after(from.state.moves.filter(({ node }) => node.leaf === move.node.leaf)) };
}

export const likelyMoves = <D>(model: ContentModel<D>, state: ContentState<D>): Move<D>[] =>
  [...new Set([...model.neededMoves(state), ...state.moves])].slice(0, MOST_MOVES_TRIED);

function misspellings<D>(model: ContentModel<D>, from: Progress<D>, name: Name): Explanation<D>[] {
  const options = from.state.moves.flatMap((move) =>
    (move.node.leaf?.elements ?? []).map((intended) => ({ name: intended.name, intended, move })),
  );
  return similarTo(name, options)
    .slice(0, MOST_MISSPELLINGS_TRIED)
    .map(({ intended, move }) => ({ kind: 'misspelt', intended, move, progress: take(model, from, move) }));
}

/** The explanations in which `name` is meant as written: something is missing before it, or it does not belong here. */
function rearrangements<D>(
  model: ContentModel<D>,
  from: Progress<D>,
  name: Name,
  following: Siblings,
): Explanation<D>[] {
  const early = [...from.early, name].slice(-MOST_DEBTS);
  const extra: Explanation<D> = { kind: 'extra', progress: { ...from, early } };
  if (model.step(model.anywhere, name) === undefined) return [{ kind: 'extra', progress: from }];
  const gaps: (Explanation<D> & { kind: 'missing' })[] = [];
  const tryGap = (missing: Gap<D>, state: ContentState<D>): boolean => {
    const step = model.step(state, name);
    if (step === undefined) return false;
    const late = [...from.late, ...following.names.filter((later) => fills(missing, later))].slice(0, MOST_DEBTS);
    gaps.push({ kind: 'missing', missing, progress: { state: step.state, early: from.early, late } });
    return true;
  };
  for (const { missing, state } of shortestWay(model, from.state)) if (tryGap(missing, state)) break;
  const needed = gaps.length;
  for (const move of likelyMoves(model, from.state)) tryGap([[move]], take(model, from, move).state);
  const single = gaps.slice(0, needed).filter(({ missing }) => missing.length === 1);
  return [...single, extra, ...gaps];
}

export const fills = <D>(gap: Gap<D>, name: Name): boolean =>
  gap.some((moves) => moves.some(({ node }) => node.leaf?.match(name) !== undefined));

/** Each state on a shortest way to the end, with what it takes to get there. */
export function* shortestWay<D>(
  model: ContentModel<D>,
  state: ContentState<D>,
): Generator<{ missing: Gap<D>; state: ContentState<D> }> {
  let missing: Gap<D> = [];
  for (let moves; missing.length < LONGEST_GAP && (moves = model.neededMoves(state)).length > 0;) {
    // The members of an `all` group are no alternatives: each is needed.
    missing = [...missing, model.root.compositor === 'all' ? moves.slice(0, 1) : moves];
    state = model.after(moves.slice(0, 1));
    yield { missing, state };
  }
}
