// What names an element, by the habits of common vocabularies. Names are local and compared in lower case.
import { localNameOf } from '@xylem/parser/syntax';

const ranked = (names: string): ReadonlyMap<string, number> => new Map(names.split(' ').map((name, i) => [name, i]));

const KEY_ATTRIBUTES = ranked(
  'name key id include update ref match about label title path property targettype type class href src',
);
const NAMING_CHILDREN = ranked('artifactid id name key title head label servlet-name filter-name param-name');

/** Lower is better, and Infinity is no key at all. */
export const attributeRank = (name: string): number => KEY_ATTRIBUTES.get(localNameOf(name).toLowerCase()) ?? Infinity;

export const childRank = (name: string): number => NAMING_CHILDREN.get(localNameOf(name).toLowerCase()) ?? Infinity;

/** Up to this rank an attribute gives the element a name of its own, and does not merely describe it. */
export const OWN_NAME = attributeRank('update');
/** Up to this rank a child gives its parent a name, and not a heading. */
export const OWN_NAME_IN_CHILD = childRank('key');
