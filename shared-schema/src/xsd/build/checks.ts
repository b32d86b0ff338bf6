// The constraints that compare whole content models and sets of attributes, and where to report them.
import { excerpt, quoted } from '@xylem/parser/diagnostics';
import { type Documented, isGroup } from '@xylem/xpath/datatypes';
import { ANY_TYPE, type AttributeUse, type ComplexType, type Particle, sequenceOf } from '../components';
import {
  type Clash,
  findAmbiguity,
  findInconsistency,
  findWildcardInconsistency,
  leavesOf,
} from '../constraints/ambiguity';
import { findBreach, isEmptiable } from '../constraints/restriction';
import { type Content, findExcess } from '../constraints/subsumption';
import { keepsFixedValue } from '../constraints/values';
import { derivesFrom } from '../derivation';
import type { SchemaNode } from '../documents/node';
import { report } from '../documents/report';
import type { XsdCode } from '../problems';
import type { Wildcard } from '../wildcard';
import { attributeName, type Attributes, nameAttributeOf } from './attributes';
import type { Builder } from './builder';

function describeLeaf({ term }: Particle): string {
  return isGroup(term) || term.kind === 'wildcard' ? 'wildcard' : `<${excerpt(term.name.localName)}>`;
}

function reportClash(
  builder: Builder,
  body: SchemaNode,
  [earlier, later]: Clash,
  code: XsdCode,
  message: string,
): false {
  const node = builder.origins.get(later) ?? body;
  const related = { place: builder.origins.get(earlier)?.place, message: 'The other one is here.' };
  report(node, nameAttributeOf(node), code, message, { related });
  return false;
}

/** Whether the content model is consistent and unambiguous. */
export function checkModel(
  builder: Builder,
  body: SchemaNode,
  { particle, openContent, version }: ComplexType,
): boolean {
  if (particle === undefined) return true;
  const leaves = leavesOf(particle);
  const inconsistency = findInconsistency(leaves);
  if (inconsistency !== undefined) {
    const message = `<${excerpt(inconsistency.element.name.localName)}> appears in this content model with two types. Give both the same named type${inconsistency.element.alternatives.length > 0 ? ' and alternatives' : ''}.`;
    return reportClash(builder, body, inconsistency.clash, 'duplicate-declaration', message);
  }
  const shadowed = version === '1.1' ? findWildcardInconsistency(leaves, openContent?.wildcard) : undefined;
  if (shadowed !== undefined) {
    const message = `A wildcard here takes the global ${describeLeaf(shadowed[1])} too, which has other type alternatives. Give both the same, or exclude it with notQName.`;
    return reportClash(builder, body, shadowed, 'duplicate-declaration', message);
  }
  const clash = findAmbiguity(particle, leaves, version);
  if (clash === undefined) return true;
  const [earlier, later] = clash.map(describeLeaf);
  const message = `The content model is ambiguous: one child could match both this ${later} and an earlier ${earlier}. Restructure it, so that the name of a child decides.`;
  return reportClash(builder, body, clash, 'ambiguous-content', message);
}

/** Reports unless `mine` allows only what `theirs` allows. */
export function checkParticleRestriction(
  builder: Builder,
  body: SchemaNode,
  mine: Content,
  theirs: Content,
  base: Documented | undefined,
): void {
  const breach = body.is11 ? findExcess(mine, theirs) : findBreach(mine.particle, theirs.particle);
  if (breach === undefined) return;
  const origin = builder.origins.get(breach.particle);
  // A group that is used from elsewhere is not at fault there.
  const node = origin?.top === body.top ? origin : body;
  const related = { place: base?.place, message: 'The base is defined here.' };
  const at = node.has('base') ? 'base' : nameAttributeOf(node);
  report(node, at, 'invalid-restriction', `${breach.cause}. A restriction can only allow less than its base.`, {
    related,
  });
}

// Schema Component Constraint: Derivation Valid (Restriction, Complex), clause 5
export function checkContentRestriction(
  builder: Builder,
  body: SchemaNode,
  { base, derivation, content, particle, openContent }: ComplexType,
): void {
  if (derivation !== 'restriction' || base?.kind !== 'complex' || base === ANY_TYPE || content === 'text') return;
  let cause: string | undefined;
  if (base.content === 'text') cause = 'holds only text. Use <simpleContent>';
  else if (content === 'mixed' && base.content !== 'mixed') cause = 'is not mixed, so a restriction cannot be';
  else if (particle === undefined && base.particle && !isEmptiable(base.particle))
    cause = 'requires children, so a restriction must repeat them';
  if (cause !== undefined) report(body, 'base', 'invalid-restriction', `The base type ${cause}.`);
  else if (particle)
    checkParticleRestriction(
      builder,
      body,
      { particle, openContent },
      { particle: base.particle ?? sequenceOf(), openContent: base.openContent },
      base.source,
    );
}

function findAttributeBreach(
  use: AttributeUse,
  base: AttributeUse | undefined,
  wildcard: Wildcard | undefined,
): string | undefined {
  const { name, type } = use.declaration;
  if (base === undefined) return wildcard?.takes(name) ? undefined : 'is not allowed. To add it, use <extension>';
  if (base.required && !use.required) return 'is required, so it must be here too';
  if (!use.isInheritable !== !base.isInheritable)
    return `is ${base.isInheritable ? '' : 'not '}inheritable, and must be the same here`;
  if (type.isBroken || base.declaration.type.isBroken) return undefined;
  if (!derivesFrom(type, base.declaration.type)) return 'has a type of which this one is no restriction';
  return keepsFixedValue(use.constraint, type, base.constraint)
    ? undefined
    : `is fixed to ${quoted(base.constraint?.value ?? '')}, so it must be here too`;
}

// Schema Component Constraint: Derivation Valid (Restriction, Complex), clauses 2 to 4
export function checkAttributeRestriction(
  body: SchemaNode,
  own: Attributes,
  base: ReadonlyMap<string, AttributeUse>,
  wildcard: Wildcard | undefined,
): void {
  const refuse = (node: SchemaNode, message: string): void =>
    report(node, nameAttributeOf(node), 'invalid-restriction', message);
  for (const [key, use] of own.uses) {
    const cause = findAttributeBreach(use, base.get(key), wildcard);
    if (cause !== undefined)
      refuse(own.origins.get(key) ?? body, `In the base, the attribute ${attributeName(use)} ${cause}.`);
  }
  for (const [key, use] of base) {
    // A type inherits what it does not mention, and a redefined group does not.
    const remover = own.uses.has(key)
      ? undefined
      : (own.prohibited.get(key) ?? (body.kind === 'attributeGroup' ? body : undefined));
    if (remover && use.required)
      refuse(remover, `The base requires the attribute ${attributeName(use)}, so a restriction cannot take it away.`);
  }
  if (own.wildcard === undefined) return;
  const node = body.child('anyAttribute') ?? body;
  if (wildcard === undefined) refuse(node, 'The base has no <anyAttribute>, so a restriction cannot have one.');
  else if (!own.wildcard.isSubsetOf(wildcard))
    refuse(node, 'The <anyAttribute> of the base allows less than this one.');
  else if (own.wildcard.isWeakerThan(wildcard))
    refuse(node, `The <anyAttribute> of the base has processContents="${wildcard.process}", which is stricter.`);
}
