// Complex type definitions (Part 1, 3.4).
import { isGroup, type SimpleType } from '@xylem/xpath/datatypes';
import { ANY_TYPE, ComplexType, type Particle, sequenceOf, simpleTypeOf, type Type } from '../components';
import { isEmptiable } from '../constraints/restriction';
import { derivesFrom } from '../derivation';
import type { SchemaNode } from '../documents/node';
import { report } from '../documents/report';
import { globalNameOf, referenceIn } from '../documents/symbols';
import { checkExpressible, checkSingleId, collectAttributes, defaultAttributesOf, reportRepeated } from './attributes';
import { type Builder, derivationsOf } from './builder';
import { checkAttributeRestriction, checkContentRestriction, checkModel } from './checks';
import { restrictByFacets } from './facets';
import { setOpenContent } from './open-content';
import { buildParticle, isAllGroup, isManageable, MODEL_KINDS } from './particles';
import { buildTests } from './tests';
import { brokenType, buildSimpleType, checkFinal, describeType, resolveType } from './types';

export function buildComplexType(builder: Builder, node: SchemaNode): ComplexType {
  return builder.once(node, () => {
    const wrapper = node.child('simpleContent', 'complexContent');
    const derivation = wrapper?.child('restriction', 'extension');
    const base = derivation ? resolveType(builder, referenceIn(derivation, 'base')) : ANY_TYPE;
    const type = new ComplexType();
    type.name = node.isGlobal ? globalNameOf(node) : undefined;
    type.source = node;
    type.version = node.document.version;
    type.base = base;
    type.derivation = derivation?.kind === 'extension' ? 'extension' : 'restriction';
    type.isAbstract = node.flag('abstract');
    type.block = derivationsOf(node, 'block', ['extension', 'restriction']);
    type.final = derivationsOf(node, 'final', ['extension', 'restriction']);
    const body = derivation ?? node;
    checkFinal(body, 'base', base, type.derivation);
    if (wrapper?.kind === 'simpleContent')
      [type.content, type.simpleType] = ['text', simpleContent(builder, body, base)];
    else setComplexContent(builder, body, type, base, (wrapper?.has('mixed') ? wrapper : node).flag('mixed'));
    setAttributes(builder, node, body, type, base);
    if (node.is11) {
      if (wrapper) checkMixed(node, wrapper);
      setOpenContent(builder, body, type);
      type.assertions = [...(base.kind === 'complex' ? base.assertions : []), ...buildTests(body, 'assert')];
      builder.schema.hasAssertions ||= type.assertions.length > 0;
    }
    type.isBroken = base.isBroken || node.top.hasErrors;
    if (!type.isBroken)
      builder.checks.push(() => checkModel(builder, body, type) && checkContentRestriction(builder, body, type));
    return type;
  });
}

function checkMixed(node: SchemaNode, wrapper: SchemaNode): void {
  if (wrapper.kind === 'simpleContent' && node.flag('mixed'))
    report(node, 'mixed', 'invalid-schema', 'A type with <simpleContent> cannot be mixed. Remove the attribute.');
  else if (node.has('mixed') && wrapper.has('mixed') && node.flag('mixed') !== wrapper.flag('mixed'))
    report(
      wrapper,
      'mixed',
      'invalid-schema',
      'The <complexType> says the opposite about mixed. Remove one of the two.',
    );
}

function refuseBase(body: SchemaNode, base: Type, cause: string): void {
  const related = { place: base.source?.place, message: 'The base type is defined here.' };
  if (!base.isBroken)
    report(body, 'base', 'invalid-derivation', `The base type ${describeType(base)} ${cause}.`, { related });
}

// Schema Representation Constraint: Complex Type Definition Representation OK
function simpleContent(builder: Builder, body: SchemaNode, base: Type): SimpleType {
  const inherited = simpleTypeOf(base);
  if (body.kind === 'extension') {
    if (inherited === undefined) refuseBase(body, base, 'does not have simple content. Use <complexContent>');
    return inherited ?? brokenType();
  }
  const child = body.child('simpleType');
  const own = child && buildSimpleType(builder, child);
  if (base.kind === 'simple')
    refuseBase(body, base, 'is simple. To add attributes use <extension>, and for facets a <simpleType>');
  else if (inherited === undefined) {
    const mayBeText = base.content === 'mixed' && base.particle !== undefined && isEmptiable(base.particle);
    if (mayBeText && own) return restrictByFacets(builder, body, own);
    refuseBase(
      body,
      base,
      mayBeText ? 'is mixed, so this restriction needs a <simpleType>' : 'cannot hold text alone. Use <complexContent>',
    );
  } else if (own && !own.isBroken && !derivesFrom(own, inherited)) {
    refuseBase(body, base, 'has content of which this <simpleType> is no restriction');
  } else if (body.is11 && (own ?? inherited).variety === 'any') {
    refuseBase(body, base, `has content of type ${describeType(inherited)}, so this restriction needs a <simpleType>`);
  } else return restrictByFacets(builder, body, own ?? inherited);
  return brokenType();
}

