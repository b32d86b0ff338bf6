// The mistakes in the order and number of children.
import { type Fix, listOf, sure } from '@xylem/parser/diagnostics';
import type { ExpandedName, Scope } from '@xylem/parser/syntax';
import type { Documented, Node } from '@xylem/xpath/datatypes';
import {
  insertingChildren,
  movingAfter,
  removingElement,
  renamingElement,
  swappingWithPrevious,
  wrappingElements,
} from '../fixes';
import { declaredAt, inOtherNamespace, invalid, type ValidityProblem } from '../problems';
import type { ElementEvent, ElementInfo, Name } from '../schema';
import { tagIn, tagOf } from '../wording';
import type { Leaf, Move } from './model';
import { fills, type Gap, LONGEST_GAP } from './recovery';
import { Outcome, type Trial } from './trial';
import type { MissingWrapper } from './wrapper';

/** The declaration of the parent, to link to. */
export type Owner = (Documented & { readonly name: ExpandedName }) | undefined;

const parentOf = ({ parent }: ElementEvent): string => (parent ? tagOf(parent.name) : 'the document');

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

function describeGap<D>(gap: Gap<D>, scope: Scope): string {
  const counts = new Map<string, number>();
  for (const moves of gap) {
    const names = alternatives(moves, scope);
    const text =
      names.length > 1 ? `one of ${listOf(names, 'or')}` : (names.at(0) ?? 'an element that the schema does not offer');
    counts.set(text, (counts.get(text) ?? 0) + 1);
  }
  return listOf(
    [...counts].map(([text, count]) =>
      count === 1 ? text : `${gap.length < LONGEST_GAP ? count : 'more'} of ${text}`,
    ),
    'and',
  );
}

/** The elements of a gap, if it leaves no choice. */
function onlyFilling<D>(gap: Gap<D>): ElementInfo[] {
  const choices = gap.map((moves) => moves.flatMap(({ node }) => node.leaf?.elements ?? []));
  return choices.every(({ length }) => length === 1) ? choices.flat() : [];
}

export function misspeltChild<D>(
  element: ElementEvent,
  intended: ElementInfo,
  moves: readonly Move<D>[],
): ValidityProblem {
  const rivals = moves.flatMap(({ node }) => node.leaf?.elements ?? []);
  const message =
    intended.name.localName === element.name.localName
      ? inOtherNamespace(element.name, intended.name.namespace)
      : `${tagOf(element.name)} is not allowed in ${parentOf(element)}. Did you mean ${tagIn(intended.name, element.scope)}?`;
  return declaredAt(
    invalid('unexpected-element', element, message, renamingElement(element, intended.name, rivals)),
    intended,
  );
}

export function unwrappedChild<D>(element: ElementEvent, missing: MissingWrapper<D>): ValidityProblem {
  const { wrappers, companions, mayBeAdded } = missing;
  const names = listOf(
    wrappers.map(({ name }) => tagIn(name, element.scope)),
    'or',
  );
  const what = companions === 0 ? 'it' : `it and the ${companions === 1 ? 'element' : 'elements'} after it`;
  const message = `${tagOf(element.name)} is not allowed directly in ${parentOf(element)}. Put ${what} inside ${names}.`;
  const fixes = mayBeAdded ? wrappers.map(({ name }) => wrappingElements(element, companions, name)) : [];
  return declaredAt(invalid('unexpected-element', element, message, ...fixes), wrappers[0]);
}

export function unexpectedChild<D>(
  element: ElementEvent,
  owner: Owner,
  moves: readonly Move<D>[],
  trial: Trial<D>,
): ValidityProblem {
  const expected = alternatives(moves, element.scope);
  const remedy = expected.length === 0 ? 'Remove it.' : `Expected ${listOf(expected, 'or')}.`;
  const message = `${tagOf(element.name)} is not allowed here in ${parentOf(element)}. ${remedy}`;
  return declaredAt(invalid('unexpected-element', element, message, removal(element, trial)), owner);
}

/** For a child that the model does not have, in the place of one that it needs. To remove it would leave a gap. */
export function substituteChild<D>(
  element: ElementEvent,
  owner: Owner,
  needed: readonly Move<D>[],
  trial: Trial<D>,
): ValidityProblem {
  const found = unexpectedChild(element, owner, needed, trial);
  const choices = needed.flatMap(({ node }) => node.leaf?.elements ?? []);
  const renamings =
    choices.length > MOST_RENAMINGS ? [] : choices.map(({ name }) => renamingElement(element, name, []));
  const fixes = renamings.flatMap((fix) => (fix ? sure(fix, false) : []));
  return fixes.length > 0 ? { ...found, fixes } : found;
}

const MOST_RENAMINGS = 5;

export function earlyChild<D>(element: ElementEvent, last: Name, owner: Owner, trial: Trial<D>): ValidityProblem {
  const message = `${tagOf(element.name)} must come after ${tagOf(last)} in ${parentOf(element)}.`;
  const fix = tried(movingAfter(element, last), trial.movingAfter(last));
  return declaredAt(invalid('misplaced-element', element, message, fix), owner);
}

export function missingBefore<D>(element: ElementEvent, gap: Gap<D>, trial: Trial<D>, owner: Owner): ValidityProblem {
  const { following } = trial;
  const late = following.names.findLast((name) => fills(gap, name));
  if (late !== undefined && gap.every((moves) => following.names.some((name) => fills([moves], name))))
    return earlyChild(element, late, owner, trial);
  const message = `${parentOf(element)} needs ${describeGap(gap, element.scope)} before ${tagOf(element.name)}.`;
  const fix = element.parent && insertingChildren(element.parent, onlyFilling(gap), element);
  return declaredAt(invalid('missing-element', element, message, fix), owner);
}

export function missingAtEnd<D>(element: ElementEvent, gap: Gap<D>, owner: Owner): ValidityProblem {
  const message =
    gap.length === 0
      ? `${tagOf(element.name)} can never be complete, because its schema asks for a choice among nothing.`
      : `${tagOf(element.name)} is incomplete. Add ${describeGap(gap, element.scope)}.`;
  return declaredAt(invalid('missing-element', element, message, insertingChildren(element, onlyFilling(gap))), owner);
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
  const [tag, other, parent] = [tagOf(element.name), tagOf(previous.name), parentOf(element)];
  const around = new Set(previous.node.path);
  const shared = node.path.findLast((each) => around.has(each));
  const surplus = (message: string): ValidityProblem =>
    declaredAt(invalid('unexpected-element', element, message, removingElement(element)), owner);
  if (previous.name.key === element.name.key || shared?.compositor === 'all') {
    const times = node.max === 1 ? 'once' : `${node.max} times`;
    const limit = node.max === Infinity ? 'no more' : `only ${times}`;
    return surplus(`${tag} may appear ${limit} here in ${parent}. Remove this one.`);
  }
  // Open content shares no group with the rest.
  if (shared !== undefined && shared.compositor !== 'sequence')
    return surplus(`${parent} takes ${other} or ${tag} here, not both. Remove one.`);
  if (node.id > previous.node.id) return unexpectedChild(element, owner, moves, trial);
  const message = `${tag} cannot come after ${other} in ${parent}. Move it up, or remove it.`;
  const fix = tried(swappingWithPrevious(element), trial.swappingWithPrevious());
  return declaredAt(invalid('misplaced-element', element, message, fix, removal(element, trial)), owner);
}
