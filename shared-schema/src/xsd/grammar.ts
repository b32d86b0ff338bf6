// What schema documents may hold: the schema for schemas, as a table.
import type { XsdVersion } from '@xylem/xpath/datatypes';

/** A string is the id of a rule. */
export type Content =
  | string
  | {
      readonly min: number;
      readonly max: number;
      readonly of: 'sequence' | 'choice';
      readonly parts: readonly Content[];
    };

export interface Rule {
  /** Separated by spaces: `name`, `name!` when required, and `name:type` where the name does not give the type. */
  readonly attributes: string;
  /** Without it, the element may hold any text and elements, which are not looked at. */
  readonly content?: Content;
}

const group =
  (of: 'sequence' | 'choice', min: number, max: number) =>
  (...parts: Content[]): Content => ({ min, max, of, parts });
const sequence = group('sequence', 1, 1);
const one = group('choice', 1, 1);
const optional = group('choice', 0, 1);
const many = group('choice', 0, Infinity);
const some = group('choice', 1, Infinity);

const rule = (attributes: string, ...content: Content[]): Rule => ({
  attributes: `id ${attributes}`,
  content: sequence(optional('annotation'), ...content),
});

const OCCURS = 'minOccurs maxOccurs';

/** An id is the name of the element, and after a full stop the variant. */
export function grammarOf(version: XsdVersion): Readonly<Record<string, Rule>> {
  const is11 = version === '1.1';
  const since11 = (...content: Content[]): Content[] => (is11 ? content : []);
  const also = (attributes: string): string => (is11 ? attributes : '');
  const FACETS = many(
    ...['minExclusive', 'minInclusive', 'maxExclusive', 'maxInclusive', 'totalDigits', 'fractionDigits'],
    ...['length', 'minLength', 'maxLength', 'enumeration', 'whiteSpace', 'pattern'],
    ...since11('assertion', 'explicitTimezone'),
  );
  const ATTRIBUTES = sequence(many('attribute.local', 'attributeGroup.ref'), optional('anyAttribute'));
  const ASSERTS = since11(many('assert'));
  const MODEL = sequence(
    ...since11(optional('openContent')),
    optional('group.ref', 'all', 'choice', 'sequence'),
    ATTRIBUTES,
    ...ASSERTS,
  );
  const COMPLEX = one('simpleContent', 'complexContent', MODEL);
  const SIMPLE = one('restriction', 'list', 'union');
  const ELEMENT = sequence(
    optional('simpleType.local', 'complexType.local'),
    ...since11(many('alternative')),
    many('unique', 'key', 'keyref'),
  );
  const LOCAL_ELEMENT = `name ref type default fixed:string nillable block:blockSet form ${also('targetNamespace')}`;
  const NESTED = many('element.local', 'group.ref', 'choice', 'sequence', 'any');
  const REDEFINABLE = ['simpleType', 'complexType', 'group', 'attributeGroup'];
  const PATHS = (is11 ? group('sequence', 0, 1) : sequence)('selector', some('field'));
  const IDENTITY = is11 ? 'name ref' : 'name!';
  const ALL = is11 ? many('element.local', 'any', 'group.all') : many('element.all');
  const WILDCARD = `namespace processContents ${also('notNamespace')}`;
  const XPATH = also('xpathDefaultNamespace');

  return {
    schema: {
      attributes: `id targetNamespace version finalDefault blockDefault:blockSet attributeFormDefault:form elementFormDefault:form ${also('defaultAttributes')} ${XPATH}`,
      content: sequence(
        many('include', 'import', 'redefine', ...since11('override'), 'annotation'),
        ...since11(optional(sequence('defaultOpenContent', many('annotation')))),
        many(sequence(one(...REDEFINABLE, 'element', 'attribute', 'notation'), many('annotation'))),
      ),
    },
    annotation: { attributes: 'id', content: many('appinfo', 'documentation') },
    appinfo: { attributes: 'source' },
    documentation: { attributes: 'source' },
    include: rule('schemaLocation!'),
    import: rule('namespace:anyURI schemaLocation'),
    redefine: { attributes: 'id schemaLocation!', content: many('annotation', ...REDEFINABLE) },
    notation: rule('name! public system'),

    element: rule(
      `name! type substitutionGroup${also(':memberTypes')} default fixed:string nillable abstract final block:blockSet`,
      ELEMENT,
    ),
    'element.local': rule(`${LOCAL_ELEMENT} ${OCCURS}`, ELEMENT),
    'element.all': rule(`${LOCAL_ELEMENT} minOccurs:zeroOrOne maxOccurs:zeroOrOne`, ELEMENT),
    attribute: rule(`name! type default fixed:string ${also('inheritable')}`, optional('simpleType.local')),
    'attribute.local': rule(
      `name ref type use default fixed:string form ${also('targetNamespace inheritable')}`,
      optional('simpleType.local'),
    ),
    attributeGroup: rule('name!', ATTRIBUTES),
    'attributeGroup.ref': rule('ref!'),
    any: rule(`${WILDCARD} ${also('notQName')} ${OCCURS}`),
    anyAttribute: rule(`${WILDCARD} ${also('notQName:notAttribute')}`),

    group: rule('name!', one('all.named', 'choice.named', 'sequence.named')),
    'group.ref': rule(`ref! ${OCCURS}`),
    all: rule(`minOccurs:zeroOrOne maxOccurs:${is11 ? 'zeroOrOne' : 'one'}`, ALL),
    choice: rule(OCCURS, NESTED),
    sequence: rule(OCCURS, NESTED),
    'all.named': rule('', ALL),
    'choice.named': rule('', NESTED),
    'sequence.named': rule('', NESTED),

    complexType: rule(`name! mixed abstract final block:final ${also('defaultAttributesApply')}`, COMPLEX),
    'complexType.local': rule(`mixed ${also('defaultAttributesApply')}`, COMPLEX),
    complexContent: rule('mixed', one('restriction.complex', 'extension.complex')),
    simpleContent: rule('', one('restriction.simple', 'extension.simple')),
    'restriction.complex': rule('base!', MODEL),
    'extension.complex': rule('base!', MODEL),
    'restriction.simple': rule('base!', optional('simpleType.local'), FACETS, ATTRIBUTES, ...ASSERTS),
    'extension.simple': rule('base!', ATTRIBUTES, ...ASSERTS),

    simpleType: rule(`name! final:${is11 ? 'finalDefault' : 'simpleFinal'}`, SIMPLE),
    'simpleType.local': rule('', SIMPLE),
    restriction: rule('base', optional('simpleType.local'), FACETS),
    list: rule('itemType', optional('simpleType.local')),
    union: rule('memberTypes', many('simpleType.local')),
    minExclusive: rule('value! fixed'),
    minInclusive: rule('value! fixed'),
    maxExclusive: rule('value! fixed'),
    maxInclusive: rule('value! fixed'),
    totalDigits: rule('value:positiveInteger! fixed'),
    fractionDigits: rule('value:nonNegativeInteger! fixed'),
    length: rule('value:nonNegativeInteger! fixed'),
    minLength: rule('value:nonNegativeInteger! fixed'),
    maxLength: rule('value:nonNegativeInteger! fixed'),
    whiteSpace: rule('value:whiteSpace! fixed'),
    enumeration: rule('value!'),
    pattern: rule('value!'),

    unique: rule(IDENTITY, PATHS),
    key: rule(IDENTITY, PATHS),
    keyref: rule(is11 ? 'name ref refer' : 'name! refer!', PATHS),
    selector: rule(`xpath! ${XPATH}`),
    field: rule(`xpath! ${XPATH}`),
    ...(is11 && {
      override: {
        attributes: 'id schemaLocation!',
        content: many('annotation', ...REDEFINABLE, 'element', 'attribute', 'notation'),
      },
      openContent: rule('mode', optional('any.open')),
      defaultOpenContent: rule('appliesToEmpty mode:defaultMode', 'any.open'),
      'any.open': rule(`${WILDCARD} notQName`),
      'group.all': rule('ref! minOccurs:one maxOccurs:one'),
      alternative: rule(`test type ${XPATH}`, optional('simpleType.local', 'complexType.local')),
      assert: rule(`test! ${XPATH}`),
      assertion: rule(`test! ${XPATH}`),
      explicitTimezone: rule('value:use! fixed'),
    }),
  };
}

