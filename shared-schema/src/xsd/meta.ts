// The schema for schemas as components, so that schema documents are checked and completed like any others.
import { XSD_NAMESPACE } from '@xylem/parser/syntax';
import {
  builtIn,
  builtInTypes,
  listOfType,
  restricted,
  type SimpleType,
  unionOf,
  WHITE_SPACE,
  type XsdVersion,
} from '@xylem/xpath/datatypes';
import { ANY_TYPE, ComplexType, ElementDeclaration, keyOfName, type Particle, sequenceOf } from './components';
import { type Content, grammarOf, PURPOSES, type Rule } from './grammar';
import { XsdSchema } from './instance/xsd-schema';
import { enumerated, useOf, XML_ATTRIBUTES } from './known-attributes';
import { PROCESS_CONTENTS, Wildcard } from './wildcard';

const setOf = (...values: string[]): SimpleType => unionOf([enumerated('#all'), listOfType(enumerated(...values))]);

const countOf = (...values: string[]): SimpleType =>
  restricted(builtIn('nonNegativeInteger'), { enumeration: enumerated(...values).enumeration });

/** By the name of the attribute. What is not here is a string. */
function attributeTypes(version: XsdVersion): Map<string, SimpleType> {
  const types = builtInTypes(version);
  // In 1.1 any text is a URI, which would let a misspelt ##keyword pass.
  const namespaces = listOfType(unionOf([enumerated('##targetNamespace', '##local'), builtIn('anyURI')]));
  const namesOr = (...keywords: string[]): SimpleType =>
    listOfType(unionOf([builtIn('QName'), enumerated(...keywords)]));
  const named = (type: string, names: string): [string, SimpleType][] =>
    names.split(' ').map((name) => [name, types.get(type) ?? builtIn(type)]);
  return new Map([
    ...types,
    ...named('ID', 'id'),
    ...named('NCName', 'name'),
    ...named('QName', 'ref type base itemType substitutionGroup refer defaultAttributes'),
    ...named('anyURI', 'targetNamespace schemaLocation source system'),
    ...named('boolean', 'fixed nillable abstract mixed inheritable defaultAttributesApply appliesToEmpty'),
    ...named('nonNegativeInteger', 'minOccurs'),
    ['maxOccurs', unionOf([builtIn('nonNegativeInteger'), enumerated('unbounded')])],
    ['zeroOrOne', countOf('0', '1')],
    ['one', countOf('1')],
    ['memberTypes', listOfType(builtIn('QName'))],
    ['form', enumerated('qualified', 'unqualified')],
    ['use', enumerated('optional', 'required', 'prohibited')],
    ['whiteSpace', enumerated(...WHITE_SPACE)],
    ['processContents', enumerated(...PROCESS_CONTENTS)],
    ['namespace', unionOf([enumerated('##any', '##other'), namespaces])],
    ['notNamespace', restricted(namespaces, { facets: { minLength: { value: '1', isFixed: false } } })],
    ['notQName', namesOr('##defined', '##definedSibling')],
    ['notAttribute', namesOr('##defined')],
    ['mode', enumerated('interleave', 'suffix', 'none')],
    ['defaultMode', enumerated('interleave', 'suffix')],
    [
      'xpathDefaultNamespace',
      unionOf([enumerated('##defaultNamespace', '##targetNamespace', '##local'), builtIn('anyURI')]),
    ],
    ['final', setOf('extension', 'restriction')],
    ['blockSet', setOf('extension', 'restriction', 'substitution')],
    ['simpleFinal', setOf('list', 'union', 'restriction')],
    ['finalDefault', setOf('extension', 'restriction', 'list', 'union')],
  ]);
}

interface Meta {
  readonly schema: XsdSchema;
  readonly globals: ReadonlyMap<string, ElementDeclaration>;
}

function build(version: XsdVersion): Meta {
  const types = attributeTypes(version);
  const grammar = grammarOf(version);
  const globals = new Map<string, ElementDeclaration>();
  const foreign = new Wildcard(true, new Set([XSD_NAMESPACE, '']), 'lax');
  const elements = new Map(
    Object.keys(grammar).map((id) => [
      id,
      new ElementDeclaration({ namespace: XSD_NAMESPACE, localName: id.split('.')[0] }),
    ]),
  );
  const particleOf = (content: Content): Particle => {
    if (typeof content === 'string') return { min: 1, max: 1, term: elements.get(content) ?? foreign };
    return {
      min: content.min,
      max: content.max,
      term: { compositor: content.of, particles: content.parts.map(particleOf) },
    };
  };
  const typeOf = ({ attributes, content }: Rule): ComplexType => {
    const uses = attributes
      .split(' ')
      .filter(Boolean)
      .map((entry) => {
        const [localName, typeName = localName] = entry.replace('!', '').split(':');
        const declaration = {
          name: { namespace: '', localName },
          type: types.get(typeName) ?? builtIn('string'),
          constraint: undefined,
          source: undefined,
        };
        return useOf(declaration, entry.endsWith('!'));
      });
    const anything = sequenceOf({ min: 0, max: Infinity, term: new Wildcard(true, new Set(), 'skip') });
    return Object.assign(new ComplexType(), {
      base: ANY_TYPE,
      content: content === undefined ? 'mixed' : 'elements',
      particle: content === undefined ? anything : particleOf(content),
      attributes: new Map(uses.map((use) => [keyOfName(use.declaration.name), use])),
      wildcard: foreign,
    } satisfies Partial<ComplexType>);
  };
  const schema = new XsdSchema(version);
  for (const [id, element] of elements) {
    element.type = typeOf(grammar[id]);
    element.source = { documentation: PURPOSES[element.name.localName] };
    if (id === element.name.localName) globals.set(element.key, element);
    if (id === 'schema') schema.elements.set(element.key, element);
  }
  for (const [key, attribute] of XML_ATTRIBUTES) schema.attributes.set(key, attribute);
  schema.targetNamespaces.add(XSD_NAMESPACE);
  return { schema, globals };
}

const known: Partial<Record<XsdVersion, Meta>> = {};
const metaOf = (version: XsdVersion): Meta => (known[version] ??= build(version));

export const schemaForSchemas = (version: XsdVersion = '1.0'): XsdSchema => metaOf(version).schema;

/** One of XML Schema's own elements, for a schema such as WSDL's that embeds them. */
export const elementOfXsd = (key: string, version: XsdVersion): ElementDeclaration | undefined =>
  metaOf(version).globals.get(key);
