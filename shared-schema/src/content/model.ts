// A content model of any schema language. `D` is what that language knows of a child that matches.
import type { ExpandedName } from '@xylem/parser/syntax';
import { Automaton, Node, type Position, type Repeated, type State } from '@xylem/xpath/datatypes';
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

/** Children that a model takes beside its own: anywhere, or after them. */
export interface OpenContent<L> {
  readonly mode: 'interleave' | 'suffix';
  readonly wildcard: L;
}

export interface ModelOptions<D> {
  /** Whether a child that a declaration takes is closed to the wildcards, as in XML Schema 1.1. */
  readonly prefersDeclarations?: boolean;
  readonly openContent?: OpenContent<Leaf<D>>;
}

/** A wildcard matches any number of names. */
const MOST_EDGES_KEPT = 5000;
const MOST_REQUIRED_CHILDREN = 50;

const noEdges = <D>(): Edges<D> => ({ last: undefined, byKey: undefined });

export class ContentModel<D> extends Automaton<Leaf<D>, Edges<D>> {
  /** Stands for the open content, after all other leaves. */
  private readonly openNode: Node<Leaf<D>> | undefined;
  private inSuffix: ContentState<D> | undefined;

  constructor(
    particle: Particle<D>,
    private readonly options: ModelOptions<D> = {},
  ) {
    super(particle, noEdges);
    const term = options.openContent?.wildcard;
    this.openNode = term && new Node({ min: 0, max: Infinity, term }, [...this.leaves]);
  }

  /** The wildcard of the open content, if that may come next. */
  openLeaf({ accepts }: ContentState<D>): Leaf<D> | undefined {
    const { openContent } = this.options;
    return accepts || openContent?.mode === 'interleave' ? openContent?.wildcard : undefined;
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

  private ownStep(state: ContentState<D>, name: Name): Step<D> | undefined {
    const moves = state.moves.filter(({ node }) => node.leaf?.match(name) !== undefined);
    const declared = moves.filter(({ node }) => node.leaf?.wildcard === undefined);
    const node = (declared.at(0) ?? moves.at(0))?.node;
    const match = node?.leaf?.match(name);
    if (node === undefined || match === undefined) return undefined;
    const taken = this.options.prefersDeclarations && declared.length > 0 ? declared : moves;
    return { key: name.key, state: this.after(taken), match, node };
  }

  private openStep(state: ContentState<D>, name: Name): Step<D> | undefined {
    const match = this.openLeaf(state)?.match(name);
    if (match === undefined || this.openNode === undefined) return undefined;
    const stays = this.options.openContent?.mode === 'interleave' || state === this.anywhere;
    const next = stays ? state : (this.inSuffix ??= { moves: [], accepts: true, isKept: true, edges: noEdges() });
    return { key: name.key, state: next, match, node: this.openNode };
  }

  private firstStep(state: ContentState<D>, name: Name): Step<D> | undefined {
    const step = this.ownStep(state, name) ?? this.openStep(state, name);
    if (step && state.isKept && step.state.isKept && (state.edges.byKey?.size ?? 0) < MOST_EDGES_KEPT) {
      (state.edges.byKey ??= new Map()).set(name.key, step);
    }
    return step;
  }
}
