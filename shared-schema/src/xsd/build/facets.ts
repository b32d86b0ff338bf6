// Restricting a simple type, and the constraints on facets (Part 2, 4.3).
import { excerpt } from '@xylem/parser/diagnostics';
import {
  type Bound,
  BOUNDS,
  decimalComparer,
  DIGITS,
  type Enumerated,
  type Facet,
  type FacetName,
  isInteger,
  LENGTHS,
  Pattern,
  PatternError,
  restricted,
  SimpleType,
  WHITE_SPACE,
  type WhiteSpace,
} from '@xylem/xpath/datatypes';
import { typeNameOf } from '../describe';
import type { SchemaNode } from '../documents/node';
import { report } from '../documents/report';
import { referenceIn } from '../documents/symbols';
import { type Builder, checkValue } from './builder';
import { buildTests } from './tests';

const SINGLE: readonly string[] = [...LENGTHS, ...BOUNDS, ...DIGITS, 'whiteSpace', 'explicitTimezone'];
const TIMEZONE_RULES = ['optional', 'required', 'prohibited'];
const isBound = (name: string): name is Bound => (BOUNDS as readonly string[]).includes(name);

type Relation = '<' | '<=' | '=' | '>=' | '>';

/** Two values that have no order break no rule. */
const BREAKS: Readonly<Record<Relation, (order: number) => boolean>> = {
  '<': (order) => order >= 0,
  '<=': (order) => order > 0,
  '=': (order) => order !== 0,
  '>=': (order) => order < 0,
  '>': (order) => order <= 0,
};
const WORDS: Readonly<Record<Relation, string>> = {
  '<': 'below',
  '<=': 'at most',
  '=': 'equal to',
  '>=': 'at least',
  '>': 'above',
};

type Rules = Readonly<Partial<Record<FacetName, Partial<Record<FacetName, Relation>>>>>;

/** How a facet must relate to those of the base type. */
const TO_BASE: Rules = {
  length: { length: '=', minLength: '>=', maxLength: '<=' },
  minLength: { minLength: '>=', maxLength: '<=', length: '<=' },
  maxLength: { maxLength: '<=', minLength: '>=', length: '>=' },
  totalDigits: { totalDigits: '<=' },
  fractionDigits: { fractionDigits: '<=', totalDigits: '<=' },
  minInclusive: { minInclusive: '>=', minExclusive: '>', maxInclusive: '<=', maxExclusive: '<' },
  minExclusive: { minExclusive: '>=', minInclusive: '>=', maxInclusive: '<', maxExclusive: '<' },
  maxInclusive: { maxInclusive: '<=', maxExclusive: '<', minInclusive: '>=', minExclusive: '>' },
  maxExclusive: { maxExclusive: '<=', maxInclusive: '<=', minInclusive: '>', minExclusive: '>' },
};

/** How it must relate to the others of the new type. */
const TO_OWN: Rules = {
  minLength: { maxLength: '<=' },
  totalDigits: { fractionDigits: '>=' },
  minInclusive: { maxInclusive: '<=', maxExclusive: '<' },
  minExclusive: { maxInclusive: '<', maxExclusive: '<=' },
};

const EXCLUDED: Readonly<Partial<Record<FacetName, FacetName>>> = {
  minLength: 'length',
  maxLength: 'length',
  minExclusive: 'minInclusive',
  maxExclusive: 'maxInclusive',
};

/** A new type, from the facets among the children of `node`. */
export function restrictByFacets(builder: Builder, node: SchemaNode, base: SimpleType): SimpleType {
  const type = new SimpleType(base);
  if (base.isBroken) return type;
  const facets = node
    .childrenOf(...SINGLE, 'pattern', 'enumeration')
    .filter((facet) => facet.has('value') && applies(facet, base));
  const own = new Map<FacetName, SchemaNode>();
  for (const facet of facets.filter(({ kind }) => SINGLE.includes(kind))) {
    const name = facet.kind as FacetName;
    if (own.has(name)) report(facet, facet, 'invalid-facet', `<${name}> is given twice. Remove one.`);
    else if (hasValidValue(facet, base) && restrictsBase(facet, base)) own.set(name, facet);
  }
  const read = (facet: SchemaNode): Facet => ({
    value: facet.get('value') ?? '',
    isFixed: facet.flag('fixed') || base.facets[facet.kind as FacetName]?.isFixed === true,
  });
  type.facets = { ...base.facets, ...Object.fromEntries([...own].map(([name, facet]) => [name, read(facet)])) };
  type.whiteSpace = (own.get('whiteSpace')?.get('value') as WhiteSpace | undefined) ?? base.whiteSpace;
  for (const facet of own.values()) checkAgainstOthers(facet, type, own);

  const patterns = facets.filter(({ kind }) => kind === 'pattern').flatMap((facet) => readPattern(facet) ?? []);
  if (patterns.length > 0) type.patterns = [...base.patterns, patterns];
  const enumeration = facets
    .filter(({ kind }) => kind === 'enumeration')
    .flatMap((facet) => readEnumerated(builder, facet, base) ?? []);
  if (enumeration.length > 0) type.enumeration = enumeration;
  if (!node.is11) return type;
  const assertions = buildTests(node, 'assertion').map((test) => test.asFacetOf(base));
  type.assertions = [...base.assertions, ...assertions];
  builder.schema.hasAssertionFacets ||= assertions.length > 0;
  type.hidesMembers ||= base.variety === 'union' && facets.length + assertions.length > 0;
  return type;
}

