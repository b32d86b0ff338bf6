// Explains a child that does not fit. Each explanation is tried on the siblings that follow, and the one that carries
// furthest wins, so that one mistake gives one error.

import type { ElementInfo, Name, Siblings } from '../schema';
import { similarTo } from '../similar';
import { Debts, type Indebted, LONGEST_GAP, MOST_DEBTS, MOST_MOVES_TRIED } from './debts';
import type { ContentModel, ContentState, Move } from './model';

export type Progress<D> = Indebted<ContentState<D>>;

export type Explanation<D> = { readonly progress: Progress<D> } & (
  | { readonly kind: 'misspelt'; readonly intended: ElementInfo; readonly move: Move<D> }
  | { readonly kind: 'missing'; readonly missing: Gap<D> }
  | { readonly kind: 'extra' | 'wrong' }
);

/** What is missing, in order. Each entry lists alternatives. */
export type Gap<D> = readonly (readonly Move<D>[])[];

const MOST_MISSPELLINGS_TRIED = 8;

const debtsIn = <D>(model: ContentModel<D>): Debts<ContentState<D>> =>
  new Debts({ afterChild: (state, name) => model.step(state, name)?.state, accepts: (state) => state.accepts });

export const advance = <D>(model: ContentModel<D>, progress: Progress<D>, name: Name): Progress<D> | undefined =>
  debtsIn(model).advance(progress, name);

export const mayEnd = <D>(model: ContentModel<D>, progress: Progress<D>): boolean => debtsIn(model).mayEnd(progress);

export const reach = <D>(model: ContentModel<D>, from: Progress<D>, siblings: Siblings): number =>
  debtsIn(model).reach(from, siblings);

export const afterAll = <D>(
  model: ContentModel<D>,
  state: ContentState<D>,
  names: readonly Name[],
): ContentState<D> | undefined => debtsIn(model).afterAll(state, names);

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
  // What is required and comes nowhere later is missing whatever else is wrong, so it is no accident of this child.
  const certain = gaps
    .slice(0, needed)
    .filter(({ missing }) => missing.length === 1 || !following.names.some((later) => fills(missing, later)));
  return [...certain, extra, ...gaps];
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

/** The shortest gap before a child, or else before the end. Undefined when the child does not lie on that way. */
export function gapUpTo<D>(model: ContentModel<D>, from: ContentState<D>, name: Name | undefined): Gap<D> | undefined {
  const ways = [{ missing: [], state: from }, ...shortestWay(model, from)];
  return (name ? ways.find(({ state }) => model.step(state, name)) : ways.at(-1))?.missing;
}

/** The moves that are required in their own branch of a choice which one of the needed moves starts. */
export function branchMoves<D>(model: ContentModel<D>, state: ContentState<D>): Move<D>[] {
  const choices = new Set(model.neededMoves(state).flatMap(choicesStartedBy));
  return choices.size === 0
    ? []
    : state.moves.filter((move) => choicesStartedBy(move).some((node) => choices.has(node)));
}

function choicesStartedBy<D>(move: Move<D>): Move<D>['node'][] {
  const choices = [];
  for (let { node } = move; node.parent && node.least > 0; node = node.parent) {
    const { compositor, children } = node.parent;
    if (compositor === 'choice') choices.push(node.parent);
    else if (children.find(({ least }) => least > 0) !== node) break;
  }
  return choices;
}
