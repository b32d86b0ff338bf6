// The mistakes in the order and number of children.
import { type Fix, sure } from '@xylem/parser/diagnostics';
import type { Scope } from '@xylem/parser/syntax';
import type { Node } from '@xylem/xpath/datatypes';
import { movingAfter, removingElement, renamingElement, swappingWithPrevious } from '../fixes';
import type { ValidityProblem } from '../problems';
import type { ElementEvent, ElementInfo, Name } from '../schema';
import { tagIn } from '../wording';
import type { Options, Prospects } from './fillings';
import {
  gapAtEnd,
  gapBefore,
  misspelt,
  notAllowedHere,
  notBoth,
  outsideWrapper,
  type Owner,
  tooEarly,
  tooLate,
  tooOften,
} from './misfits';
import type { ContentModel, ContentState, Leaf, Move } from './model';
import { afterAll, branchMoves, fills, type Gap, gapUpTo } from './recovery';
import { Outcome, type Trial } from './trial';
import type { MissingWrapper } from './wrapper';

export type { Owner };

/** A move loses nothing, so it is sure if it puts all the siblings in order. */
const tried = (fix: Fix | undefined, outcome: Outcome): Fix | undefined =>
  fix && outcome !== Outcome.Fails ? sure(fix, outcome === Outcome.Mends) : undefined;

const removal = <D>(element: ElementEvent, trial: Trial<D>): Fix | undefined =>
  trial.isRequired ? undefined : removingElement(element);

function alternatives<D>(moves: readonly Move<D>[], scope: Scope): string[] {
  const names = moves.flatMap(
    ({ node: { leaf } }) => leaf?.wildcard ?? leaf?.elements.map(({ name }) => tagIn(name, scope)) ?? [],
  );
  return [...new Set(names)];
}

const elementsOf = <D>(moves: readonly Move<D>[]): ElementInfo[] =>
  moves.flatMap(({ node }) => node.leaf?.elements ?? []);

const optionsIn = <D>(gap: Gap<D>, scope: Scope): Options[] =>
  gap.map((moves) => ({ shown: alternatives(moves, scope), elements: elementsOf(moves) }));

/** For a gap at `from`, before the child called `next` or else at the end. */
export function prospectsAt<D>(model: ContentModel<D>, from: ContentState<D>, scope: Scope, next?: Name): Prospects {
  return {
    branches(added) {
      const state = afterAll(model, from, added);
      return optionsIn(state ? branchMoves(model, state).map((move) => [move]) : [], scope);
    },
    rest(added) {
      const state = afterAll(model, from, added);
      const gap = state && gapUpTo(model, state, next);
      return gap && optionsIn(gap, scope);
    },
  };
}

export function misspeltChild<D>(
  element: ElementEvent,
  intended: ElementInfo,
  moves: readonly Move<D>[],
): ValidityProblem {
  return misspelt(element, intended, elementsOf(moves));
}

export function unwrappedChild<D>(element: ElementEvent, missing: MissingWrapper<D>): ValidityProblem {
  return outsideWrapper(element, missing.wrappers, missing.companions, missing.mayBeAdded);
}

export function unexpectedChild<D>(
  element: ElementEvent,
  owner: Owner,
  moves: readonly Move<D>[],
  trial: Trial<D>,
): ValidityProblem {
  return notAllowedHere(element, alternatives(moves, element.scope), owner, removal(element, trial));
}

/** For a child that the model does not have, in the place of one that it needs. To remove it would leave a gap. */
export function substituteChild<D>(
  element: ElementEvent,
  owner: Owner,
  needed: readonly Move<D>[],
  trial: Trial<D>,
): ValidityProblem {
  const found = unexpectedChild(element, owner, needed, trial);
  const choices = elementsOf(needed);
  const renamings =
    choices.length > MOST_RENAMINGS ? [] : choices.map(({ name }) => renamingElement(element, name, []));
  const fixes = renamings.flatMap((fix) => (fix ? sure(fix, false) : []));
  return fixes.length > 0 ? { ...found, fixes } : found;
}

const MOST_RENAMINGS = 5;

export function earlyChild<D>(element: ElementEvent, last: Name, owner: Owner, trial: Trial<D>): ValidityProblem {
  return tooEarly(element, last, owner, tried(movingAfter(element, last), trial.movingAfter(last)));
}

export function missingBefore<D>(
  element: ElementEvent,
  gap: Gap<D>,
  trial: Trial<D>,
  owner: Owner,
  prospects: Prospects,
): ValidityProblem {
  const { following } = trial;
  const late = following.names.findLast((name) => fills(gap, name));
  if (late !== undefined && gap.every((moves) => following.names.some((name) => fills([moves], name))))
    return earlyChild(element, late, owner, trial);
  return gapBefore(element, optionsIn(gap, element.scope), owner, prospects);
}

export function missingAtEnd<D>(
  element: ElementEvent,
  gap: Gap<D>,
  owner: Owner,
  prospects: Prospects,
): ValidityProblem {
  return gapAtEnd(element, optionsIn(gap, element.scope), owner, prospects);
}

/** For a child that the model has, at `node`, but not here. What it shares with the child before says why. */
export function extraChild<D>(
  element: ElementEvent,
  node: Node<Leaf<D>>,
  previous: { readonly node: Node<Leaf<D>>; readonly name: Name } | undefined,
  moves: readonly Move<D>[],
  owner: Owner,
  trial: Trial<D>,
): ValidityProblem {
  if (previous === undefined) return unexpectedChild(element, owner, moves, trial);
  const around = new Set(previous.node.path);
  const shared = node.path.findLast((each) => around.has(each));
  if (previous.name.key === element.name.key || shared?.compositor === 'all') return tooOften(element, owner, node.max);
  // Open content shares no group with the rest.
  if (shared !== undefined && shared.compositor !== 'sequence') return notBoth(element, previous.name, owner);
  if (node.id > previous.node.id) return unexpectedChild(element, owner, moves, trial);
  const fix = tried(swappingWithPrevious(element), trial.swappingWithPrevious());
  return tooLate(element, previous.name, owner, fix, removal(element, trial));
}