/** Undefined when the body says that there are no children. */
function explicitContent(builder: Builder, body: SchemaNode): Particle | undefined {
  const child = body.child(...MODEL_KINDS);
  const particle = child && buildParticle(builder, child);
  if (child === undefined || particle === undefined || particle.max === 0) return undefined;
  const isBare = child.kind !== 'group' && child.children.length === 0;
  return isBare && (child.kind !== 'choice' || particle.min === 0) ? undefined : particle;
}

const isVoid = ({ term }: Particle): boolean =>
  isGroup(term) && term.compositor !== 'choice' && term.particles.length === 0;

// Schema Component Constraint: Derivation Valid (Extension)
function setComplexContent(builder: Builder, body: SchemaNode, type: ComplexType, base: Type, isMixed: boolean): void {
  const own = explicitContent(builder, body) ?? (isMixed ? sequenceOf() : undefined);
  [type.content, type.particle] = [own === undefined ? 'empty' : isMixed ? 'mixed' : 'elements', own];
  if (base.kind === 'simple') refuseBase(body, base, 'is simple. Use <simpleContent>');
  else if (type.derivation === 'extension' && base.content !== 'empty') {
    if (own === undefined)
      [type.content, type.particle, type.simpleType] = [base.content, base.particle, base.simpleType];
    else if (base.particle === undefined)
      refuseBase(body, base, 'holds only text, so an extension can add only attributes');
    else if (base.content !== type.content)
      refuseBase(body, base, `is ${isMixed ? 'not ' : ''}mixed, and an extension must be the same`);
    else if (isVoid(own)) type.particle = base.particle;
    else if (body.is11 && isAllGroup(own) && isAllGroup(base.particle)) {
      if (own.min !== base.particle.min)
        refuseBase(
          body,
          base,
          `has an <all> group with minOccurs="${base.particle.min}", and an extension needs the same`,
        );
      const particles = [base.particle, own].flatMap(({ term }) => (isGroup(term) ? term.particles : []));
      type.particle = { min: own.min, max: 1, term: { compositor: 'all', particles } };
    } else if (isAllGroup(own) || isAllGroup(base.particle))
      refuseBase(body, base, 'cannot be extended so, because an <all> group must be the whole content of a type');
    else type.particle = sequenceOf(base.particle, own);
  }
  if (type.particle && !isManageable(body, type.particle)) type.particle = sequenceOf();
}

function setAttributes(builder: Builder, node: SchemaNode, body: SchemaNode, type: ComplexType, base: Type): void {
  const takesDefaults = !node.has('defaultAttributesApply') || node.flag('defaultAttributesApply');
  const root = takesDefaults ? node.defaults : undefined;
  const own = collectAttributes(builder, body, root && defaultAttributesOf(builder, root));
  const inherited = base.kind === 'complex' ? base : undefined;
  const uses = new Map(inherited?.attributes);
  type.wildcard = own.wildcard;
  if (type.derivation === 'restriction') {
    for (const key of own.prohibited.keys()) uses.delete(key);
    if (inherited && inherited !== ANY_TYPE && !inherited.isBroken)
      checkAttributeRestriction(body, own, inherited.attributes, inherited.wildcard);
  } else if (inherited?.wildcard) {
    type.wildcard = own.wildcard?.union(inherited.wildcard) ?? inherited.wildcard;
    if (own.wildcard) checkExpressible(body, 'base', type.wildcard);
  }
  for (const [key, use] of own.uses) {
    const first = type.derivation === 'extension' ? uses.get(key) : undefined;
    if (first && first !== use) reportRepeated(own.origins.get(key) ?? body, use, first, ' in the base type');
    uses.set(key, use);
  }
  type.attributes = uses;
  checkSingleId(body, { ...own, uses });
}
