// What xsi:type and xsi:nil do to an element: Element Locally Valid (Element), clauses 2 to 4.
import { excerpt, listOf, quoted, replacing, sure } from '@xylem/parser/diagnostics';
import { isQName, localNameOf, prefixOf, XSI_NAMESPACE } from '@xylem/parser/syntax';
import { builtInTypes, collapse } from '@xylem/xpath/datatypes';
import { insertingType, MOST_ALTERNATIVES } from '../../additions';
import { removingAttribute } from '../../fixes';
import { declaredAt, invalid, type ValidityProblem, valueSpan } from '../../problems';
import type { AttributeEvent, ElementEvent } from '../../schema';
import { closestTo } from '../../similar';
import { describeNamespace, spell, tagIn, tagOf } from '../../wording';
import type { ComplexType, ElementDeclaration, Type, TypeAlternative } from '../components';
import { type Declared, derivesFrom, isUsable, type NamedType, usableTypes } from '../derivation';
import { typeNameOf } from '../describe';
import type { XsdSchema } from './xsd-schema';

export function xsiAttribute(attributes: readonly AttributeEvent[], localName: string): AttributeEvent | undefined {
  for (let i = 0; i < attributes.length; i++) {
    const { name } = attributes[i];
    if (name.namespace === XSI_NAMESPACE && name.localName === localName) return attributes[i];
  }
  return undefined;
}

/** A declaration, with the type that its alternatives select. */
export type Selected = Declared & Pick<ElementDeclaration, 'info'>;

const choicesFor = (schema: XsdSchema, declaration: Selected | undefined): NamedType[] =>
  usableTypes([...schema.types.values(), ...builtInTypes(schema.version).values()], declaration);

function offer(schema: XsdSchema, element: ElementEvent, declaration: Selected | undefined): string {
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
  declaration: Selected | undefined,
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
  declaration: Selected | undefined,
): ValidityProblem {
  const choices = offer(schema, element, declaration);
  const remedy = choices === '' ? 'The schema derives no other from it.' : `Add xsi:type with ${choices}.`;
  const types = choicesFor(schema, declaration);
  const fixes = types.slice(0, MOST_ALTERNATIVES).map(({ name }) => {
    const fix = insertingType(element, name);
    return fix && sure(fix, types.length === 1);
  });
  return declaredAt(
    invalid('invalid-type', element, `The type of ${tagOf(element.name)} is abstract. ${remedy}`, ...fixes),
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

/** For an element whose type is xs:error. */
export function forbiddenElement(element: ElementEvent, alternative: TypeAlternative | undefined): ValidityProblem {
  const when = alternative?.test ? ` when ${alternative.test.shown}` : '';
  const cause =
    alternative && !alternative.test
      ? 'none of its type alternatives applies. Check its attributes'
      : 'its type is xs:error';
  const message = `${tagOf(element.name)} is not allowed${when || `, because ${cause}`}.`;
  return declaredAt(invalid('invalid-type', element, message), alternative?.source);
}

// XML Schema 1.1, Element Locally Valid (Complex Type), clause 5
export function inconsistentType(element: ElementEvent, type: Type, parent: ComplexType): ValidityProblem | undefined {
  let local: ElementDeclaration | undefined;
  for (let step: Type | undefined = parent; step?.kind === 'complex' && !local; step = step.base)
    local = step.children.get(element.name.key);
  if (local === undefined || derivesFrom(type, local.type)) return undefined;
  const declared = excerpt(typeNameOf(local.type) ?? 'another type');
  const message = `${tagOf(element.name)} matches a wildcard here, and gets a type that does not fit ${declared}, with which its parent declares it. Move or remove it.`;
  return declaredAt(invalid('invalid-type', element, message), local.info);
}
