// Where a match stands in a tree of particles, and where it can go from there. Repetitions are counted, never unrolled.

export type Compositor = 'sequence' | 'choice' | 'all';

export interface Group<L> {
  readonly compositor: Compositor;
  readonly particles: readonly Repeated<L>[];
}

/** `max` is Infinity for no limit. An `all` group must be the whole model, and hold only leaves. */
export interface Repeated<L> {
  readonly min: number;
  readonly max: number;
  readonly term: L | Group<L>;
}

export const isGroup = <L extends object>(term: L | Group<L>): term is Group<L> => 'compositor' in term;

/** A count that is not known, and so is taken to permit both going on and stopping. */
export const UNKNOWN = 0;

/** One use of a particle. */
export class Node<L extends object> {
  readonly leaf: L | undefined;
  readonly compositor: Compositor | undefined;
  readonly children: readonly Node<L>[] = [];
  readonly max: number;
  /** The repetitions that must match something. */
  readonly least: number;
  /** The fewest leaves that match the term once. */
  readonly shortestTerm: number;
  readonly isCounted: boolean;
  /** The number of a leaf in the order written, and for a group that of its first leaf. */
  readonly id: number;
  readonly depth: number;

  constructor(
    { min, max, term }: Repeated<L>,
    leaves: Node<L>[],
    readonly parent?: Node<L>,
    readonly index = 0,
  ) {
    this.max = max;
    this.id = leaves.length;
    this.depth = parent === undefined ? 0 : parent.depth + 1;
    if (isGroup(term)) {
      this.compositor = term.compositor;
      const present = term.particles.filter((particle) => particle.max > 0);
      this.children = present.map((particle, i) => new Node(particle, leaves, this, i));
      const lengths = this.children.map((child) => child.shortest);
      // A particle that may not occur is no branch of a choice, but a choice of only such is empty.
      const isVoid = present.length === 0 && term.particles.length > 0;
      this.shortestTerm =
        term.compositor === 'choice'
          ? lengths.reduce((a, b) => Math.min(a, b), isVoid ? 0 : Infinity)
          : lengths.reduce((a, b) => a + b, 0);
    } else {
      this.leaf = term;
      this.shortestTerm = 1;
      leaves.push(this);
    }
    this.least = this.shortestTerm === 0 ? 0 : min;
    this.isCounted = this.least > 1 || (max > 1 && max !== Infinity);
  }

  get shortest(): number {
    return this.least === 0 ? 0 : this.least * this.shortestTerm;
  }

  /** Itself and its ancestors, outermost first. */
  get path(): Node<L>[] {
    return [...(this.parent?.path ?? []), this];
  }
}

/** Just after one repetition of a node. `counts` has the repetition of each counted node above it, outermost first. */
export interface Position<L extends object> {
  readonly node: Node<L>;
  readonly counts: readonly number[];
}

/** Adds the positions after the first leaf of `node`. */
export function enter<L extends object>(node: Node<L>, counts: readonly number[], moves: Position<L>[]): void {
  const first = counts.at(-1) === UNKNOWN ? UNKNOWN : 1;
  if (node.max > 0) enterTerm(node, node.isCounted ? [...counts, first] : counts, moves);
}

function enterTerm<L extends object>(node: Node<L>, counts: readonly number[], moves: Position<L>[]): void {
  if (node.leaf !== undefined) moves.push({ node, counts });
  for (const child of node.children) {
    enter(child, counts, moves);
    if (node.compositor === 'sequence' && child.shortest > 0) return;
  }
}

/** Adds the positions that are one leaf further, and says whether the match may end instead. */
export function follow<L extends object>({ node, counts }: Position<L>, moves: Position<L>[]): boolean {
  for (;;) {
    const count = node.isCounted ? counts[counts.length - 1] : UNKNOWN;
    if (node.isCounted) counts = counts.slice(0, -1);
    if (node.max > 1 && count < node.max) {
      enterTerm(node, node.isCounted ? [...counts, nextCount(node, count)] : counts, moves);
    }
    if (count !== UNKNOWN && count < node.least) return false;
    const { parent } = node;
    if (parent === undefined) return true;
    for (let i = node.index + 1; parent.compositor === 'sequence' && i < parent.children.length; i++) {
      enter(parent.children[i], counts, moves);
      if (parent.children[i].shortest > 0) return false;
    }
    node = parent;
  }
}

function nextCount<L extends object>({ max, least }: Node<L>, count: number): number {
  if (count === UNKNOWN) return UNKNOWN;
  return max === Infinity ? Math.min(count + 1, least) : count + 1;
}

/** The same place, named by the outermost node that ends there. All branches of a choice then lead to one state. */
export function lifted<L extends object>({ node, counts }: Position<L>): Position<L> {
  while (node.max === 1 && node.parent && (node.parent.compositor === 'choice' || node === node.parent.children.at(-1)))
    node = node.parent;
  return { node, counts };
}

/** The fewest leaves that complete the match. */
export function distanceToEnd<L extends object>({ node, counts }: Position<L>): number {
  let distance = 0;
  let slot = counts.length;
  for (let at: Node<L> | undefined = node; at; at = at.parent) {
    const count = at.isCounted ? counts[--slot] : UNKNOWN;
    if (count !== UNKNOWN && count < at.least) distance += (at.least - count) * at.shortestTerm;
    if (at.parent?.compositor !== 'sequence') continue;
    for (const sibling of at.parent.children.slice(at.index + 1)) distance += sibling.shortest;
  }
  return distance;
}

/** Whether all that can follow `b` can also follow `a`, which stands at the same node. */
export function covers<L extends object>(a: Position<L>, b: Position<L>): boolean {
  let slot = a.counts.length;
  for (let at: Node<L> | undefined = a.node; at && slot > 0; at = at.parent) {
    if (!at.isCounted) continue;
    const [mine, other] = [a.counts[--slot], b.counts[slot]];
    if (mine === other || mine === UNKNOWN) continue;
    if (other === UNKNOWN || (at.max === Infinity ? mine < other : mine < at.least || mine > other)) return false;
  }
  return true;
}

export function movesByNode<L extends object>(moves: readonly Position<L>[]): Map<Node<L>, Position<L>[]> {
  const byNode = new Map<Node<L>, Position<L>[]>();
  for (const move of moves) if (byNode.get(move.node)?.push(move) === undefined) byNode.set(move.node, [move]);
  return byNode;
}

export function withUnknownCounts<L extends object>(node: Node<L>): Position<L> {
  return { node, counts: node.path.filter(({ isCounted }) => isCounted).map(() => UNKNOWN) };
}