// Schema Component Constraint: applicable facets
function applies(facet: SchemaNode, base: SimpleType): boolean {
  const { variety, primitive } = base;
  const applicable = ['pattern'];
  if (primitive.name !== 'boolean') applicable.push('enumeration');
  if (variety !== 'union') applicable.push('whiteSpace');
  if (variety === 'list' || (variety === 'atomic' && primitive.length)) applicable.push(...LENGTHS);
  if (primitive.comparer) applicable.push(...BOUNDS);
  if (primitive.name === 'decimal') applicable.push(...DIGITS);
  if (/^(?:date|time|g[A-Z])/.test(primitive.name)) applicable.push('explicitTimezone');
  if (variety !== 'any' && applicable.includes(facet.kind)) return true;
  const what = variety === 'list' || variety === 'union' ? `a ${variety}` : excerpt(typeNameOf(base) ?? 'this type');
  report(
    facet,
    facet,
    'invalid-facet',
    `<${facet.kind}> does not apply to ${what}. Remove it, or change the base type.`,
  );
  return false;
}

function hasValidValue(facet: SchemaNode, base: SimpleType): boolean {
  const value = facet.get('value') ?? '';
  // The check of the structure has reported on these.
  if (facet.kind === 'whiteSpace') return (WHITE_SPACE as readonly string[]).includes(value);
  if (facet.kind === 'explicitTimezone') return TIMEZONE_RULES.includes(value);
  if (!isBound(facet.kind)) return isInteger(value);
  // The bounds of the base type have rules of their own.
  const unbounded = restricted(base, {
    facets: Object.fromEntries(BOUNDS.map((name) => [name, undefined])),
    assertions: [],
  });
  return checkValue(facet, 'value', unbounded, `<${facet.kind}>`);
}

function order(name: FacetName, value: string, other: string, { primitive }: SimpleType): number {
  if (name === 'whiteSpace') return WHITE_SPACE.indexOf(value as WhiteSpace) - WHITE_SPACE.indexOf(other as WhiteSpace);
  if (name === 'explicitTimezone') return value === other ? 0 : NaN;
  return ((isBound(name) ? primitive.comparer : undefined) ?? decimalComparer)(other)(value);
}

function obeys(facet: SchemaNode, rules: Rules, type: SimpleType, whose: string): boolean {
  const name = facet.kind as FacetName;
  for (const [otherName, relation] of Object.entries(rules[name] ?? {})) {
    const other = type.facets[otherName as FacetName]?.value;
    if (other === undefined || !BREAKS[relation](order(name, facet.get('value') ?? '', other, type))) continue;
    report(
      facet,
      'value',
      'invalid-facet',
      `<${name}> must be ${WORDS[relation]} ${excerpt(other)}, the ${otherName} of ${whose}.`,
    );
    return false;
  }
  return true;
}

function restrictsBase(facet: SchemaNode, base: SimpleType): boolean {
  const [name, value] = [facet.kind as FacetName, facet.get('value') ?? ''];
  const inherited = base.facets[name];
  const isSame = inherited !== undefined && order(name, value, inherited.value, base) === 0;
  let cause: string | undefined;
  if (inherited?.isFixed && !isSame) cause = `fixes ${name} at ${excerpt(inherited.value)}`;
  else if (name === 'whiteSpace' && order(name, value, base.whiteSpace, base) < 0)
    cause = `has whiteSpace ${base.whiteSpace}`;
  else if (name === 'explicitTimezone' && inherited && inherited.value !== 'optional' && !isSame)
    cause = `has explicitTimezone ${inherited.value}`;
  else if (EXCLUDED[name] === 'length' && base.facets.length && !isSame) cause = 'has an exact length';
  if (cause === undefined) return obeys(facet, TO_BASE, base, 'the base type');
  report(facet, 'value', 'invalid-facet', `The base type ${cause}, which a restriction cannot change.`);
  return false;
}

function checkAgainstOthers(facet: SchemaNode, type: SimpleType, own: ReadonlyMap<FacetName, SchemaNode>): void {
  const name = facet.kind as FacetName;
  const rival = EXCLUDED[name];
  const isRestated = rival === 'length' && type.base?.facets[name]?.value === facet.get('value');
  if (rival && own.has(rival) && !isRestated)
    report(facet, facet, 'invalid-facet', `A type cannot have both <${rival}> and <${name}>. Remove one.`);
  else obeys(facet, TO_OWN, type, 'this type');
}

function readPattern(facet: SchemaNode): Pattern | undefined {
  try {
    return new Pattern(facet.attribute('value')?.value ?? '', facet.document.version);
  } catch (error) {
    if (!(error instanceof PatternError)) throw error;
    report(facet, 'value', 'invalid-pattern', `The pattern is not valid: ${error.message}.`);
    return undefined;
  }
}

function readEnumerated(builder: Builder, facet: SchemaNode, base: SimpleType): Enumerated | undefined {
  if (!checkValue(facet, 'value', base, 'the base type')) return undefined;
  const notation = base.primitive.name === 'NOTATION' ? referenceIn(facet, 'value') : undefined;
  if (notation !== undefined) builder.symbols.resolve(notation, 'notation');
  return {
    value: base.normalize(facet.attribute('value')?.value ?? '', facet.scope),
    scope: facet.scope,
    source: facet,
  };
}
