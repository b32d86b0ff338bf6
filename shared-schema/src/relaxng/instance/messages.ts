// The mistakes in the order and number of children, in the words that they have for the other schema languages.
import { listOf, replacing, type Span, sure } from '@xylem/parser/diagnostics';
import type { Scope } from '@xylem/parser/syntax';
import {
  insertingChildren,
  movingAfter,
  removingElement,
  renamingElement,
  swappingWithPrevious,
  wrappingElements,
} from '../../fixes';
import { declaredAt, inOtherNamespace, invalid, type ValidityProblem } from '../../problems';
import type { ElementEvent, ElementInfo, Name } from '../../schema';
import { tagIn, tagOf } from '../../wording';
import { describeElements } from '../describe';
import { LONGEST_GAP } from '../limits';
import { describeWildcard } from '../patterns/name-class';
import type { Pattern } from '../patterns/pattern';
import type { Gap } from './recovery';

type Owner = ElementInfo | undefined;

const parentOf = ({ parent }: ElementEvent): string => (parent ? tagOf(parent.name) : 'the document');

function alternatives(leaves: readonly Pattern[], scope: Scope): string[] {
  const names = leaves.flatMap(({ nameClass }) => [
    ...nameClass.names.map((name) => tagIn(name, scope)),
    ...nameClass.wildcards.map((each) => describeWildcard(each, 'element')),
  ]);
  return [...new Set(names)];
}

function describeGap(gap: Gap, scope: Scope): string {
  const counts = new Map<string, number>();
  for (const leaves of gap) {
    const names = alternatives(leaves, scope);
    const text = names.length > 1 ? `one of ${listOf(names, 'or')}` : (names.at(0) ?? 'an element');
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
function onlyFilling(gap: Gap): ElementInfo[] {
  const choices = gap.map(describeElements);
  return choices.every(({ length }) => length === 1) ? choices.flat() : [];
}

export function unexpectedHere(element: ElementEvent, owner: Owner, leaves: readonly Pattern[]): ValidityProblem {
  const expected = alternatives(leaves, element.scope);
  const remedy = expected.length === 0 ? 'Remove it.' : `Expected ${listOf(expected, 'or')}.`;
  const message = `${tagOf(element.name)} is not allowed here in ${parentOf(element)}. ${remedy}`;
  return declaredAt(invalid('unexpected-element', element, message, removingElement(element)), owner);
}

export function unwrapped(element: ElementEvent, leaves: readonly Pattern[], companions: number): ValidityProblem {
  const wrappers = describeElements(leaves);
  const what = companions === 0 ? 'it' : `it and the ${companions === 1 ? 'element' : 'elements'} after it`;
  const message = `${tagOf(element.name)} is not allowed directly in ${parentOf(element)}. Put ${what} inside ${listOf(alternatives(leaves, element.scope), 'or')}.`;
  return declaredAt(
    invalid(
      'unexpected-element',
      element,
      message,
      ...wrappers.map(({ name }) => wrappingElements(element, companions, name)),
    ),
    wrappers[0],
  );
}

/** `rivals` are all that may stand there. */
export function misspeltChild(
  element: ElementEvent,
  intended: ElementInfo,
  rivals: readonly Pattern[],
): ValidityProblem {
  const message =
    intended.name.localName === element.name.localName
      ? inOtherNamespace(element.name, intended.name.namespace)
      : `${tagOf(element.name)} is not allowed in ${parentOf(element)}. Did you mean ${tagIn(intended.name, element.scope)}?`;
  const fix = renamingElement(element, intended.name, describeElements(rivals));
  return declaredAt(invalid('unexpected-element', element, message, fix), intended);
}

/** A move loses nothing, so it is sure if it `mends` the order of all the siblings. */
export function earlyChild(element: ElementEvent, last: Name, mends: boolean, owner: Owner): ValidityProblem {
  const message = `${tagOf(element.name)} must come after ${tagOf(last)} in ${parentOf(element)}.`;
  const fix = movingAfter(element, last);
  return declaredAt(invalid('misplaced-element', element, message, fix && sure(fix, mends)), owner);
}

export function missingBefore(element: ElementEvent, gap: Gap, owner: Owner): ValidityProblem {
  const message = `${parentOf(element)} needs ${describeGap(gap, element.scope)} before ${tagOf(element.name)}.`;
  const fix = element.parent && insertingChildren(element.parent, onlyFilling(gap), element);
  return declaredAt(invalid('missing-element', element, message, fix), owner);
}

export function missingAtEnd(element: ElementEvent, gap: Gap, owner: Owner): ValidityProblem {
  const message =
    gap.length === 0
      ? `${tagOf(element.name)} can never be complete, because its schema allows no content at all.`
      : `${tagOf(element.name)} is incomplete. Add ${describeGap(gap, element.scope)}.`;
  return declaredAt(invalid('missing-element', element, message, insertingChildren(element, onlyFilling(gap))), owner);
}

/** For a child that would fit in place of the one before it. `fitsBefore` says whether both fit in the other order. */
export function rivalChild(
  element: ElementEvent,
  previous: Name,
  fitsBefore: boolean,
  mends: boolean,
  owner: Owner,
): ValidityProblem {
  const [tag, other, parent] = [tagOf(element.name), tagOf(previous), parentOf(element)];
  const removal = removingElement(element);
  if (previous.key !== element.name.key && fitsBefore) {
    const message = `${tag} cannot come after ${other} in ${parent}. Move it up, or remove it.`;
    const swap = swappingWithPrevious(element);
    return declaredAt(invalid('misplaced-element', element, message, swap && sure(swap, mends), removal), owner);
  }
  const message =
    previous.key === element.name.key
      ? `${tag} may appear no more here in ${parent}. Remove this one.`
      : `${parent} takes ${other} or ${tag} here, not both. Remove one.`;
  return declaredAt(invalid('unexpected-element', element, message, removal), owner);
}

/** Where `unexpectedText` does not fit: RELAX NG allows white space in an empty element, and text in only some places. */
export function textOutOfPlace(at: Span, parent: ElementEvent, owner: Owner): ValidityProblem {
  const message =
    owner?.content === 'empty'
      ? `${tagOf(parent.name)} must be empty. Remove this.`
      : `Text is not allowed at this place in ${tagOf(parent.name)}. Move it, or remove it.`;
  return declaredAt(invalid('unexpected-text', at, message, replacing('Remove the text', at, '')), owner);
}

/** For an element whose content is `notAllowed`. */
export function forbiddenChild(element: ElementEvent, leaves: readonly Pattern[]): ValidityProblem {
  const message = `${tagOf(element.name)} can never be valid here, because its schema allows no content at all. Remove it.`;
  return declaredAt(
    invalid('unexpected-element', element, message, removingElement(element)),
    describeElements(leaves).at(0),
  );
}
