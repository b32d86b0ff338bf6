// Element declarations and substitution groups (Part 1, 3.3).
import { excerpt } from '@xylem/parser/diagnostics';
import { ERROR_TYPE, itemsOf } from '@xylem/xpath/datatypes';
import { ANY_TYPE, ElementDeclaration, keyOfName, simpleTypeOf, type Type, type TypeAlternative } from '../components';
import { isEmptiable } from '../constraints/restriction';
import { derivesFrom, maySubstitute } from '../derivation';
import type { SchemaNode } from '../documents/node';
import { report, reportBoth } from '../documents/report';
import { type Reference, referenceIn } from '../documents/symbols';
import { elementOfXsd } from '../meta';
import { checkNotation } from './attributes';
import { type Builder, checkNameOrRef, declaredName, derivationsOf, valueConstraintOf } from './builder';
import { identityConstraintAt } from './identities';
import { buildTest } from './tests';
import { buildType, describeType, resolveType } from './types';

/** Each member is entered with every head above it. */
const LONGEST_SUBSTITUTION_CHAIN = 200;

/** The type is left for later, because it may well hold the element itself. */
export function buildElement(builder: Builder, node: SchemaNode): ElementDeclaration {
  return builder.once(node, () => {
    const element = new ElementDeclaration(declaredName(node), builder.schema.types, builder.schema.attributes);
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
  checkNameOrRef(node, ['type', 'form', 'block', 'nillable', 'default', 'fixed', 'targetNamespace']);
  return node.has('ref') ? resolveElement(builder, referenceIn(node, 'ref')) : buildElement(builder, node);
}

function resolveElement(builder: Builder, reference: Reference | undefined): ElementDeclaration | undefined {
  const known = reference?.node.document.imports.has(reference.name.namespace)
    ? elementOfXsd(keyOfName(reference.name), builder.schema.version)
    : undefined;
  const target = reference && builder.symbols.resolve(reference, 'element', known !== undefined);
  return target ? buildElement(builder, target) : known;
}

const headsNamedBy = (node: SchemaNode): Reference[] =>
  itemsOf(node.get('substitutionGroup') ?? '').flatMap((text) => referenceIn(node, 'substitutionGroup', text) ?? []);

const headNodesOf = ({ symbols }: Builder, node: SchemaNode): SchemaNode[] =>
  headsNamedBy(node).flatMap(({ name }) => symbols.table('element').get(keyOfName(name)) ?? []);

/** Whether the heads above an element lead back to it, or are too many. */
function hasEndlessHeads(builder: Builder, node: SchemaNode): boolean {
  const heads = new Set(headNodesOf(builder, node));
  for (const head of heads) {
    if (head === node || heads.size >= LONGEST_SUBSTITUTION_CHAIN) return true;
    for (const above of headNodesOf(builder, head)) heads.add(above);
  }
  return false;
}

/** An element without a type has that of its first head. */
function typedNodeFor(builder: Builder, node: SchemaNode): SchemaNode | undefined {
  let member: SchemaNode | undefined = node;
  for (let steps = 0; member && steps < LONGEST_SUBSTITUTION_CHAIN; steps++) {
    if (member.has('type') || member.child('simpleType', 'complexType')) return member;
    member = headNodesOf(builder, member).at(0);
  }
  return undefined;
}

function ownType(builder: Builder, node: SchemaNode): Type | undefined {
  const child = node.child('simpleType', 'complexType');
  reportBoth(node, 'type', child);
  return node.has('type') ? resolveType(builder, referenceIn(node, 'type')) : child && buildType(builder, child);
}

function complete(builder: Builder, node: SchemaNode, element: ElementDeclaration): void {
  const typed = typedNodeFor(builder, node);
  element.type = (typed && ownType(builder, typed)) ?? ANY_TYPE;
  checkNotation(node, element.type);
  if (node.is11)
    element.alternatives = node
      .childrenOf('alternative')
      .flatMap((child) => buildAlternative(builder, child, element) ?? []);
  for (const { type } of [element, ...element.alternatives]) {
    if (type.kind === 'simple' || type === ANY_TYPE) continue;
    if (type.content === 'mixed') builder.schema.mixedElements.add(element.key);
    if (type.content === 'elements') builder.schema.structureElements.add(element.key);
  }
  const heads = headsNamedBy(node).flatMap((reference) => resolveElement(builder, reference) ?? []);
  if (hasEndlessHeads(builder, node)) {
    report(
      node,
      'substitutionGroup',
      'circular-definition',
      'The substitution groups above this element never end. Break the circle.',
    );
  } else if (headNodesOf(builder, node).length > 0) {
    element.heads = heads;
    builder.members.push(element);
    for (const head of heads) builder.checks.push(() => checkMember(node, element, head));
  }
  if (mayHaveValue(node, element.type)) element.constraint = valueConstraintOf(node, simpleTypeOf(element.type));
  element.identities = node
    .childrenOf('key', 'keyref', 'unique')
    .flatMap((child) => identityConstraintAt(builder, child) ?? []);
}

// XML Schema 1.1, 3.12 Type Alternatives
function buildAlternative(
  builder: Builder,
  node: SchemaNode,
  element: ElementDeclaration,
): TypeAlternative | undefined {
  const [type, test] = [ownType(builder, node), buildTest(node)];
  if (!node.has('test') && node !== node.parent?.childrenOf('alternative').at(-1))
    report(node, node, 'invalid-schema', 'Only the last <alternative> can do without a test.');
  if (type === undefined) report(node, node, 'invalid-schema', '<alternative> needs a type.');
  else if (
    type !== ERROR_TYPE &&
    !type.isBroken &&
    !element.type.isBroken &&
    !derivesFrom(type, element.type, element.block)
  ) {
    const message = `An alternative needs the type of its element, ${describeType(element.type)}, or one derived from that in a way that is not blocked.`;
    report(node, 'type', 'invalid-derivation', message);
  }
  if (type === undefined || (node.has('test') && test === undefined)) return undefined;
  builder.schema.hasAlternatives = true;
  return { test, type, source: node };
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
    const heads = new Set(member.heads);
    for (const head of heads) {
      for (const above of head.heads) heads.add(above);
      if (maySubstitute(member, head)) (head.substitutes ??= new Map()).set(member.key, member);
    }
  }
}
