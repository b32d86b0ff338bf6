// Particles, model groups and their definitions (Part 1, 3.7 to 3.9).
import { type Compositor, decimalComparer, isGroup, isInteger } from '@xylem/xpath/datatypes';
import { ANNOTATED_REFERENCES, type ModelGroup, type Particle } from '../components';
import type { SchemaNode } from '../documents/node';
import { report } from '../documents/report';
import { referenceIn } from '../documents/symbols';
import type { Builder } from './builder';
import { buildLocalElement } from './elements';

export const MODEL_KINDS = ['group', 'all', 'choice', 'sequence'];

/** Groups that each use the last one twice double the model at every step. */
const MOST_PARTICLES = 50_000;
const DEEPEST_MODEL = 500;

export const isAllGroup = ({ term }: Particle): boolean => isGroup(term) && term.compositor === 'all';

function occurrencesOf(node: SchemaNode): { min: number; max: number } {
  const [min, max] = ['minOccurs', 'maxOccurs'].map((name) => node.get(name) ?? '1');
  const count = (text: string): number =>
    isInteger(text) ? Math.min(Math.abs(Number(text)), Number.MAX_SAFE_INTEGER) : 1;
  if (min === max || !isInteger(min) || !isInteger(max) || decimalComparer(max)(min) <= 0) {
    return { min: count(min), max: max === 'unbounded' ? Infinity : count(max) };
  }
  const implied = ['minOccurs', 'maxOccurs'].find((name) => !node.has(name));
  const message = `minOccurs is above maxOccurs.${implied ? ` ${implied} is 1 unless it is given.` : ''}`;
  report(node, implied === 'minOccurs' ? 'maxOccurs' : 'minOccurs', 'invalid-schema', message);
  return { min: 0, max: Infinity };
}

/** Undefined after an error. */
export function buildParticle(builder: Builder, node: SchemaNode): Particle | undefined {
  const { min, max } = occurrencesOf(node);
  const term = buildTerm(builder, node);
  if (term === undefined) return undefined;
  const particle = { min, max, term };
  builder.origins.set(particle, node);
  if (node.annotationStart >= 0 && node.kind === 'element' && node.has('ref')) ANNOTATED_REFERENCES.set(particle, node);
  // Schema Component Constraint: All Group Limited
  if (node.kind === 'group' && node.parent?.kind === 'all') {
    if (isAllGroup(particle)) return particle;
    report(node, 'ref', 'invalid-schema', 'A group in an <all> group must itself be an <all> group.');
    return undefined;
  }
  if (max === 0 || !isAllGroup(particle) || (max === 1 && !MODEL_KINDS.includes(node.parent?.kind ?? '')))
    return particle;
  report(node, 'ref', 'invalid-schema', 'An <all> group must be the whole content of a type, and cannot be repeated.');
  return undefined;
}

function buildTerm(builder: Builder, node: SchemaNode): Particle['term'] | undefined {
  if (node.kind === 'element') return buildLocalElement(builder, node);
  if (node.kind === 'any') return builder.wildcard(node);
  if (node.kind !== 'group') return buildModelGroup(builder, node);
  const reference = referenceIn(node, 'ref');
  const target = reference && builder.symbols.resolve(reference, 'group');
  if (!reference || !target || !builder.canBuild(target, reference)) return undefined;
  const group = buildGroupDefinition(builder, target);
  node.top.hasErrors ||= target.hasErrors;
  return group;
}

function buildModelGroup(builder: Builder, node: SchemaNode): ModelGroup {
  return builder.once(node, () => {
    const isAll = node.kind === 'all';
    const kinds = !isAll ? [...MODEL_KINDS, 'element', 'any'] : node.is11 ? ['element', 'any', 'group'] : ['element'];
    const particles = node.childrenOf(...kinds).flatMap((child) => buildParticle(builder, child) ?? []);
    return {
      compositor: node.kind as Compositor,
      particles: isAll ? particles.flatMap((each) => (isGroup(each.term) ? each.term.particles : each)) : particles,
    };
  });
}

export function buildGroupDefinition(builder: Builder, node: SchemaNode): ModelGroup | undefined {
  return builder.once(node, () => {
    const child = node.child('all', 'choice', 'sequence');
    const term = child && buildModelGroup(builder, child);
    return term && isManageable(node, { min: 1, max: 1, term }) ? term : undefined;
  });
}

const measures = new WeakMap<ModelGroup, { size: number; depth: number }>();

function measure({ term }: Particle): { size: number; depth: number } {
  if (!isGroup(term)) return { size: 1, depth: 0 };
  const found =
    measures.get(term) ??
    term.particles
      .map(measure)
      .reduce((all, { size, depth }) => ({ size: all.size + size, depth: Math.max(all.depth, depth + 1) }), {
        size: 1,
        depth: 1,
      });
  measures.set(term, found);
  return found;
}

/** Whether a model, with its groups written out, is small enough to work with. If not, that is reported. */
export function isManageable(node: SchemaNode, particle: Particle): boolean {
  const { size, depth } = measure(particle);
  if (size <= MOST_PARTICLES && depth <= DEEPEST_MODEL) return true;
  const excess =
    size > MOST_PARTICLES ? `has more than ${MOST_PARTICLES} parts` : `is nested more than ${DEEPEST_MODEL} deep`;
  report(
    node,
    'name',
    'invalid-schema',
    `With its groups written out, this content model ${excess}, which is too much.`,
  );
  return false;
}