/** By the name of the element. */
export const PURPOSES: Readonly<Partial<Record<string, string>>> = {
  schema: 'The root of a schema document.',
  annotation: 'Holds documentation for people and information for programs.',
  appinfo: 'Information for programs. It has no effect on validation.',
  documentation: 'Text for people, which editors show on hover and in completion.',
  include: 'Adds a schema document of the same target namespace, or of none.',
  import: 'Makes the components of another namespace usable here.',
  redefine: 'Includes a schema document, and replaces some of its types and groups.',
  override: 'Includes a schema document, and puts these components in the place of those with the same names.',
  openContent: 'Allows further elements among or after those of the content model.',
  defaultOpenContent: 'The open content of the complex types in this document that have none of their own.',
  alternative: 'The type of the element when this test of its attributes holds.',
  assert: 'An XPath expression that must be true of the element.',
  assertion: 'An XPath expression that must be true of $value.',
  explicitTimezone: 'Whether a date or time must, may or must not have a time zone.',
  notation: 'Names a format, for values of type NOTATION.',
  element: 'Declares an element, or refers to a global one.',
  attribute: 'Declares an attribute, or refers to a global one.',
  attributeGroup: 'Names a set of attributes, or refers to one.',
  any: 'Allows an element by its namespace alone.',
  anyAttribute: 'Allows attributes by their namespace alone.',
  group: 'Names a content model, or refers to one.',
  all: 'Its elements may come in any order.',
  choice: 'One of its parts must appear.',
  sequence: 'Its parts must appear in this order.',
  complexType: 'A type with child elements or attributes.',
  complexContent: 'Derives a type with child elements from another.',
  simpleContent: 'Derives a type with text and attributes from another.',
  restriction: 'Allows less than the base type.',
  extension: 'Adds to the base type.',
  simpleType: 'A type of text, for attributes and for elements that have neither children nor attributes.',
  list: 'Values of one type, separated by white space.',
  union: 'A value of any of the member types.',
  minExclusive: 'Values must be above this one.',
  minInclusive: 'The lowest value.',
  maxExclusive: 'Values must be below this one.',
  maxInclusive: 'The highest value.',
  totalDigits: 'The most digits that a number may have.',
  fractionDigits: 'The most digits after the decimal point.',
  length: 'The exact number of characters, bytes or list items.',
  minLength: 'The fewest characters, bytes or list items.',
  maxLength: 'The most characters, bytes or list items.',
  whiteSpace: 'How white space is normalised before a value is checked.',
  enumeration: 'One of the values that are allowed.',
  pattern: 'A regular expression that the whole value must match.',
  unique: 'The selected elements that have all the fields must differ in them.',
  key: 'The selected elements must have all the fields, and differ in them.',
  keyref: 'The fields of each selected element must match those of a key.',
  selector: 'The path to the elements that the constraint is about.',
  field: 'The path from a selected element to one value.',
};
