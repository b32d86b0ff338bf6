// Schema Component Constraint: Particle Valid (Restriction), Part 1, 3.9.6.
import { excerpt } from '@xylem/parser/diagnostics';
import { sameName } from '@xylem/parser/syntax';
import { type Compositor, type Derivation, isGroup, type XsdVersion } from '@xylem/xpath/datatypes';
import { ANY_TYPE, type ElementDeclaration, type Particle, simpleTypeOf, type Term } from '../components';
import { derivesFrom } from '../derivation';
import type { Wildcard } from '../wildcard';
import { haveSameAlternatives } from './ambiguity';
import { keepsFixedValue } from './values';

/** Why a particle does not restrict another. */
export interface Breach {
  readonly particle: Particle;
  /** A sentence without its full stop. */
  readonly cause: string;
  /** Whether the two have nothing to do with each other, so that another breach would say more. */
  readonly isVague?: boolean;
}

export interface Range {
  readonly min: number;
  readonly max: number;
}

/** A particle without its pointless groups, and with substitution groups as choices. */
interface Simplified extends Range {
  readonly original: Particle;
  readonly leaf?: Term;
  readonly compositor?: Compositor;
  readonly children: readonly Simplified[];
  /** A substitution group has no order that an author could keep to. */
  readonly isUnordered?: boolean;
}

const ONLY_RESTRICTION = new Set<Derivation>(['extension', 'list', 'union']);
const ONCE: Range = { min: 1, max: 1 };
const ANY_NUMBER: Range = { min: 0, max: Infinity };

export function findBreach(derived: Particle, base: Particle): Breach | undefined {
  const [mine, theirs] = [simplify(derived), simplify(base)];
  if (mine === undefined) {
    return isEmptiable(base) ? undefined : { particle: derived, cause: 'The base type cannot be empty' };
  }
  return theirs === undefined ? breach(mine, 'The base type allows no elements') : compare(mine, theirs);
}

// Schema Component Constraint: Particle Emptiable
export function isEmptiable(particle: Particle): boolean {
  const simplified = simplify(particle);
  return simplified === undefined || totalRange(simplified).min === 0;
}

function simplify(original: Particle): Simplified | undefined {
  const { min, max, term } = original;
  if (max === 0) return undefined;
  if (!isGroup(term)) {
    if (term.kind === 'wildcard' || term.substitutes === undefined)
      return { original, min, max, leaf: term, children: [] };
    const members = term.group.sort((a, b) => (a.key < b.key ? -1 : 1));
    const children = members.map((leaf) => ({ original, ...ONCE, leaf, children: [] }));
    return { original, min, max, compositor: 'choice', children, isUnordered: true };
  }
  const { compositor } = term;
  const children = term.particles
    .flatMap((particle) => simplify(particle) ?? [])
    .flatMap((child) => (child.compositor === compositor && isOnce(child) ? child.children : [child]));
  if (children.length === 0 && (compositor !== 'choice' || min === 0 || term.particles.length > 0)) return undefined;
  return children.length === 1 && isOnce(original) ? children[0] : { original, min, max, compositor, children };
}

const isOnce = ({ min, max }: Range): boolean => min === 1 && max === 1;
export const times = (a: number, b: number): number => (a === 0 || b === 0 ? 0 : a * b);

// Schema Component Constraints: Effective Total Range
function totalRange(particle: Simplified): Range {
  if (particle.leaf !== undefined) return particle;
  const ranges = particle.children.map(totalRange);
  const join = (a: Range, b: Range): Range =>
    particle.compositor === 'choice'
      ? { min: Math.min(a.min, b.min), max: Math.max(a.max, b.max) }
      : { min: a.min + b.min, max: a.max + b.max };
  const { min, max } = ranges.length === 0 ? { min: 0, max: 0 } : ranges.reduce(join);
  return { min: times(particle.min, min), max: times(particle.max, max) };
}

function describe({ leaf, compositor }: Simplified): string {
  if (leaf === undefined) return `the ${compositor} group`;
  return leaf.kind === 'wildcard' ? 'the wildcard' : `<${excerpt(leaf.name.localName)}>`;
}

export function describeRange({ min, max }: Range): string {
  if (min === max) return min === 1 ? 'once' : `${min} times`;
  return max === Infinity ? `${min} or more times` : `${min} to ${max} times`;
}

const breach = ({ original }: Simplified, cause: string, isVague = false): Breach => ({
  particle: original,
  cause,
  isVague,
});
const unmatched = (mine: Simplified): Breach =>
  breach(mine, `The base type does not allow ${describe(mine)} here`, true);

// Schema Component Constraint: Occurrence Range OK
function compareRanges(mine: Simplified, range: Range, base: Range): Breach | undefined {
  if (range.min >= base.min && range.max <= base.max) return undefined;
  return breach(mine, `The base type has ${describe(mine)} ${describeRange(base)}, not ${describeRange(range)}`);
}

