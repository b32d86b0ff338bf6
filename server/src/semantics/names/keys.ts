// What names an element, by the habits of common vocabularies. Names are local and compared in lower case.
import { localNameOf } from '@xylem/parser/syntax';
import { wordsOf, wordsOfAll } from '@xylem/parser/vocabularies';

const ranked = (...lists: string[][]): ReadonlyMap<string, number> => new Map(lists.flat().map((name, i) => [name, i]));

const OWN_NAMES = [...wordsOf('name key id'), ...wordsOfAll(({ keys }) => keys?.names)];
const KEY_ATTRIBUTES = ranked(
  OWN_NAMES,
  ['ref'],
  wordsOfAll(({ keys }) => keys?.descriptions),
  wordsOf('label title path type class href src'),
);
const NAMING_CHILDREN = ranked(
  wordsOfAll(({ keys }) => keys?.namingChildren),
  wordsOf('id name key title head label'),
  wordsOfAll(({ keys }) => keys?.headingChildren),
);

/** Lower is better, and Infinity is no key at all. */
export const attributeRank = (name: string): number => KEY_ATTRIBUTES.get(localNameOf(name).toLowerCase()) ?? Infinity;

export const childRank = (name: string): number => NAMING_CHILDREN.get(localNameOf(name).toLowerCase()) ?? Infinity;

/** Up to this rank an attribute gives the element a name of its own, and does not merely describe it. */
export const OWN_NAME = OWN_NAMES.length - 1;
/** Up to this rank a child gives its parent a name, and not a heading. */
export const OWN_NAME_IN_CHILD = childRank('key');
