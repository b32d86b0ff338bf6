// References to types, and simple type definitions (Part 1, 3.14).
import { excerpt } from '@xylem/parser/diagnostics';
import {
  ANY_SIMPLE_TYPE,
  type Derivation,
  itemsOf,
  listOfType,
  restricted,
  type SimpleType,
  unionOf,
} from '@xylem/xpath/datatypes';
import type { Type } from '../components';
import { typeNameOf } from '../describe';
import type { SchemaNode } from '../documents/node';
import { report, reportBoth } from '../documents/report';
import { globalNameOf, type Reference, referenceIn } from '../documents/symbols';
import { builtInType } from '../instance/xsd-schema';
import { type Builder, derivationsOf } from './builder';
import { buildComplexType } from './complex-types';
import { restrictByFacets } from './facets';

/** Each value may be tried on every member, and unions of unions multiply. */
const MOST_MEMBERS = 1000;

/** Stands in for a type that could not be found or built. */
export const brokenType = (): SimpleType => restricted(ANY_SIMPLE_TYPE, { isBroken: true });

export const describeType = (type: Type): string =>
  type.name ? excerpt(typeNameOf(type) ?? '') : 'the anonymous type';

export function buildType(builder: Builder, node: SchemaNode): Type {
  return node.kind === 'complexType' ? buildComplexType(builder, node) : buildSimpleType(builder, node);
}

export function resolveType(builder: Builder, reference: Reference | undefined): Type {
  if (reference === undefined) return brokenType();
  const known = builtInType(reference.name, builder.schema.version);
  const target = known ? undefined : builder.symbols.resolve(reference, 'type');
  return known ?? (target && builder.canBuild(target, reference) ? buildType(builder, target) : brokenType());
}

function resolveSimpleType(builder: Builder, reference: Reference | undefined): SimpleType {
  const type = resolveType(builder, reference);
  if (type.kind === 'simple') return type;
  if (reference)
    report(
      reference.node,
      reference.at,
      'invalid-schema',
      `${describeType(type)} is a complex type, and a simple one is needed here.`,
    );
  return brokenType();
}

/** The simple type that a node names in an attribute or holds as a child. */
export function simpleTypeIn(builder: Builder, node: SchemaNode, attribute: string): SimpleType | undefined {
  const child = node.child('simpleType');
  reportBoth(node, attribute, child);
  return node.has(attribute)
    ? resolveSimpleType(builder, referenceIn(node, attribute))
    : child && buildSimpleType(builder, child);
}

/** Reports if `base` forbids being used as `node` does. */
export function checkFinal(node: SchemaNode, attribute: string, base: Type, method: Derivation): void {
  if (!base.final.has(method)) return;
  const related = { place: base.source?.place, message: 'The type is defined here.' };
  report(
    node,
    attribute,
    'invalid-derivation',
    `The type ${describeType(base)} is final for ${method}, so this cannot derive from it.`,
    { related },
  );
}

export function buildSimpleType(builder: Builder, node: SchemaNode): SimpleType {
  return builder.once(node, () => {
    const method = node.child('restriction', 'list', 'union');
    const type = method ? DERIVE[method.kind](builder, method) : brokenType();
    type.name = node.isGlobal ? globalNameOf(node) : undefined;
    type.source = node;
    type.final = derivationsOf(node, 'final', ['restriction', 'list', 'union', 'extension']);
    type.isBroken ||= node.top.hasErrors;
    return type;
  });
}

function required(builder: Builder, node: SchemaNode, attribute: string): SimpleType {
  const type = simpleTypeIn(builder, node, attribute);
  if (type === undefined)
    report(node, node, 'invalid-schema', `<${node.kind}> needs the attribute ${attribute} or a <simpleType>.`);
  else checkFinal(node, attribute, type, node.kind as Derivation);
  return type ?? brokenType();
}

const holdsList = (type: SimpleType): boolean => type.variety === 'list' || type.members.some(holdsList);
const sizeOf = (type: SimpleType): number =>
  (type.itemType ? [type.itemType] : type.members).reduce((sum, each) => sum + sizeOf(each), 1);

function checkVariety(node: SchemaNode, attribute: string, type: SimpleType): void {
  if (type.variety !== 'any' || type.isBroken) return;
  report(
    node,
    attribute,
    'invalid-derivation',
    `No type can be made from ${describeType(type)}. Use xs:string or another built-in type.`,
  );
}

// Schema Component Constraint: Derivation Valid (Restriction, Simple)
const DERIVE: Readonly<Record<string, (builder: Builder, node: SchemaNode) => SimpleType>> = {
  restriction(builder, node) {
    const base = required(builder, node, 'base');
    checkVariety(node, 'base', base);
    return restrictByFacets(builder, node, base.variety === 'any' ? brokenType() : base);
  },

  list(builder, node) {
    const itemType = required(builder, node, 'itemType');
    checkVariety(node, 'itemType', itemType);
    if (!holdsList(itemType)) return listOfType(itemType);
    report(node, 'itemType', 'invalid-derivation', 'The items of a list cannot be lists themselves.');
    return brokenType();
  },

  union(builder, node) {
    const named = itemsOf(node.get('memberTypes') ?? '').map((text) =>
      resolveSimpleType(builder, referenceIn(node, 'memberTypes', text)),
    );
    const members = [...named, ...node.childrenOf('simpleType').map((child) => buildSimpleType(builder, child))];
    for (const member of members) checkFinal(node, 'memberTypes', member, 'union');
    if (node.is11) for (const member of members) checkVariety(node, 'memberTypes', member);
    const union = unionOf(members);
    if (members.length > 0 && sizeOf(union) <= MOST_MEMBERS) return union;
    const message =
      members.length === 0
        ? '<union> needs memberTypes or a <simpleType>.'
        : `This union has more than ${MOST_MEMBERS} members, which is too many.`;
    report(node, node, 'invalid-schema', message);
    return brokenType();
  },
};
