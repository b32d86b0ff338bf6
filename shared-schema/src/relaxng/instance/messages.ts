// Patterns as the messages about children show them, and the mistakes that only RELAX NG has.
import { replacing, type Span } from '@xylem/parser/diagnostics';
import type { Scope } from '@xylem/parser/syntax';
import type { Options } from '../../content/fillings';
import { removingElement } from '../../fixes';
import { declaredAt, invalid, type ValidityProblem } from '../../problems';
import type { ElementEvent, ElementInfo } from '../../schema';
import { tagIn, tagOf } from '../../wording';
import { describeElements } from '../describe';
import { describeWildcard } from '../patterns/name-class';
import type { Pattern } from '../patterns/pattern';
import type { Gap } from './recovery';

export function alternatives(leaves: readonly Pattern[], scope: Scope): string[] {
  const names = leaves.flatMap(({ nameClass }) => [
    ...nameClass.names.map((name) => tagIn(name, scope)),
    ...nameClass.wildcards.map((each) => describeWildcard(each, 'element')),
  ]);
  return [...new Set(names)];
}

export const optionsIn = (gap: Gap, scope: Scope): Options[] =>
  gap.map((leaves) => ({ shown: alternatives(leaves, scope), elements: describeElements(leaves) }));

/** Where `unexpectedText` does not fit: RELAX NG allows white space in an empty element, and text in only some places. */
export function textOutOfPlace(at: Span, parent: ElementEvent, owner: ElementInfo | undefined): ValidityProblem {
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
