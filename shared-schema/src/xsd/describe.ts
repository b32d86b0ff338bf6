// Components as completion and hover see them.
import { type ExpandedName, localNameOf, prefixOf, XSD_NAMESPACE } from '@xylem/parser/syntax';
import type { Documented, SimpleType } from '@xylem/xpath/datatypes';
import type { AttributeInfo, ElementInfo, ValueChoice, ValueInfo } from '../schema';
import type { AttributeUse, ElementDeclaration, Type, ValueConstraint } from './components';
import { usableTypes } from './derivation';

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

function choicesOf(type: SimpleType): ValueChoice[] {
  if (type.enumeration === undefined) {
    if (type.primitive.name === 'boolean') return [{ value: 'true' }, { value: 'false' }];
    return (type.itemType ? [type.itemType] : type.members).flatMap(choicesOf);
  }
  const isQualified = type.primitive.name === 'QName' || type.primitive.name === 'NOTATION';
  return type.enumeration.map(({ value, scope, source }) =>
    isQualified ? choiceOf(localNameOf(value), source, scope.uriOf(prefixOf(value))) : choiceOf(value, source),
  );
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
      return source?.documentation ?? declaration.source?.documentation ?? declaration.type.source?.documentation;
    },
  };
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
      return declaration?.source?.documentation ?? type.source?.documentation;
    },
    get attributes() {
      return (attributes ??= [...(complex?.attributes.values() ?? [])].map(describeAttribute));
    },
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
      const types = declaration ? usableTypes(declaration.globalTypes.values(), declaration) : [];
      return types.map(({ name: { namespace, localName }, source }) => choiceOf(localName, source, namespace));
    },
  };
}
