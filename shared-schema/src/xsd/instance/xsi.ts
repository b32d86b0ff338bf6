// What xsi:type and xsi:nil do to an element: Element Locally Valid (Element), clauses 2 to 4.
import { excerpt, listOf, quoted, replacing } from '@xylem/parser/diagnostics';
import { isQName, localNameOf, prefixOf, XSI_NAMESPACE } from '@xylem/parser/syntax';
import { BUILT_IN_TYPES, collapse } from '@xylem/xpath/datatypes';
import { removingAttribute } from '../../fixes';
import { declaredAt, invalid, type ValidityProblem, valueSpan } from '../../problems';
import type { AttributeEvent, ElementEvent } from '../../schema';
import { closestTo } from '../../similar';
import { describeNamespace, spell, tagIn, tagOf } from '../../wording';
import type { ElementDeclaration, Type } from '../components';
import { derivesFrom, isUsable, type NamedType, usableTypes } from '../derivation';
import { typeNameOf } from '../describe';
import type { XsdSchema } from './xsd-schema';

export function xsiAttribute(attributes: readonly AttributeEvent[], localName: string): AttributeEvent | undefined {
  for (let i = 0; i < attributes.length; i++) {
    const { name } = attributes[i];
    if (name.namespace === XSI_NAMESPACE && name.localName === localName) return attributes[i];
  }
  return undefined;
}

const choicesFor = (schema: XsdSchema, declaration: ElementDeclaration | undefined): NamedType[] =>
  usableTypes([...schema.types.values(), ...BUILT_IN_TYPES.values()], declaration);

function offer(schema: XsdSchema, element: ElementEvent, declaration: ElementDeclaration | undefined): string {
  return listOf(
    choicesFor(schema, declaration).map(({ name }) => excerpt(spell(name, element.scope) ?? name.localName)),
    'or',
  );
}

/** The type that xsi:type names, or why it cannot be used. */
export function overridingType(
  schema: XsdSchema,
  element: ElementEvent,
  attribute: AttributeEvent,
  declaration: ElementDeclaration | undefined,
): Type | ValidityProblem {
  const text = collapse(attribute.value);
  const namespace = isQName(text) ? element.scope.uriOf(prefixOf(text)) : undefined;
  const name = { namespace: namespace ?? '', localName: localNameOf(text) };
  const type = namespace === undefined ? undefined : schema.type(name);
  if (type !== undefined && isUsable(type, declaration)) return type;
  const at = valueSpan(attribute);
  if (type !== undefined) {
    const choices = offer(schema, element, declaration);
    const isDerived = declaration === undefined || derivesFrom(type, declaration.type);
    const cause = !isDerived
      ? `is not derived from ${excerpt(typeNameOf(declaration.type) ?? 'the declared one')}`
      : type.kind === 'complex' && type.isAbstract
        ? 'is abstract'
        : 'is blocked';
    const message = `${tagOf(element.name)} cannot have the type ${excerpt(text)}, which ${cause}.${choices && ` Use ${choices}.`}`;
    return declaredAt(invalid('invalid-type', at, message), declaration?.info);
  }
  const meant = closestTo(name, choicesFor(schema, declaration));
  const spelt = meant && spell(meant.name, element.scope);
  const cause =
    namespace === undefined
      ? `${quoted(text)} is not a type name with a declared prefix.`
      : `The schema has no type ${excerpt(name.localName)} in ${describeNamespace(namespace)}.`;
  if (spelt === undefined) return invalid('invalid-type', at, cause);
  return invalid(
    'invalid-type',
    at,
    `${cause} Did you mean ${excerpt(spelt)}?`,
    replacing(`Change to ${excerpt(spelt)}`, at, spelt),
  );
}

export function abstractType(
  schema: XsdSchema,
  element: ElementEvent,
  declaration: ElementDeclaration | undefined,
): ValidityProblem {
  const choices = offer(schema, element, declaration);
  const remedy = choices === '' ? 'The schema derives no other from it.' : `Add xsi:type with ${choices}.`;
  return declaredAt(
    invalid('invalid-type', element, `The type of ${tagOf(element.name)} is abstract. ${remedy}`),
    declaration?.info,
  );
}

export function abstractElement(element: ElementEvent, declaration: ElementDeclaration): ValidityProblem {
  const choices = listOf(
    declaration.elements.map(({ name }) => tagIn(name, element.scope)),
    'or',
  );
  const remedy = choices === '' ? 'The schema has nothing to take its place.' : `Use ${choices} in its place.`;
  return declaredAt(
    invalid('unexpected-element', element, `${tagOf(element.name)} is abstract. ${remedy}`),
    declaration.info,
  );
}

export function faultOfNil(
  element: ElementEvent,
  attribute: AttributeEvent,
  isNil: boolean,
  declaration: ElementDeclaration,
): ValidityProblem | undefined {
  if (declaration.isNillable && !(isNil && declaration.constraint?.isFixed)) return undefined;
  const cause = declaration.isNillable ? 'has a fixed value' : 'is not nillable';
  const message = `${tagOf(element.name)} ${cause}, so it cannot have ${excerpt(attribute.name.qualifiedName)}.`;
  return declaredAt(
    invalid('invalid-nil', attribute, message, removingAttribute(element, attribute)),
    declaration.info,
  );
}
