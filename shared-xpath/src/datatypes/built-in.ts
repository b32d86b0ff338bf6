// The built-in simple types.
import { isName, isNCName, isNmtoken, XSD_NAMESPACE } from '@xylem/parser/syntax';
import { isInteger } from './decimal';
import type { Facet } from './facets';
import { PRIMITIVES } from './primitives';
import { SimpleType } from './simple-type';

const types = new Map<string, SimpleType>();

/** By local name. */
export const BUILT_IN_TYPES: ReadonlyMap<string, SimpleType> = types;

export function builtIn(localName: string): SimpleType {
  const type = types.get(localName);
  if (type === undefined) throw new Error(`There is no built-in type ${localName}.`);
  return type;
}

export function restricted(base: SimpleType | undefined, changes: Partial<SimpleType>): SimpleType {
  const type = Object.assign(new SimpleType(base), changes);
  type.facets = { ...base?.facets, ...changes.facets };
  return type;
}

function define(localName: string, base: SimpleType | undefined, changes: Partial<SimpleType> = {}): SimpleType {
  const type = restricted(base, { ...changes, name: { namespace: XSD_NAMESPACE, localName } });
  types.set(localName, type);
  return type;
}

const facet = (value: bigint | number | string, isFixed = false): Facet => ({ value: String(value), isFixed });

export const ANY_SIMPLE_TYPE = define('anySimpleType', undefined);

export const listOfType = (itemType: SimpleType): SimpleType =>
  restricted(ANY_SIMPLE_TYPE, { variety: 'list', itemType, whiteSpace: 'collapse', isBroken: itemType.isBroken });

export const unionOf = (members: readonly SimpleType[]): SimpleType =>
  restricted(ANY_SIMPLE_TYPE, { variety: 'union', members, isBroken: members.some(({ isBroken }) => isBroken) });

for (const primitive of PRIMITIVES) {
  const { name, isValid, expected } = primitive;
  const whiteSpace = name === 'string' ? 'preserve' : 'collapse';
  define(name, ANY_SIMPLE_TYPE, { variety: 'atomic', primitive, isLexical: isValid, expected, whiteSpace });
}

function isLanguage(text: string): boolean {
  return text.split('-').every((part, i) => (i === 0 ? /^[a-zA-Z]{1,8}$/ : /^[a-zA-Z0-9]{1,8}$/).test(part));
}

const normalizedString = define('normalizedString', builtIn('string'), { whiteSpace: 'replace' });
const token = define('token', normalizedString, { whiteSpace: 'collapse' });
define('language', token, { isLexical: isLanguage, expected: 'a language code such as en or pt-BR' });
define('NMTOKEN', token, { isLexical: isNmtoken, expected: 'one word of letters, digits and . - _ :' });
const name = define('Name', token, {
  isLexical: isName,
  expected: 'a name that starts with a letter or _ and has no spaces',
});
const ncName = define('NCName', name, {
  isLexical: isNCName,
  expected: 'a name that starts with a letter or _ and has no spaces or colons',
});
define('ID', ncName, { identity: 'id' });
define('IDREF', ncName, { identity: 'idref' });
define('ENTITY', ncName, { identity: 'entity' });

for (const [list, item] of Object.entries({ NMTOKENS: 'NMTOKEN', IDREFS: 'IDREF', ENTITIES: 'ENTITY' })) {
  define(list, listOfType(builtIn(item)), { facets: { minLength: facet(1) } });
}

const integer = define('integer', builtIn('decimal'), {
  isLexical: isInteger,
  expected: 'a whole number',
  facets: { fractionDigits: facet(0, true) },
});
const nonPositive = define('nonPositiveInteger', integer, { facets: { maxInclusive: facet(0) } });
define('negativeInteger', nonPositive, { facets: { maxInclusive: facet(-1) } });
const nonNegative = define('nonNegativeInteger', integer, { facets: { minInclusive: facet(0) } });
define('positiveInteger', nonNegative, { facets: { minInclusive: facet(1) } });

let [signed, unsigned] = [integer, nonNegative];
for (const [size, bits] of Object.entries({ Long: 64n, Int: 32n, Short: 16n, Byte: 8n })) {
  const half = 2n ** (bits - 1n);
  signed = define(size.toLowerCase(), signed, {
    facets: { minInclusive: facet(-half), maxInclusive: facet(half - 1n) },
  });
  unsigned = define(`unsigned${size}`, unsigned, { facets: { maxInclusive: facet(2n * half - 1n) } });
}
