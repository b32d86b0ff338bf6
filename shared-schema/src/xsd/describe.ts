// Components as completion and hover see them.
import {
  type ExpandedName,
  keyOf,
  localNameOf,
  prefixOf,
  XML_NAMESPACE,
  XSD_NAMESPACE,
  XSI_NAMESPACE,
} from '@xylem/parser/syntax';
import type { Documentation, Documented, SimpleType } from '@xylem/xpath/datatypes';
import { joinDocumentation } from '../notes';
import type { AttributeInfo, ElementInfo, ValueChoice, ValueInfo } from '../schema';
import type { AttributeUse, ElementDeclaration, Type, ValueConstraint } from './components';
import { usableTypes } from './derivation';
import { useOf, XSI_ATTRIBUTES } from './known-attributes';

/** The name of a type or, for an anonymous simple one, of the nearest that it restricts. */
export function typeNameOf(type: Type): string | undefined {
  if (type.name !== undefined) return `${type.name.namespace === XSD_NAMESPACE ? 'xs:' : ''}${type.name.localName}`;
  if (type.kind === 'complex') return undefined;
  if (type.base?.variety !== 'any') return type.base && typeNameOf(type.base);
  return type.itemType ? `list of ${typeNameOf(type.itemType) ?? 'values'}` : undefined;
}

const choiceOf = (value: string, source: Documented | undefined, namespace?: string): ValueChoice => ({
  value,
  namespace,
  place: source?.place,
  get documentation() {
    return source?.documentation;
  },
});

/** That of the nearest type that has any, among those that it is derived from or lists. */
function documentationOfType(type: Type): Documentation | undefined {
  for (let step: Type | undefined = type; step; step = step.base) {
    const found = step.source?.documentation;
    if (found !== undefined) return found;
  }
  const item = (type.kind === 'simple' ? type : type.simpleType)?.itemType;
  return item && documentationOfType(item);
}

/** A restriction lists values again, but rarely explains them again. */
const enumerationSource = (type: SimpleType, value: string, own: Documented | undefined): Documented => ({
  place: own?.place,
  get documentation() {
    let found = own?.documentation;
    for (let { base } = type; base?.enumeration && found === undefined; base = base.base) {
      if (base.enumeration !== type.enumeration && base.enumeration.length <= MOST_VALUES_SEARCHED)
        found = base.enumeration.find((each) => each.value === value)?.source?.documentation;
    }
    return found;
  },
});

const MOST_VALUES_SEARCHED = 1000;

function choicesOf(type: SimpleType): ValueChoice[] {
  if (type.enumeration === undefined) {
    if (type.primitive.name === 'boolean') return [{ value: 'true' }, { value: 'false' }];
    return (type.itemType ? [type.itemType] : type.members).flatMap(choicesOf);
  }
  const isQualified = type.primitive.name === 'QName' || type.primitive.name === 'NOTATION';
  return type.enumeration.map(({ value, scope, source: own }) => {
    const source = enumerationSource(type, value, own);
    return isQualified ? choiceOf(localNameOf(value), source, scope.uriOf(prefixOf(value))) : choiceOf(value, source);
  });
}

/** Whether white space around a value may count as a part of it. */
export const keepsSpace = (type: SimpleType): boolean =>
  type.variety === 'union' ? type.members.some(keepsSpace) : type.whiteSpace !== 'collapse';

function describeValue(type: SimpleType, constraint: ValueConstraint | undefined): ValueInfo {
  const { identity } = type.itemType ?? type;
  return {
    typeName: typeNameOf(type),
    get choices() {
      return choicesOf(type);
    },
    isList: [type, ...type.members].some(({ itemType }) => itemType !== undefined),
    default: constraint?.isFixed === false ? constraint.value : undefined,
    fixed: constraint?.isFixed ? constraint.value : undefined,
    identity: identity === 'entity' ? undefined : identity,
    keepsSpace: keepsSpace(type),
  };
}

export function describeAttribute({ declaration, required, constraint, source }: AttributeUse): AttributeInfo {
  return {
    name: declaration.name,
    required,
    value: describeValue(declaration.type, constraint),
    place: declaration.source?.place,
    get documentation() {
      return source?.documentation ?? declaration.source?.documentation ?? documentationOfType(declaration.type);
    },
  };
}

