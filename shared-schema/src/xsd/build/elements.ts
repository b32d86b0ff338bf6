// Element declarations and substitution groups (Part 1, 3.3).
import { excerpt } from '@xylem/parser/diagnostics';
import { ANY_TYPE, ElementDeclaration, keyOfName, simpleTypeOf, type Type } from '../components';
import { isEmptiable } from '../constraints/restriction';
import { derivesFrom, maySubstitute } from '../derivation';
import type { SchemaNode } from '../documents/node';
import { report, reportBoth } from '../documents/report';
import { referenceIn } from '../documents/symbols';
import { elementOfXsd } from '../meta';
import { checkNotation } from './attributes';
import { type Builder, checkNameOrRef, declaredName, derivationsOf, valueConstraintOf } from './builder';
import { buildIdentityConstraint } from './identities';
import { buildType, describeType, resolveType } from './types';

/** Each member is entered with every head above it. */
const LONGEST_SUBSTITUTION_CHAIN = 200;

/** The type is left for later, because it may well hold the element itself. */
export function buildElement(builder: Builder, node: SchemaNode): ElementDeclaration {
  return builder.once(node, () => {
    const element = new ElementDeclaration(declaredName(node), builder.schema.types);
    element.source = node;
    element.isNillable = node.flag('nillable');
    element.isAbstract = node.flag('abstract');
    element.block = derivationsOf(node, 'block', ['extension', 'restriction', 'substitution']);
    element.final = derivationsOf(node, 'final', ['extension', 'restriction']);
    builder.pending.push(() => complete(builder, node, element));
    return element;
  });
}

export function buildLocalElement(builder: Builder, node: SchemaNode): ElementDeclaration | undefined {
  checkNameOrRef(node, ['type', 'form', 'block', 'nillable', 'default', 'fixed']);
  return node.has('ref') ? resolveElement(builder, node, 'ref') : buildElement(builder, node);
}

function resolveElement(builder: Builder, node: SchemaNode, attribute: string): ElementDeclaration | undefined {
  const reference = referenceIn(node, attribute);
  const known =
    reference && node.document.imports.has(reference.name.namespace)
      ? elementOfXsd(keyOfName(reference.name))
      : undefined;
  const target = reference && builder.symbols.resolve(reference, 'element', known !== undefined);
  return target ? buildElement(builder, target) : known;
}

/** The nodes of the heads above an element, nearest first. Undefined when they run in a circle or on too far. */
function headsOf(builder: Builder, node: SchemaNode): SchemaNode[] | undefined {
  const heads: SchemaNode[] = [];
  for (let member = node; heads.length < LONGEST_SUBSTITUTION_CHAIN; member = heads[heads.length - 1]) {
    const name = referenceIn(member, 'substitutionGroup')?.name;
    const head = name && builder.symbols.table('element').get(keyOfName(name));
    if (head === undefined) return heads;
    heads.push(head);
  }
  return undefined;
}

function ownType(builder: Builder, node: SchemaNode): Type | undefined {
  const child = node.child('simpleType', 'complexType');
  reportBoth(node, 'type', child);
  return node.has('type') ? resolveType(builder, referenceIn(node, 'type')) : child && buildType(builder, child);
}

function complete(builder: Builder, node: SchemaNode, element: ElementDeclaration): void {
  const heads = headsOf(builder, node);
  const typed = [node, ...(heads ?? [])].find((each) => each.has('type') || each.child('simpleType', 'complexType'));
  element.type = (typed && ownType(builder, typed)) ?? ANY_TYPE;
  checkNotation(node, element.type);
  if (element.type.kind === 'complex' && element.type.content === 'mixed' && element.type !== ANY_TYPE)
    builder.schema.mixedElements.add(element.key);
  if (element.type.kind === 'complex' && element.type.content === 'elements')
    builder.schema.structureElements.add(element.key);
  const head = resolveElement(builder, node, 'substitutionGroup');
  if (heads === undefined) {
    report(
      node,
      'substitutionGroup',
      'circular-definition',
      'The substitution groups above this element never end. Break the circle.',
    );
  } else if (head !== undefined && heads.length > 0) {
    element.head = head;
    builder.members.push(element);
    builder.checks.push(() => checkMember(node, element, head));
  }
  if (mayHaveValue(node, element.type)) element.constraint = valueConstraintOf(node, simpleTypeOf(element.type));
  element.identities = node
    .childrenOf('key', 'keyref', 'unique')
    .map((child) => buildIdentityConstraint(builder, child));
}

// Schema Component Constraint: Element Default Valid (Immediate)
function mayHaveValue(node: SchemaNode, type: Type): boolean {
  const attribute = node.attribute('fixed') ?? node.attribute('default');
  if (attribute === undefined || type.kind === 'simple' || type.content === 'text' || type.isBroken) return true;
  if (type.content === 'mixed' && type.particle && isEmptiable(type.particle)) return true;
  report(
    node,
    attribute.nameSpan,
    'invalid-schema',
    `Only an element that can hold text alone can have a ${attribute.name} value.`,
  );
  return false;
}

function checkMember(node: SchemaNode, { type }: ElementDeclaration, head: ElementDeclaration): void {
  if (type.isBroken || head.type.isBroken || derivesFrom(type, head.type, head.final)) return;
  const name = `<${excerpt(head.name.localName)}>`;
  const message = derivesFrom(type, head.type)
    ? `${name} is final, and takes no substitute whose type is derived in this way.`
    : `To substitute for ${name}, an element needs its type, ${describeType(head.type)}, or one derived from that.`;
  const related = { place: head.source?.place, message: `${name} is declared here.` };
  report(node, node.has('type') ? 'type' : 'substitutionGroup', 'invalid-derivation', message, { related });
}

// Schema Component Constraint: Substitution Group
export function formSubstitutionGroups({ members, schema }: Builder): void {
  for (const member of members.filter((each) => schema.elements.get(each.key) === each)) {
    for (let head = member.head; head; head = head.head) {
      if (maySubstitute(member, head)) (head.substitutes ??= new Map()).set(member.key, member);
    }
  }
}