function compare(mine: Simplified, base: Simplified): Breach | undefined {
  const { leaf, compositor } = mine;
  if (base.leaf?.kind === 'wildcard') return compareWithWildcard(mine, base, base.leaf);
  if (leaf?.kind === 'wildcard') return unmatched(mine);
  if (base.leaf !== undefined) {
    if (leaf === undefined || !sameName(leaf.name, base.leaf.name)) return unmatched(mine);
    const cause = compareElements(leaf, base.leaf);
    return (
      compareRanges(mine, mine, base) ??
      (cause === undefined ? undefined : breach(mine, `In the base type ${describe(mine)} ${cause}`))
    );
  }

  // Particle Derivation OK (Elt:All/Choice/Sequence -- RecurseAsIfGroup)
  if (leaf !== undefined)
    return compare({ original: mine.original, ...ONCE, compositor: base.compositor, children: [mine] }, base);
  if (compositor === base.compositor) {
    return compareRanges(mine, mine, base) ?? (mine.isUnordered || base.isUnordered ? mapEach : mapInOrder)(mine, base);
  }
  if (compositor !== 'sequence')
    return breach(mine, `A ${compositor} group cannot restrict ${describe(base)} of the base type`, true);
  return base.compositor === 'all'
    ? (compareRanges(mine, mine, base) ?? mapUnordered(mine, base))
    : mapAndSum(mine, base);
}

// Particle Restriction OK (Elt:Elt -- NameAndTypeOK)
export function compareElements(
  mine: ElementDeclaration,
  base: ElementDeclaration,
  version: XsdVersion = '1.0',
): string | undefined {
  if (mine === base || mine.type.isBroken || base.type.isBroken) return undefined;
  if (mine.isNillable && !base.isNillable) return 'is not nillable';
  if (!derivesFrom(mine.type, base.type, ONLY_RESTRICTION)) return 'has a type of which this one is no restriction';
  if (!keepsFixedValue(mine.constraint, simpleTypeOf(mine.type), base.constraint)) {
    return `is fixed to "${excerpt(base.constraint?.value ?? '')}"`;
  }
  const [fewer, more] = version === '1.0' ? [mine, base] : [base, mine];
  if (!fewer.identities.every((identity) => more.identities.includes(identity)))
    return 'has other identity constraints';
  if (!haveSameAlternatives(mine, base)) return 'has other type alternatives';
  return [...base.block].every((method) => mine.block.has(method)) ? undefined : 'blocks more';
}

// Particle Derivation OK (NSCompat, NSSubset and NSRecurseCheckCardinality)
function compareWithWildcard(mine: Simplified, base: Simplified, wildcard: Wildcard): Breach | undefined {
  const { leaf } = mine;
  if (leaf?.kind === 'element' && !wildcard.allows(leaf.name.namespace)) return unmatched(mine);
  if (leaf?.kind === 'wildcard') {
    if (!leaf.isSubsetOf(wildcard)) return breach(mine, 'The wildcard of the base type allows fewer namespaces');
    if (leaf.isWeakerThan(wildcard) && wildcard !== ANY_TYPE.wildcard) {
      return breach(mine, `The wildcard of the base type has processContents="${wildcard.process}", which is stricter`);
    }
  }
  for (const child of mine.children) {
    const found = compareWithWildcard(child, { ...base, ...ANY_NUMBER }, wildcard);
    if (found !== undefined) return found;
  }
  return compareRanges(mine, totalRange(mine), base);
}

const isNeeded = (particle: Simplified): boolean => totalRange(particle).min > 0;
const leftOut = (mine: Simplified, needed: Simplified): Breach =>
  breach(mine, `The base type requires ${describe(needed)}`);

// Particle Derivation OK (Recurse and RecurseLax). More than one mapping may be open, so all are followed at once.
function mapInOrder(mine: Simplified, base: Simplified): Breach | undefined {
  const needed = base.children.map((child) => base.compositor !== 'choice' && isNeeded(child));
  let starts = [0];
  for (const child of mine.children) {
    const next: number[] = [];
    let telling: Breach | undefined;
    let i = 0;
    for (const start of starts) {
      for (i = Math.max(i, start); i < base.children.length;) {
        const found = compare(child, base.children[i]);
        if (found === undefined) next.push(i + 1);
        else if (!found.isVague) telling ??= found;
        if (needed[i++]) break;
      }
    }
    if (next.length === 0) {
      const comesLater = base.children.slice(i).some((later) => compare(child, later) === undefined);
      return telling ?? (comesLater ? leftOut(child, base.children[i - 1]) : unmatched(child));
    }
    starts = next;
  }
  const missing = needed.indexOf(true, starts.at(-1));
  return missing < 0 ? undefined : leftOut(mine, base.children[missing]);
}

function findCounterpart(child: Simplified, candidates: Iterable<Simplified>): Simplified | Breach {
  let telling: Breach | undefined;
  for (const candidate of candidates) {
    const found = compare(child, candidate);
    if (found === undefined) return candidate;
    if (!found.isVague) telling ??= found;
  }
  return telling ?? unmatched(child);
}

// Particle Derivation OK (Sequence:All -- RecurseUnordered)
function mapUnordered(mine: Simplified, base: Simplified): Breach | undefined {
  const left = new Set(base.children);
  for (const child of mine.children) {
    const found = findCounterpart(child, left);
    if ('cause' in found) return found;
    left.delete(found);
  }
  const needed = [...left].find(isNeeded);
  return needed && leftOut(mine, needed);
}

function mapEach(mine: Simplified, base: Simplified): Breach | undefined {
  for (const child of mine.children) {
    const found = findCounterpart(child, base.children);
    if ('cause' in found) return found;
  }
  return undefined;
}

// Particle Derivation OK (Sequence:Choice -- MapAndSum)
function mapAndSum(mine: Simplified, base: Simplified): Breach | undefined {
  const { length } = mine.children;
  return (
    mapEach(mine, base) ?? compareRanges(mine, { min: times(mine.min, length), max: times(mine.max, length) }, base)
  );
}
