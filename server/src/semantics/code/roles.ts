// What the attributes of XSLT 1.0 to 3.0 and of Schematron hold. A key is `element/attribute`, or an attribute of any element.
import type { NameKind, Syntax } from './model';

export type Role = { readonly syntax: Syntax } | { readonly names: NameKind; readonly declares: boolean };

const rows = (role: Role, keys: string): [string, Role][] => keys.split(/\s+/).map((key) => [key, role]);
const holding = (syntax: Syntax, keys: string): [string, Role][] => rows({ syntax }, keys);
const using = (names: NameKind, keys: string): [string, Role][] => rows({ names, declares: false }, keys);
const declaring = (names: NameKind, keys: string): [string, Role][] => rows({ names, declares: true }, keys);

const XSLT = new Map([
  ...holding(
    'expression',
    `select test use-when key/use number/value for-each-group/group-by for-each-group/group-adjacent map-entry/key
     accumulator/initial-value merge-source/for-each-item merge-source/for-each-source evaluate/xpath
     evaluate/context-item evaluate/namespace-context evaluate/with-params`,
  ),
  ...holding('pattern', 'match number/count number/from group-starting-with group-ending-with'),
  ...holding('type', 'as'),
  ...holding(
    'template',
    `element/name attribute/name processing-instruction/name namespace/name element/namespace attribute/namespace
     separator regex flags collation lang order case-order data-type stable number/format letter-value ordinal
     start-at number/grouping-separator grouping-size terminate error-code source-document/href evaluate/base-uri
     evaluate/schema-aware`,
  ),
  ...declaring('template', 'template/name'),
  ...using('template', 'call-template/name'),
  ...declaring('function', 'function/name'),
  ...declaring('mode', 'mode/name template/mode'),
  ...using('mode', 'apply-templates/mode default-mode'),
  ...declaring('key', 'key/name'),
  ...declaring('attribute-set', 'attribute-set/name'),
  ...using('attribute-set', 'use-attribute-sets'),
  ...declaring('accumulator', 'accumulator/name'),
  ...using('accumulator', 'use-accumulators'),
  ...declaring('decimal-format', 'decimal-format/name'),
  ...declaring('character-map', 'character-map/name'),
  ...using('character-map', 'use-character-maps'),
  ...declaring('output', 'output/name'),
  ...using('output', 'result-document/format'),
]);

const SCHEMATRON = new Map([
  ...holding('expression', 'test select path subject documents visit-each from when let/value param/value key/use'),
  ...holding('pattern', 'context match'),
  ...holding('type', 'let/as'),
]);

export const VALUE_TEMPLATE: Role = { syntax: 'template' };

export function xsltRole(element: string, attribute: string, value: string): Role | undefined {
  // A shadow attribute, such as `_select`, is worked out before the stylesheet is compiled.
  if (attribute.startsWith('_')) return VALUE_TEMPLATE;
  const role = XSLT.get(`${element}/${attribute}`) ?? XSLT.get(attribute);
  if (element !== 'result-document') return role;
  return attribute === 'use-when' || (role !== undefined && !value.includes('{')) ? role : VALUE_TEMPLATE;
}

export const schematronRole = (element: string, attribute: string): Role | undefined =>
  SCHEMATRON.get(`${element}/${attribute}`) ?? SCHEMATRON.get(attribute);

/** For an element of some processor, whose attributes can only be guessed from their names. */
export const extensionRole = (attribute: string): Role =>
  (['select', 'test', 'match', 'use-when'].includes(attribute) ? XSLT.get(attribute) : undefined) ?? VALUE_TEMPLATE;

/** The functions that take a name as a string, with the position of that argument. */
export const NAMING_ARGUMENTS = new Map<string, readonly [position: number, kind: NameKind]>([
  ['key', [0, 'key']],
  ['accumulator-before', [0, 'accumulator']],
  ['accumulator-after', [0, 'accumulator']],
  ['function-available', [0, 'function']],
  ['format-number', [2, 'decimal-format']],
]);
