// The words for a mistake among children, which are the same in every schema language.
import { type Fix, listOf } from '@xylem/parser/diagnostics';
import type { ExpandedName } from '@xylem/parser/syntax';
import type { Documented } from '@xylem/xpath/datatypes';
import { removingElement, renamingElement, wrappingElements } from '../fixes';
import { declaredAt, inOtherNamespace, invalid, type ValidityProblem } from '../problems';
import type { ElementEvent, ElementInfo, Name } from '../schema';
import { tagIn, tagOf } from '../wording';
import { LONGEST_GAP } from './debts';
import { fillings, type Options, type Prospects, withBranches } from './fillings';

/** The declaration of the parent, to link to. */
export type Owner = (Documented & { readonly name: ExpandedName }) | undefined;

const parentOf = ({ parent }: ElementEvent): string => (parent ? tagOf(parent.name) : 'the document');

function describeGap(gap: readonly Options[]): string {
  const counts = new Map<string, number>();
  for (const { shown } of gap) {
    const text =
      shown.length > 1 ? `one of ${listOf(shown, 'or')}` : (shown.at(0) ?? 'an element that the schema does not offer');
    counts.set(text, (counts.get(text) ?? 0) + 1);
  }
  return listOf(
    [...counts].map(([text, count]) =>
      count === 1 ? text : `${gap.length < LONGEST_GAP ? count : 'more'} of ${text}`,
    ),
    'and',
  );
}

/** `rivals` are all that may stand there. */
export function misspelt(
  element: ElementEvent,
  intended: ElementInfo,
  rivals: readonly ElementInfo[],
): ValidityProblem {
  const message =
    intended.name.localName === element.name.localName
      ? inOtherNamespace(element.name, intended.name.namespace)
      : `${tagOf(element.name)} is not allowed in ${parentOf(element)}. Did you mean ${tagIn(intended.name, element.scope)}?`;
  const fix = renamingElement(element, intended.name, rivals);
  return declaredAt(invalid('unexpected-element', element, message, fix), intended);
}

/** `companions` counts the siblings after it that belong in the same wrapper. */
export function outsideWrapper(
  element: ElementEvent,
  wrappers: readonly ElementInfo[],
  companions: number,
  mayBeAdded: boolean,
): ValidityProblem {
  const names = listOf(
    wrappers.map(({ name }) => tagIn(name, element.scope)),
    'or',
  );
  const what = companions === 0 ? 'it' : `it and the ${companions === 1 ? 'element' : 'elements'} after it`;
  const message = `${tagOf(element.name)} is not allowed directly in ${parentOf(element)}. Put ${what} inside ${names}.`;
  const fixes = mayBeAdded ? wrappers.map(({ name }) => wrappingElements(element, companions, name)) : [];
  return declaredAt(invalid('unexpected-element', element, message, ...fixes), wrappers[0]);
}

export function notAllowedHere(
  element: ElementEvent,
  expected: readonly string[],
  owner: Owner,
  fix: Fix | undefined,
): ValidityProblem {
  const remedy = expected.length === 0 ? 'Remove it.' : `Expected ${listOf(expected, 'or')}.`;
  const message = `${tagOf(element.name)} is not allowed here in ${parentOf(element)}. ${remedy}`;
  return declaredAt(invalid('unexpected-element', element, message, fix), owner);
}

export function tooEarly(element: ElementEvent, last: Name, owner: Owner, fix: Fix | undefined): ValidityProblem {
  const message = `${tagOf(element.name)} must come after ${tagOf(last)} in ${parentOf(element)}.`;
  return declaredAt(invalid('misplaced-element', element, message, fix), owner);
}

export function tooLate(
  element: ElementEvent,
  previous: Name,
  owner: Owner,
  ...fixes: (Fix | undefined)[]
): ValidityProblem {
  const message = `${tagOf(element.name)} cannot come after ${tagOf(previous)} in ${parentOf(element)}. Move it up, or remove it.`;
  return declaredAt(invalid('misplaced-element', element, message, ...fixes), owner);
}

const surplus = (element: ElementEvent, owner: Owner, message: string): ValidityProblem =>
  declaredAt(invalid('unexpected-element', element, message, removingElement(element)), owner);

export function tooOften(element: ElementEvent, owner: Owner, most = Infinity): ValidityProblem {
  const limit = most === Infinity ? 'no more' : `only ${most === 1 ? 'once' : `${most} times`}`;
  return surplus(
    element,
    owner,
    `${tagOf(element.name)} may appear ${limit} here in ${parentOf(element)}. Remove this one.`,
  );
}

export const notBoth = (element: ElementEvent, previous: Name, owner: Owner): ValidityProblem =>
  surplus(
    element,
    owner,
    `${parentOf(element)} takes ${tagOf(previous)} or ${tagOf(element.name)} here, not both. Remove one.`,
  );

export function gapBefore(
  element: ElementEvent,
  shortest: readonly Options[],
  owner: Owner,
  prospects: Prospects,
): ValidityProblem {
  const gap = withBranches(shortest, prospects);
  const message = `${parentOf(element)} needs ${describeGap(gap)} before ${tagOf(element.name)}.`;
  const fixes = element.parent ? fillings(element.parent, gap, prospects, element) : [];
  return declaredAt(invalid('missing-element', element, message, ...fixes), owner);
}

export function gapAtEnd(
  element: ElementEvent,
  shortest: readonly Options[],
  owner: Owner,
  prospects: Prospects,
): ValidityProblem {
  const gap = withBranches(shortest, prospects);
  const message =
    gap.length === 0
      ? `${tagOf(element.name)} can never be complete, because its schema asks for a choice among nothing.`
      : `${tagOf(element.name)} is incomplete. Add ${describeGap(gap)}.`;
  return declaredAt(invalid('missing-element', element, message, ...fillings(element, gap, prospects)), owner);
}
