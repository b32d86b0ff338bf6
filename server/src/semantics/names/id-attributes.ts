// Which attributes give ids and which use them: by the DTD where there is one, and by convention otherwise.
import type { Dtd } from '@xylem/parser/dtd';
import { localNameOf, skipNmtoken } from '@xylem/parser/syntax';
import { wordsOf, wordsOfAll } from '@xylem/parser/vocabularies';
import { isColorAttribute } from '../dialects';
import type { ScannedAttribute } from '../search/sieve';
import { wordsIn } from '../words';
import type { Occurrence } from './named';

export interface IdOccurrence extends Occurrence {
  readonly id: string;
}

/** `declaration` gives an id; `names` holds bare ids; `address` holds `#id`; in `other`, `#id` may still occur. */
export type IdRole = 'declaration' | 'names' | 'address' | 'other';

const ID_NAMES = new Set([...wordsOf('id ID Id'), ...wordsOfAll(({ ids }) => ids)]);
/** Each is `attribute`, or `element/attribute` where it holds anything at all on other elements. */
const REFERENCE_NAMES = new Set([
  ...wordsOf('idref idrefs IDREF IDREFS refid ref refs'),
  ...wordsOfAll(({ references }) => references),
]);
/** On these, `ref` names a declaration of a schema. */
const SCHEMA_COMPONENTS = new Set(['element', 'attribute', 'group', 'attributeGroup']);
const REFERENCE_ELEMENTS = new Set(wordsOfAll(({ referenceElements }) => referenceElements));

export function roleOf(dtd: Dtd | undefined, elementName: string, attributeName: string): IdRole {
  const type = dtd?.attributes.get(elementName)?.get(attributeName)?.type;
  if (type === 'IDREF' || type === 'IDREFS') return 'names';
  if (type === 'ID' || ID_NAMES.has(attributeName)) return 'declaration';
  const [element, name] = [localNameOf(elementName), localNameOf(attributeName)];
  if (name === 'ref' && SCHEMA_COMPONENTS.has(element)) return 'other';
  if (name === 'href') return 'address';
  const isReference = REFERENCE_NAMES.has(name) || /.(?:Refs?|-refs?)$/.test(name);
  return isReference || REFERENCE_NAMES.has(`${element}/${name}`) ? 'names' : 'other';
}

function occurrence(text: string, start: number, end: number, base: number, isDeclaration = false): IdOccurrence {
  return { start: base + start, end: base + end, id: text.slice(start, end), isDeclaration };
}

export function* idsInAttribute(
  dtd: Dtd | undefined,
  elementName: string,
  { name, rawValue, valueStart }: ScannedAttribute,
): Generator<IdOccurrence> {
  const role = roleOf(dtd, elementName, name);
  if (role === 'declaration') {
    const [first, second] = wordsIn(rawValue);
    if (first && !second) yield occurrence(rawValue, first.start, first.end, valueStart, true);
    return;
  }
  const android = /^@\+?id\//.exec(rawValue);
  if (android) {
    yield occurrence(rawValue, android[0].length, rawValue.length, valueStart, localNameOf(name) === 'id');
    return;
  }
  if (rawValue.includes('url(')) {
    yield* idsInUrls(rawValue, valueStart);
    return;
  }
  const words = role === 'names' || rawValue.includes('#') ? [...wordsIn(rawValue)] : [];
  // In a sentence, `#1` is a number.
  const isPointers = words.every(({ text }) => text.startsWith('#')) && !isColorAttribute(name);
  for (const { text, start, end } of words) {
    if (isPointers) yield* pointedTo(text, valueStart + start);
    else if (role === 'names') yield occurrence(rawValue, start, end, valueStart);
  }
}

/** `#id`, or DITA's `#topic/element`. */
function* pointedTo(pointer: string, base: number): Generator<IdOccurrence> {
  for (let start = 1, end = 0; end < pointer.length; start = end + 1) {
    end = skipNmtoken(pointer, start);
    if (end === start || (end < pointer.length && pointer[end] !== '/')) return;
    yield occurrence(pointer, start, end, base);
  }
}

function* idsInUrls(text: string, base: number): Generator<IdOccurrence> {
  for (const { index, 0: opener } of text.matchAll(/url\(\s{0,20}(?:["']|&quot;|&apos;)?#/g)) {
    const start = index + opener.length;
    const end = skipNmtoken(text, start);
    if (end > start) yield occurrence(text, start, end, base);
  }
}

/** The ids that the text of an element uses: in a style sheet, in an address, or as the whole of it. */
export function* idsInText(elementName: string, text: string, base: number): Generator<IdOccurrence> {
  const name = localNameOf(elementName);
  const [first, second] = wordsIn(text);
  if (name === 'style')
    yield* [...idsInUrls(text, base), ...idsInSelectors(text, base)].sort((a, b) => a.start - b.start);
  else if (first === undefined || second !== undefined) return;
  else if (REFERENCE_ELEMENTS.has(name)) yield occurrence(text, first.start, first.end, base);
  else if (first.text.startsWith('#') && /(?:ur[il]|href|ref)$/i.test(name))
    yield* pointedTo(first.text, base + first.start);
}

function* idsInSelectors(css: string, base: number): Generator<IdOccurrence> {
  for (const { index, 0: rule } of css.matchAll(/[^{};]+[{};]?/g)) {
    if (!rule.endsWith('{')) continue;
    for (const found of rule.matchAll(/#[-\w\u0080-\uffff]+/g))
      yield occurrence(rule, found.index + 1, found.index + found[0].length, base + index);
  }
}