const typeChoicesFor = (declaration: ElementDeclaration): ValueChoice[] =>
  usableTypes(declaration.globalTypes.values(), declaration).map(({ name: { namespace, localName }, source }) =>
    choiceOf(localName, source, namespace),
  );

function xsiAttribute(localName: string, required = false): AttributeInfo[] {
  const declaration = XSI_ATTRIBUTES.get(keyOf(XSI_NAMESPACE, localName));
  return declaration ? [describeAttribute(useOf(declaration, required))] : [];
}

/** Any string could be given a type that restricts `xs:string`, but that is no reason to suggest it. */
function xsiType(declaration: ElementDeclaration): AttributeInfo[] {
  const { type, globalTypes } = declaration;
  if (type.name === undefined || (type.kind === 'simple' && type.name.namespace === XSD_NAMESPACE)) return [];
  if (usableTypes(globalTypes.values(), declaration).every((other) => other === type)) return [];
  return xsiAttribute('type', type.kind === 'complex' && type.isAbstract).map((info) => ({
    ...info,
    value: { ...info.value, choices: typeChoicesFor(declaration) },
  }));
}

function admittedAttributes(type: Type, declaration: ElementDeclaration): AttributeInfo[] {
  const { wildcard, attributes } = type.kind === 'complex' ? type : { wildcard: undefined, attributes: undefined };
  const globals = wildcard && wildcard.process !== 'skip' ? [...declaration.globalAttributes] : [];
  return [
    ...globals
      .filter(([key, { name }]) => wildcard?.takes(name) && !attributes?.has(key))
      .sort(([, a], [, b]) => Number(a.name.namespace === XML_NAMESPACE) - Number(b.name.namespace === XML_NAMESPACE))
      .map(([, global]) => describeAttribute(useOf(global))),
    ...xsiType(declaration),
    ...(declaration.isNillable ? xsiAttribute('nil') : []),
  ];
}

/** An element as one reference to it describes it. `declared` is its declaration. */
export function asReferred(
  info: ElementInfo,
  reference: Documented | undefined,
  declared: Documented | undefined,
): ElementInfo {
  if (reference === undefined) return info;
  const get = (): Documentation | undefined => {
    const own = reference.documentation;
    return own === undefined ? info.documentation : joinDocumentation(own, declared?.documentation);
  };
  return Object.create(info, { documentation: { get } }) as ElementInfo;
}

/** `type` differs from that of the declaration under `xsi:type`. */
export function describeElement(
  name: ExpandedName,
  type: Type,
  declaration: ElementDeclaration | undefined,
): ElementInfo {
  const complex = type.kind === 'complex' ? type : undefined;
  const simple = type.kind === 'simple' ? type : type.simpleType;
  let attributes: AttributeInfo[] | undefined;
  return {
    name,
    typeName: typeNameOf(type),
    content: complex?.content ?? 'text',
    value: simple && describeValue(simple, declaration?.constraint),
    place: (declaration ?? type).source?.place,
    get documentation() {
      return declaration?.source?.documentation ?? documentationOfType(type);
    },
    get attributes() {
      return (attributes ??= [...(complex?.attributes.values() ?? [])].map(describeAttribute));
    },
    get admittedAttributes() {
      return declaration ? admittedAttributes(type, declaration) : [];
    },
    takesUndeclaredAttribute: (attribute) =>
      complex?.wildcard?.process !== 'strict' && complex?.wildcard?.takes(attribute) === true,
    get requiredChildren() {
      return complex?.model?.requiredChildren ?? [];
    },
    declaresChild: (child) => complex?.model?.step(complex.model.anywhere, child)?.match?.kind === 'element',
    get hasWildcard() {
      return (
        complex?.openContent !== undefined || complex?.model?.leaves.some(({ leaf }) => leaf?.wildcard !== undefined)
      );
    },
    get typeChoices() {
      return declaration ? typeChoicesFor(declaration) : [];
    },
  };
}
