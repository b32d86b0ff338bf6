// What each attribute type asks of a value by itself.
import type { AttributeDefinition } from '@xylem/parser/dtd';
import { isName, isNCName, isNmtoken } from '@xylem/parser/syntax';
import { type Expectation, oneOf } from '@xylem/xpath/datatypes';

const NAME = 'which starts with a letter or "_" and has no spaces';
const TOKEN = 'letters, digits, ".", "-", "_" or ":"';

/** Explaining an error compares a name with every candidate, so beyond this many no guess is made. */
export const MOST_COMPARED = 1000;

export const comparable = <T>(candidates: readonly T[]): readonly T[] =>
  candidates.length > MOST_COMPARED ? [] : candidates;

const sets = new WeakMap<readonly string[], ReadonlySet<string>>();

function setOf(values: readonly string[]): ReadonlySet<string> {
  let set = sets.get(values);
  if (set === undefined) sets.set(values, (set = new Set(values)));
  return set;
}

/** 3.3.3, for the types other than CDATA. Only U+0020 counts: other white space came from a character reference. */
export const collapsed = (value: string): string =>
  value.includes(' ') ? value.split(' ').filter(Boolean).join(' ') : value;

/**
 * VC: ID, IDREF, Entity Name, Name Token, Notation Attributes and Enumeration, as far as they concern syntax. With
 * namespaces, a name in a value may have no colon. Undefined when the normalised value is right.
 */
export function syntaxExpected(
  { type, values }: AttributeDefinition,
  value: string,
  namespaces: boolean,
): Expectation | undefined {
  const isAllowedName = namespaces ? isNCName : isName;
  const colon = (): string => (namespaces && value.includes(':') ? ' or colons' : '');
  switch (type) {
    case 'CDATA':
      return undefined;
    case 'ID':
    case 'IDREF':
    case 'ENTITY':
      return isAllowedName(value) ? undefined : { expected: `a name, ${NAME}${colon()}` };
    case 'IDREFS':
    case 'ENTITIES':
      return value.split(' ').every(isAllowedName)
        ? undefined
        : { expected: `a list of names, each of ${NAME}${colon()}` };
    case 'NMTOKEN':
      return isNmtoken(value) ? undefined : { expected: `one word of ${TOKEN}` };
    case 'NMTOKENS':
      return value.split(' ').every(isNmtoken) ? undefined : { expected: `words of ${TOKEN}, separated by spaces` };
    case 'NOTATION':
    case 'enumeration':
      if (values.length <= MOST_COMPARED) return values.includes(value) ? undefined : oneOf(values);
      return setOf(values).has(value) ? undefined : { expected: `one of its ${values.length} declared values` };
  }
}
