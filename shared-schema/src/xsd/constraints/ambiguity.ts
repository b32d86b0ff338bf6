// Schema Component Constraints: Unique Particle Attribution, and Element Declarations Consistent.
import { Automaton, isGroup, movesByNode, type State, type XsdVersion } from '@xylem/xpath/datatypes';
import type { ElementDeclaration, Particle, Term } from '../components';
import type { Wildcard } from '../wildcard';

/** Keeps a contrived model from taking long. Validation does not depend on this check. */
const MOST_MOVES_EXAMINED = 300_000;

export type Clash = readonly [earlier: Particle, later: Particle];

/** The particles of elements and wildcards, in order. */
export function leavesOf(particle: Particle, leaves: Particle[] = []): Particle[] {
  if (particle.max === 0) return leaves;
  if (isGroup(particle.term)) for (const child of particle.term.particles) leavesOf(child, leaves);
  else leaves.push(particle);
  return leaves;
}

/** Whether the type tables of two declarations are equivalent. */
export function haveSameAlternatives(a: ElementDeclaration, b: ElementDeclaration): boolean {
  if (a.alternatives.length === 0 || b.alternatives.length === 0)
    return a.alternatives.length === b.alternatives.length;
  const [mine, theirs] = [a, b].map(({ alternatives, type }) =>
    alternatives.at(-1)?.test ? [...alternatives, { test: undefined, type }] : alternatives,
  );
  return (
    mine.length === theirs.length &&
    mine.every(({ test, type }, i) => type === theirs[i].type && test?.identity === theirs[i].test?.identity)
  );
}

/** A wildcard, and an element whose name it takes for a global declaration with another type table. */
export function findWildcardInconsistency(leaves: readonly Particle[], open: Wildcard | undefined): Clash | undefined {
  const all: readonly Particle[] = open ? [...leaves, { min: 0, max: Infinity, term: open }] : leaves;
  for (const wild of all) {
    const wildcard = wild.term;
    if (isGroup(wildcard) || wildcard.kind !== 'wildcard' || wildcard.disallowed.siblings) continue;
    for (const leaf of leaves) {
      const { term } = leaf;
      if (isGroup(term) || term.kind === 'wildcard' || !wildcard.takes(term.name)) continue;
      if (!haveSameAlternatives(term, wildcard.declarationFor(term.key) ?? term)) return [wild, leaf];
    }
  }
  return undefined;
}

/** Two particles that give one name two types. */
export function findInconsistency(
  leaves: readonly Particle[],
): { clash: Clash; element: ElementDeclaration } | undefined {
  const seen = new Map<string, { leaf: Particle; element: ElementDeclaration }>();
  for (const leaf of leaves) {
    for (const element of isGroup(leaf.term) || leaf.term.kind === 'wildcard' ? [] : leaf.term.group) {
      const first = seen.get(element.key);
      if (first === undefined) seen.set(element.key, { leaf, element });
      else if (
        (first.element.type !== element.type || !haveSameAlternatives(first.element, element)) &&
        !element.type.isBroken &&
        !first.element.type.isBroken
      ) {
        return { clash: [first.leaf, leaf], element };
      }
    }
  }
  return undefined;
}

/** Two particles that could both take the next child. */
export function findAmbiguity(particle: Particle, leaves: readonly Particle[], version: XsdVersion): Clash | undefined {
  if (findRivals(leaves.entries(), version) === undefined) return undefined;
  const automaton = new Automaton<Term, undefined>(withSmallCounts(particle), () => undefined);
  const states = new Set<State<Term, undefined>>([automaton.start]);
  let examined = 0;
  for (const { moves } of states) {
    const byNode = movesByNode(moves);
    const rivals = findRivals(
      [...byNode.keys()].map(({ id }) => [id, leaves[id]]),
      version,
    );
    if (rivals !== undefined) return [leaves[Math.min(...rivals)], leaves[Math.max(...rivals)]];
    // The members of an `all` group all compete at the start.
    if (automaton.root.compositor === 'all' || (examined += moves.length) > MOST_MOVES_EXAMINED) break;
    for (const same of byNode.values()) {
      const next = automaton.after(same);
      if (next.isKept) states.add(next);
    }
  }
  return undefined;
}

/** Ambiguity depends only on whether a particle may be left out, must be repeated, and may be repeated further. */
function withSmallCounts({ min, max, term }: Particle): Particle {
  const least = Math.min(min, 2);
  const most = max === Infinity ? max : max === min ? least : Math.min(max, Math.max(least, 1) + 1);
  return {
    min: least,
    max: most,
    term: isGroup(term) ? { ...term, particles: term.particles.map(withSmallCounts) } : term,
  };
}

/** The numbers of two leaves that take the same name. In 1.1 an element wins over a wildcard, and so is no rival. */
function findRivals(leaves: Iterable<readonly [number, Particle]>, version: XsdVersion): [number, number] | undefined {
  const byName = new Map<string, number>();
  const byNamespace = new Map<string, number>();
  const wildcards = [];
  for (const [id, { term }] of leaves) {
    if (isGroup(term)) continue;
    if (term.kind === 'wildcard') wildcards.push({ id, term });
    for (const { key, name } of term.kind === 'element' ? term.group : []) {
      const rival = byName.get(key);
      if (rival !== undefined) return [rival, id];
      byName.set(key, id);
      if (version === '1.0') byNamespace.set(name.namespace, id);
    }
  }
  for (const { id, term } of wildcards) {
    const element = [...byNamespace].find(([namespace]) => term.allows(namespace));
    const rival = element?.[1] ?? wildcards.find((other) => other.id !== id && other.term.overlaps(term))?.id;
    if (rival !== undefined) return [rival, id];
  }
  return undefined;
}
