// The validity errors that all schema languages share.
import {
  excerpt,
  type Fix,
  listOf,
  problem,
  type Problem,
  quoted,
  relatedTo,
  replacing,
  span,
  type Span,
  sure,
} from '@xylem/parser/diagnostics';
import { afterLastWord, beforeNextWord, type ExpandedName, sameName, type SyntaxTree } from '@xylem/parser/syntax';
import type { Documented, Expectation } from '@xylem/xpath/datatypes';
import { insertingAttributes } from './additions';
import { removingAttribute, removingElement, renamingAttribute, renamingElement } from './fixes';
import type { AttributeEvent, AttributeInfo, ElementEvent, ElementInfo, Name } from './schema';
import { closestTo, closestValue, similarTo } from './similar';
import { repairOfValue } from './value-fixes';
import { attributeIn, attributeInFull, describeNamespace, tagIn, tagOf } from './wording';

export const VALIDITY_CODES = [
  'duplicate-id',
  'duplicate-key',
  'failed-assertion',
  'invalid-nil',
  'invalid-type',
  'invalid-value',
  'misplaced-element',
  'missing-attribute',
  'missing-element',
  'missing-key',
  'undeclared-element',
  'unexpected-element',
  'unexpected-text',
  'unknown-attribute',
  'unresolved-reference',
] as const;

export type ValidityCode = (typeof VALIDITY_CODES)[number];
export type ValidityProblem = Problem<ValidityCode>;

export function invalid(code: ValidityCode, at: Span, message: string, ...fixes: (Fix | undefined)[]): ValidityProblem {
  return problem(code, at, message, ...fixes.filter((fix) => fix !== undefined));
}

/** Adds a link to a declaration. */
export function declaredAt<P extends Problem>(
  found: P,
  declared: (Documented & { name?: ExpandedName }) | undefined,
): P {
  const place = declared?.place;
  if (place === undefined) return found;
  const message = declared?.name ? `${excerpt(declared.name.localName)} is declared here.` : 'It is declared here.';
  return {
    ...found,
    related: [...(found.related ?? []), { uri: place.uri, start: place.start, end: place.end, message }],
  };
}

export const inOtherNamespace = (name: Name, expected: string): string =>
  `${tagOf(name)} is in ${describeNamespace(name.namespace)}, but the schema expects it in ${describeNamespace(expected)}.`;

function notDeclared(
  element: ElementEvent,
  candidates: readonly ElementInfo[],
  cause: string,
  remedy: string,
): ValidityProblem {
  const intended = closestTo(element.name, candidates);
  if (intended === undefined) return invalid('undeclared-element', element, `${cause} ${remedy}`);
  const message =
    intended.name.localName === element.name.localName
      ? inOtherNamespace(element.name, intended.name.namespace)
      : `${cause} Did you mean ${tagIn(intended.name, element.scope)}?`;
  return declaredAt(
    invalid('undeclared-element', element, message, renamingElement(element, intended.name, candidates)),
    intended,
  );
}

export function unknownRoot(element: ElementEvent, candidates: readonly ElementInfo[]): ValidityProblem {
  const names = candidates.map(({ name }) => tagIn(name, element.scope));
  const remedy = names.length === 0 ? 'It declares no element for that.' : `Expected ${listOf(names, 'or')}.`;
  return notDeclared(element, candidates, `The schema does not allow ${tagOf(element.name)} as the root.`, remedy);
}

export function undeclaredElement(element: ElementEvent, candidates: readonly ElementInfo[]): ValidityProblem {
  return notDeclared(
    element,
    candidates,
    `${tagOf(element.name)} is not declared in the schema.`,
    'Declare it, or remove it.',
  );
}

/** For a parent that takes no elements at all. */
export function unexpectedChild(element: ElementEvent, parent: ElementInfo | undefined): ValidityProblem {
  const rule = parent?.content === 'empty' ? 'must be empty' : 'takes only text';
  const owner = element.parent ? tagOf(element.parent.name) : 'the document';
  const message = `${tagOf(element.name)} is not allowed in ${owner}, which ${rule}.`;
  return declaredAt(invalid('unexpected-element', element, message, removingElement(element)), parent);
}

/** Leaves out the white space around text, unless that is all. */
export function trimmedSpan(tree: SyntaxTree, { start, end }: Span): Span {
  const last = afterLastWord(tree, end, start);
  return last === start ? span(start, end) : span(beforeNextWord(tree, start), last);
}

const LONGEST_LIST_SEARCHED = 20_000;

/** Where one item stands in a list, or the whole list if that is not plain to see. */
export function itemSpan(tree: SyntaxTree, list: Span, item: string): Span {
  const isShort = list.end - list.start <= LONGEST_LIST_SEARCHED;
  const offset = isShort ? ` ${tree.textOf(list)} `.replace(/\s/g, ' ').indexOf(` ${item} `) : -1;
  return offset < 0 ? list : span(list.start + offset, list.start + offset + item.length);
}

