// Attribute declarations, uses and groups (Part 1, 3.2, 3.5 and 3.6).
import { excerpt, problem, quoted } from '@xylem/parser/diagnostics';
import { XML_NAMESPACE, XSI_NAMESPACE } from '@xylem/parser/syntax';
import { ANY_SIMPLE_TYPE } from '@xylem/xpath/datatypes';
import { type AttributeDeclaration, type AttributeUse, keyOfName, type Type } from '../components';
import { keepsFixedValue } from '../constraints/values';
import type { SchemaNode } from '../documents/node';
import { report } from '../documents/report';
import { referenceIn } from '../documents/symbols';
import { useOf, XML_ATTRIBUTES, XSI_ATTRIBUTES } from '../known-attributes';
import type { Wildcard } from '../wildcard';
import { type Builder, checkNameOrRef, declaredName, valueConstraintOf } from './builder';
import { simpleTypeIn } from './types';

/** The maps go by the keys of names. */
export interface Attributes {
  readonly uses: Map<string, AttributeUse>;
  readonly prohibited: Map<string, SchemaNode>;
  /** The child that brought each use. */
  readonly origins: Map<string, SchemaNode>;
  wildcard: Wildcard | undefined;
}

const noAttributes = (): Attributes => ({
  uses: new Map(),
  prohibited: new Map(),
  origins: new Map(),
  wildcard: undefined,
});

export const attributeName = ({ declaration }: AttributeUse): string => excerpt(declaration.name.localName);

/** Where a child that brings an attribute names it. */
export const nameAttributeOf = (node: SchemaNode): string => (node.has('ref') ? 'ref' : 'name');

// Schema Component Constraint: enumeration facet value required for NOTATION
export function checkNotation(node: SchemaNode, type: Type): void {
  if (type.kind !== 'simple' || type.primitive.name !== 'NOTATION' || type.enumeration !== undefined || type.isBroken)
    return;
  const message = 'xs:NOTATION can be used only through a type that enumerates its notations.';
  // In 1.1 the declaration is no error, but only its use.
  if (node.is11)
    node.document.problems.push({ ...problem('invalid-schema', node.spanOf('type'), message), severity: 'warning' });
  else report(node, 'type', 'invalid-schema', message);
}

export function buildAttribute(builder: Builder, node: SchemaNode): AttributeDeclaration {
  return builder.once(node, () => {
    const name = declaredName(node);
    if (name.localName === 'xmlns')
      report(node, 'name', 'invalid-schema', 'xmlns declares a namespace, and cannot be declared as an attribute.');
    if (name.namespace === XSI_NAMESPACE)
      report(
        node,
        'name',
        'invalid-schema',
        'The attributes of the xsi namespace are built in, and cannot be declared.',
      );
    const type = simpleTypeIn(builder, node, 'type') ?? ANY_SIMPLE_TYPE;
    checkNotation(node, type);
    return {
      name,
      type,
      constraint: valueConstraintOf(node, type),
      source: node,
      isInheritable: node.flag('inheritable'),
    };
  });
}

function resolveAttribute(builder: Builder, node: SchemaNode): AttributeDeclaration | undefined {
  const reference = referenceIn(node, 'ref');
  if (reference === undefined) return undefined;
  const key = keyOfName(reference.name);
  const known = XML_ATTRIBUTES.get(key) ?? XSI_ATTRIBUTES.get(key);
  const target = builder.symbols.resolve(reference, 'attribute', known !== undefined);
  return target ? buildAttribute(builder, target) : known;
}

/** A use that is reached twice, through groups that refer to each other, is still one. */
const knownUses = new WeakMap<SchemaNode, AttributeUse | undefined>();

function useAt(builder: Builder, node: SchemaNode): AttributeUse | undefined {
  if (!knownUses.has(node)) knownUses.set(node, buildUse(builder, node));
  return knownUses.get(node);
}

function buildUse(builder: Builder, node: SchemaNode): AttributeUse | undefined {
  checkNameOrRef(node, ['type', 'form', 'targetNamespace']);
  const use = node.get('use') ?? 'optional';
  if (node.has('default') && use !== 'optional') {
    report(node, 'use', 'invalid-schema', `An attribute with a default must be optional, not ${excerpt(use)}.`);
  }
  if (node.is11 && node.has('fixed') && use === 'prohibited')
    report(node, 'use', 'invalid-schema', 'A prohibited attribute cannot have a fixed value. Remove one of the two.');
  const declaration = node.has('ref') ? resolveAttribute(builder, node) : buildAttribute(builder, node);
  if (declaration === undefined) return undefined;
  const own = node.has('ref') ? valueConstraintOf(node, declaration.type) : undefined;
  if (own && !keepsFixedValue(own, declaration.type, declaration.constraint)) {
    const message = `The attribute is declared with the fixed value ${quoted(declaration.constraint?.value ?? '')}, which cannot be changed here.`;
    report(node, own.isFixed ? 'fixed' : 'default', 'invalid-schema', message);
  }
  const isInheritable = node.has('inheritable') ? node.flag('inheritable') : declaration.isInheritable;
  return {
    declaration,
    required: use === 'required',
    constraint: own ?? declaration.constraint,
    source: node,
    isInheritable,
  };
}

