// A deterministic automaton whose states are made when they are first reached. Content models and patterns both use it.
import {
  covers,
  distanceToEnd,
  enter,
  follow,
  lifted,
  movesByNode,
  Node,
  type Position,
  type Repeated,
  withUnknownCounts,
} from './positions';

/** Counting can reach any number of states, so only the first are kept. */
const MOST_MOVES_KEPT = 100_000;
const MOST_STATES_KEPT = 4000;
/** Above this, the counts are given up: the match then errs towards accepting, and stays linear in its input. */
const MOST_POSITIONS = 256;
const MOST_COMPARED_IN_PAIRS = 32;
/**
 * In an `all` group the counts have one number for each member seen: its id, plus the size of the group for each
 * occurrence after the first. This one stands for members that were not told.
 */
const UNTOLD = -1;

export interface State<L extends object, Edges> {
  /** Where one more leaf leads. */
  readonly moves: readonly Position<L>[];
  readonly accepts: boolean;
  /** Whether the automaton holds on to it. An edge to a state that is not kept must not be remembered. */
  readonly isKept: boolean;
  /** Where the user of the automaton remembers steps. */
  readonly edges: Edges;
}

export class Automaton<L extends object, Edges> {
  readonly leaves: Node<L>[] = [];
  readonly root: Node<L>;
  readonly start: State<L, Edges>;
  private readonly states = new Map<string, State<L, Edges>>();
  private movesKept = 0;
  private knownAnywhere: State<L, Edges> | undefined;

  constructor(
    particle: Repeated<L>,
    private readonly newEdges: (isKept: boolean) => Edges,
  ) {
    this.root = new Node(particle, this.leaves);
    const moves: Position<L>[] = [];
    if (this.isAll) this.followAll([], moves);
    else enter(this.root, [], moves);
    this.start = { moves, accepts: this.root.shortest === 0, isKept: true, edges: newEdges(true) };
  }

  /** The state after content that is not known. */
  get anywhere(): State<L, Edges> {
    if (this.knownAnywhere !== undefined) return this.knownAnywhere;
    const moves = this.isAll ? [] : this.leaves.map(withUnknownCounts);
    if (this.isAll) this.followAll([UNTOLD], moves);
    return (this.knownAnywhere = { moves, accepts: true, isKept: true, edges: this.newEdges(true) });
  }

  /** The state after any of `moves`, of which there must be one. */
  after(moves: readonly Position<L>[]): State<L, Edges> {
    const positions = this.isAll
      ? moves.slice(0, 1)
      : moves.length === 1
        ? [lifted(moves[0])]
        : essential(moves.map(lifted));
    const key = positions.map(keyOf).join(' ');
    const known = this.states.get(key);
    if (known !== undefined) return known;
    const next: Position<L>[] = [];
    let accepts = false;
    for (const position of positions) {
      if (this.isAll ? this.followAll(position.counts, next) : follow(position, next)) accepts = true;
    }
    const isKept = this.states.size < MOST_STATES_KEPT && this.movesKept < MOST_MOVES_KEPT;
    const state = { moves: next, accepts, isKept, edges: this.newEdges(isKept) };
    if (isKept) {
      this.states.set(key, state);
      this.movesKept += next.length;
    }
    return state;
  }

  /** The moves that start a shortest way to the end. None when the state accepts. */
  neededMoves({ moves, accepts }: State<L, Edges>): Position<L>[] {
    if (accepts) return [];
    if (this.isAll) return moves.filter((move) => move instanceof Member && move.times < move.node.least);
    const distances = moves.map(distanceToEnd);
    const least = distances.reduce((a, b) => Math.min(a, b), Infinity);
    return moves.filter((_, i) => distances[i] === least);
  }

  private get isAll(): boolean {
    return this.root.compositor === 'all';
  }

  private followAll(seen: readonly number[], moves: Position<L>[]): boolean {
    const { length: size } = this.leaves;
    const counted = new Map(seen.map((each) => [each === UNTOLD ? each : each % size, Math.floor(each / size) + 1]));
    let isComplete = true;
    for (const node of this.leaves) {
      const times = counted.get(node.id) ?? 0;
      if (times < node.max) moves.push(new Member(node, times, seen, size));
      if (times < node.least) isComplete = false;
    }
    return isComplete || counted.has(UNTOLD);
  }
}

/** A move in an `all` group. Most are never taken, so their counts are made on demand. */
class Member<L extends object> implements Position<L> {
  constructor(
    readonly node: Node<L>,
    /** How often it has been seen. */
    readonly times: number,
    private readonly before: readonly number[],
    private readonly size: number,
  ) {}

  get counts(): readonly number[] {
    const { node, times, before, size } = this;
    if (node.max === Infinity && times >= Math.max(node.least, 1)) return before;
    const others = times === 0 ? before : before.filter((each) => each % size !== node.id);
    return [...others, node.id + times * size].sort((a, b) => a - b);
  }
}

const keyOf = <L extends object>({ node, counts }: Position<L>): string => `${node.id}.${node.depth}:${counts.join()}`;

/** Leaves out the positions from which nothing can follow that cannot follow another. */
function essential<L extends object>(positions: readonly Position<L>[]): Position<L>[] {
  const groups = [...movesByNode(positions)].sort(([a], [b]) => a.id - b.id || a.depth - b.depth);
  const counted = groups.reduce((sum, [, same]) => sum + (same[0].counts.length > 0 ? same.length - 1 : 0), 0);
  if (counted > MOST_POSITIONS) return groups.map(([node]) => withUnknownCounts(node));
  return groups.flatMap(([, same]) => {
    let kept: Position<L>[] = [];
    for (const position of new Map(same.map((each) => [keyOf(each), each])).values()) {
      if (kept.length > MOST_COMPARED_IN_PAIRS) kept.push(position);
      else if (!kept.some((rival) => covers(rival, position)))
        kept = [...kept.filter((rival) => !covers(position, rival)), position];
    }
    return kept;
  });
}
