// A content model of any schema language. `D` is what that language knows of a child that matches.
import type { ExpandedName } from '@xylem/parser/syntax';
import { Automaton, type Node, type Position, type Repeated, type State } from '@xylem/xpath/datatypes';
import type { ElementInfo, Name } from '../schema';

export interface Leaf<D> {
  match(name: ExpandedName): D | undefined;
  /** The elements to suggest for it. */
  readonly elements: readonly ElementInfo[];
  /** For a wildcard, what it takes in words: `an element from another namespace`. */
  readonly wildcard?: string;
}

export type Particle<D> = Repeated<Leaf<D>>;
export type Move<D> = Position<Leaf<D>>;
export type ContentState<D> = State<Leaf<D>, Edges<D>>;

export interface Step<D> {
  readonly key: string;
  readonly state: ContentState<D>;
  readonly match: D;
  readonly node: Node<Leaf<D>>;
}

interface Edges<D> {
  /** The same step is usually taken as last time, which saves the look-up. */
  last: Step<D> | undefined;
  byKey: Map<string, Step<D>> | undefined;
}

/** A wildcard matches any number of names. */
const MOST_EDGES_KEPT = 5000;
const MOST_REQUIRED_CHILDREN = 50;

export class ContentModel<D> extends Automaton<Leaf<D>, Edges<D>> {
  constructor(particle: Particle<D>) {
    super(particle, () => ({ last: undefined, byKey: undefined }));
  }

  step(state: ContentState<D>, name: Name): Step<D> | undefined {
    const { edges } = state;
    if (edges.last !== undefined && edges.last.key === name.key) return edges.last;
    const known = edges.byKey?.get(name.key);
    return known === undefined ? this.firstStep(state, name) : (edges.last = known);
  }

  /** The children that all content has, in order, as far as there is no choice. */
  get requiredChildren(): ElementInfo[] {
    const children: ElementInfo[] = [];
    const add = (node: Node<Leaf<D>>): void => {
      if (node.shortest === 0 || (node.compositor === 'choice' && node.children.length > 1)) return;
      for (let i = 0; i < Math.min(node.least, MOST_REQUIRED_CHILDREN); i++) {
        if (children.length >= MOST_REQUIRED_CHILDREN) return;
        if (node.leaf?.wildcard === undefined && node.leaf?.elements.length === 1) children.push(node.leaf.elements[0]);
        node.children.forEach(add);
      }
    };
    add(this.root);
    return children;
  }

  private firstStep(state: ContentState<D>, name: Name): Step<D> | undefined {
    const moves = state.moves.filter(({ node }) => node.leaf?.match(name) !== undefined);
    const node = (moves.find((move) => move.node.leaf?.wildcard === undefined) ?? moves.at(0))?.node;
    const match = node?.leaf?.match(name);
    if (node === undefined || match === undefined) return undefined;
    const step = { key: name.key, state: this.after(moves), match, node };
    if (state.isKept && step.state.isKept && (state.edges.byKey?.size ?? 0) < MOST_EDGES_KEPT) {
      (state.edges.byKey ??= new Map()).set(name.key, step);
    }
    return step;
  }
}