export const buildAttributeGroup = (builder: Builder, node: SchemaNode): Attributes =>
  builder.once(node, () => {
    const attributes = collectAttributes(builder, node);
    checkSingleId(node, attributes);
    return attributes;
  });

/** The group that a `schema` element gives its complex types. */
export const defaultAttributesOf = (builder: Builder, root: SchemaNode): Attributes | undefined =>
  builder.once(root, () => resolveAttributeGroup(builder, root, 'defaultAttributes'));

function resolveAttributeGroup(
  builder: Builder,
  node: SchemaNode,
  attribute: string,
  circle?: Set<SchemaNode>,
): Attributes | undefined {
  const reference = referenceIn(node, attribute);
  if (reference === undefined) return undefined;
  const isKnown = reference.name.namespace === XML_NAMESPACE && reference.name.localName === 'specialAttrs';
  const target = builder.symbols.resolve(reference, 'attributeGroup', isKnown);
  if (target === undefined && isKnown) {
    return {
      ...noAttributes(),
      uses: new Map([...XML_ATTRIBUTES].map(([key, declaration]) => [key, useOf(declaration)])),
    };
  }
  // 1.1 lets groups refer to each other. Each then has the attributes of all.
  if (target && node.is11 && builder.isBuilding(target)) {
    const seen = circle ?? new Set([node.top]);
    return seen.has(target) ? undefined : collectAttributes(builder, target, undefined, seen.add(target));
  }
  if (target === undefined || !builder.canBuild(target, reference)) return undefined;
  const group = buildAttributeGroup(builder, target);
  node.top.hasErrors ||= target.hasErrors;
  return group;
}

export function reportRepeated(child: SchemaNode, use: AttributeUse, first: AttributeUse, where = ''): void {
  const related = { place: (first.source ?? first.declaration.source)?.place, message: 'The first is here.' };
  const message = `The attribute ${attributeName(use)} is already declared${where}. Remove one.`;
  report(child, nameAttributeOf(child), 'duplicate-declaration', message, { related });
}

/** What the children of a type, a derivation or a group say about attributes. `circle` has the groups on the way here. */
export function collectAttributes(
  builder: Builder,
  node: SchemaNode,
  defaults?: Attributes,
  circle?: Set<SchemaNode>,
): Attributes {
  const found = noAttributes();
  const add = (use: AttributeUse, child: SchemaNode): void => {
    const key = keyOfName(use.declaration.name);
    const first = found.uses.get(key);
    if (first !== undefined && first !== use) return reportRepeated(child, use, first);
    found.uses.set(key, use);
    found.origins.set(key, child);
  };
  const own = node.child('anyAttribute');
  found.wildcard = own && builder.wildcard(own);
  for (const use of defaults?.uses.values() ?? []) add(use, node);
  for (const child of node.childrenOf('attribute', 'attributeGroup')) {
    if (child.kind === 'attribute') {
      const use = useAt(builder, child);
      if (use && child.get('use') === 'prohibited') found.prohibited.set(keyOfName(use.declaration.name), child);
      else if (use) add(use, child);
      continue;
    }
    const group = resolveAttributeGroup(builder, child, 'ref', circle);
    for (const use of group?.uses.values() ?? []) add(use, child);
    if (group?.wildcard === undefined) continue;
    found.wildcard = found.wildcard?.intersection(group.wildcard) ?? group.wildcard;
    checkExpressible(child, 'ref', found.wildcard);
  }
  if (defaults?.wildcard) found.wildcard = found.wildcard?.intersection(defaults.wildcard) ?? defaults.wildcard;
  return found;
}

export function checkExpressible(node: SchemaNode, attribute: string, wildcard: Wildcard): void {
  if (node.is11 || wildcard.isExpressible) return;
  report(
    node,
    attribute,
    'invalid-schema',
    'The attribute wildcards that meet here cannot be combined into one. List their namespaces instead of ##other.',
  );
}

export function checkSingleId(node: SchemaNode, { uses, origins }: Attributes): void {
  if (node.is11) return;
  const ids = [...uses].filter(([, use]) => use.declaration.type.identity === 'id');
  const at = ids.length > 1 ? (origins.get(ids[1][0]) ?? origins.get(ids[0][0])) : undefined;
  // Two from one group have been reported there.
  if (at === undefined || origins.get(ids[0][0]) === origins.get(ids[1][0])) return;
  const message = `${attributeName(ids[0][1])} and ${attributeName(ids[1][1])} are both of type ID, and an element can have only one.`;
  report(node, at.spanOf(nameAttributeOf(at)), 'invalid-schema', message);
}