export function unexpectedText(
  tree: SyntaxTree,
  text: Span,
  parent: ElementEvent,
  info: ElementInfo | undefined,
): ValidityProblem {
  const at = trimmedSpan(tree, text);
  const message =
    info?.content === 'empty'
      ? `${tagOf(parent.name)} must be empty, without even white space. Remove this.`
      : `Text is not allowed in ${tagOf(parent.name)}, which takes only elements. Remove it, or move it into one.`;
  const removal = replacing('Remove the text', info?.content === 'empty' ? text : at, '');
  const isBlank = afterLastWord(tree, text.end, text.start) === text.start;
  return declaredAt(invalid('unexpected-text', at, message, sure(removal, isBlank)), info);
}

/** The declared attribute that an unknown one was meant to be. It should then not also be reported as missing. */
export function intendedAttribute<Info extends AttributeInfo>(
  attribute: AttributeEvent,
  present: readonly AttributeEvent[],
  declared: readonly Info[],
): Info | undefined {
  const isAbsent = ({ name }: Info): boolean =>
    !present.some((other) => !other.isDefault && sameName(other.name, name));
  return similarTo(attribute.name, declared).find(isAbsent);
}

export function unknownAttribute(
  element: ElementEvent,
  attribute: AttributeEvent,
  owner: ElementInfo | undefined,
  intended: AttributeInfo | undefined,
): ValidityProblem {
  const cause = `The attribute ${excerpt(attribute.name.qualifiedName)} is not allowed on ${tagOf(element.name)}.`;
  const removal = removingAttribute(element, attribute);
  if (intended === undefined) {
    const names = owner?.attributes.map(({ name }) => attributeIn(name, element.scope)) ?? [];
    const remedy = names.length === 0 ? 'Remove it.' : `It takes ${listOf(names, 'and')}.`;
    return declaredAt(invalid('unknown-attribute', attribute, `${cause} ${remedy}`, removal), owner);
  }
  const message = `${cause} Did you mean ${attributeInFull(intended.name, element.scope)}?`;
  const renaming = renamingAttribute(element, attribute, intended.name, owner?.attributes ?? []);
  const fixes = intended.required ? [renaming] : [renaming, removal];
  return declaredAt(invalid('unknown-attribute', attribute, message, ...fixes), intended);
}

export function missingAttributes(element: ElementEvent, missing: readonly AttributeInfo[]): ValidityProblem {
  const names = listOf(
    missing.map(({ name }) => attributeInFull(name, element.scope)),
    'and',
  );
  const message = `${tagOf(element.name)} needs the ${missing.length === 1 ? 'attribute' : 'attributes'} ${names}.`;
  return declaredAt(invalid('missing-attribute', element, message, insertingAttributes(element, missing)), missing[0]);
}

/** The value of an attribute, with its quotes when it is empty. */
export function valueSpan({ valueStart, valueEnd }: AttributeEvent): Span {
  return valueStart === valueEnd ? span(valueStart - 1, valueEnd + 1) : span(valueStart, valueEnd);
}

export const subjectOf = (element: ElementEvent, attribute?: AttributeEvent): string =>
  attribute ? excerpt(attribute.name.qualifiedName) : tagOf(element.name);

/** What a fix of a value replaces, and with what it may. */
export interface ValuePlace {
  readonly at: Span;
  readonly accepts?: (text: string) => boolean;
}

/** `at` must be the text of the value, unless that is empty. */
export function invalidValue(
  at: Span,
  subject: string,
  value: string,
  { expected, choices = [] }: Expectation,
  declared?: Documented,
  repair: ValuePlace = { at },
): ValidityProblem {
  if (value === '') {
    return declaredAt(
      invalid('invalid-value', at, `The value of ${subject} is empty. Expected ${expected}.`),
      declared,
    );
  }
  const { meant, fixes, isPadded } = repairOfValue(repair.at, value, choices, repair.accepts);
  const remedy = meant === undefined ? `Expected ${expected}.` : `Did you mean ${quoted(meant)}?`;
  const message = isPadded
    ? `The white space around ${quoted(meant ?? value)} counts as a part of the value of ${subject}, and makes it invalid. Remove it.`
    : `${quoted(value)} is not valid for ${subject}. ${remedy}`;
  return declaredAt(invalid('invalid-value', at, message, ...fixes), declared);
}

export function duplicateId(at: Span, value: string, first: Span): ValidityProblem {
  const message = `The ID ${quoted(value)} is already used. Give each element its own.`;
  return relatedTo(invalid('duplicate-id', at, message), first, 'It is first used here.');
}

export function unresolvedId(at: Span, value: string, known: Iterable<string>): ValidityProblem {
  const meant = closestValue(value, known);
  const message = `No element has the ID ${quoted(value)}.${meant === undefined ? '' : ` Did you mean ${quoted(meant)}?`}`;
  // In a list of references, the span holds more than this one.
  const isWhole = meant !== undefined && at.end - at.start === value.length;
  return invalid(
    'unresolved-reference',
    at,
    message,
    isWhole ? replacing(`Change to ${quoted(meant)}`, at, meant) : undefined,
  );
}
