// The memo of derivatives: an automaton that grows as documents use it.
//
// A state is about one element alone. All that a child can tell its parent is which element patterns it has matched, so
// the parent waits for those, and no state holds a continuation. The memo therefore does not grow with depth.
import { Budget, LARGEST_MEMO, STEPS_IN_HAND, STEPS_TO_ALLOCATE } from '../limits';
import { Derivatives, type Matches } from './derivatives';
import { bitsOf, contains, type KeyedName } from './name-class';
import { attributesWith, EMPTY, Kind, leavesOf, NOT_ALLOWED, type Pattern, STRINGS } from './pattern';
export type { Matches };

/** For a child of one name: the element patterns that it may match, and the state at the start of its content. */
export interface Opening {
  readonly candidates: Matches;
  readonly inner: State;
}

/** What is left of the content of each element pattern that an element may still match. Its meaning never changes. */
export class State {
  readonly isNullable: boolean;
  readonly isDead: boolean;
  readonly holds: number;
  children: Map<string, Opening> | undefined = undefined;
  attributes: Map<string, Matches> | undefined = undefined;
  next: Map<Matches, State> | undefined = undefined;
  closed: State | undefined = undefined;
  afterText: State | undefined = undefined;
  accepted: Matches | undefined = undefined;
  firstElements: readonly Pattern[] | undefined = undefined;
  firstStrings: readonly Pattern[] | undefined = undefined;

  constructor(
    readonly key: string,
    readonly owners: readonly Pattern[],
    readonly rests: readonly Pattern[],
    /** The choice of the rests. */
    readonly whole: Pattern,
  ) {
    this.isNullable = whole.isNullable;
    this.isDead = whole === NOT_ALLOWED;
    this.holds = whole.holds;
  }
}

export class Machine {
  readonly derivatives = new Derivatives(new Budget(STEPS_IN_HAND));
  private readonly states = new Map<string, State>();
  private readonly sets = new Map<string | Pattern, Matches>();
  private size = 0;

  get budget(): Budget {
    return this.derivatives.budget;
  }

  /** Says who pays for the next calls. States that are held stay good when the memo starts afresh. */
  begin(budget = new Budget(STEPS_IN_HAND)): void {
    this.derivatives.budget = budget;
    if (this.size + this.derivatives.size <= LARGEST_MEMO) return;
    for (const state of this.states.values())
      state.children = state.attributes = state.next = state.closed = state.afterText = undefined;
    this.states.clear();
    this.sets.clear();
    this.derivatives.forget();
    this.size = 0;
  }

  private grow(entries: number): void {
    this.size += entries;
    this.budget.spend(STEPS_TO_ALLOCATE + entries);
  }

  stateOf(allOwners: readonly Pattern[], allRests: readonly Pattern[]): State {
    const owners = allOwners.filter((_, i) => allRests[i] !== NOT_ALLOWED);
    const rests = allRests.filter((rest) => rest !== NOT_ALLOWED);
    const key = owners.map(({ id }, i) => `${id}:${rests[i].id}`).join(' ');
    let state = this.states.get(key);
    if (state === undefined) {
      this.grow(4 + owners.length);
      this.states.set(key, (state = new State(key, owners, rests, this.derivatives.choice(rests))));
    }
    return state;
  }

  /** At the start of the content of elements or lists. */
  inside(owners: readonly Pattern[]): State {
    return this.stateOf(
      owners,
      owners.map(({ content }) => content),
    );
  }

  /** `kinds` may add `Text`, whose leaves all match or none. */
  matches(leaves: readonly Pattern[], kinds = 0): Matches {
    const key = leaves.length === 1 && kinds === 0 ? leaves[0] : `${kinds} ${leaves.map(({ id }) => id).join(' ')}`;
    let matches = this.sets.get(key);
    if (matches === undefined) {
      this.grow(1 + leaves.length);
      this.sets.set(key, (matches = { leaves, kinds: leaves.reduce((all, { kind }) => all | kind, kinds) }));
    }
    return matches;
  }

  after(state: State, matches: Matches): State {
    let next = state.next?.get(matches);
    if (next === undefined) {
      this.grow(1);
      next = this.stateOf(state.owners, this.derivatives.after(state.rests, matches));
      (state.next ??= new Map()).set(matches, next);
    }
    return next;
  }

  firstElements(state: State): readonly Pattern[] {
    return (state.firstElements ??= this.kept(leavesOf(state.whole, Kind.Element, this.budget, true)));
  }

  firstStrings(state: State): readonly Pattern[] {
    return (state.firstStrings ??= this.kept(leavesOf(state.whole, STRINGS, this.budget, true)));
  }

  private kept(leaves: readonly Pattern[]): readonly Pattern[] {
    // An entry of an array is far smaller than one of a map.
    this.size += leaves.length >> 4;
    return leaves;
  }

  private named(leaves: readonly Pattern[], name: KeyedName): Matches {
    this.grow(1);
    this.budget.spend(leaves.length);
    return this.matches(leaves.filter(({ nameClass }) => contains(nameClass, name)));
  }

  open(state: State, name: KeyedName): Opening {
    let opening = state.children?.get(name.key);
    if (opening === undefined) {
      const candidates = this.named(this.firstElements(state), name);
      (state.children ??= new Map()).set(name.key, (opening = { candidates, inner: this.inside(candidates.leaves) }));
    }
    return opening;
  }

  /** After a child whose content is not looked at. Undefined when it does not fit. */
  afterChild(state: State, name: KeyedName): State | undefined {
    const { candidates } = this.open(state, name);
    return candidates.leaves.length === 0 ? undefined : this.after(state, candidates);
  }

  accepts(state: State): boolean {
    return state.isNullable;
  }

  /** The attribute patterns that take this name. */
  attribute(state: State, name: KeyedName): Matches {
    let candidates = state.attributes?.get(name.key);
    if (candidates === undefined) {
      candidates = this.named(attributesWith(state.whole, bitsOf({ names: [name], wildcards: [] }), this.budget), name);
      (state.attributes ??= new Map()).set(name.key, candidates);
    }
    return candidates;
  }

  close(state: State): State {
    return (state.closed ??= this.stateOf(state.owners, this.derivatives.closed(state.rests, NOT_ALLOWED)));
  }

  /** As if the attributes that are missing were there. */
  forceClose(state: State): State {
    return this.stateOf(state.owners, this.derivatives.closed(state.rests, EMPTY));
  }

  /** After text that only `text` matches. */
  afterText(state: State): State {
    return (state.afterText ??= this.after(state, this.matches([], Kind.Text)));
  }

  /** The element patterns whose content may end here. */
  accepted(state: State): Matches {
    return (state.accepted ??= this.matches(state.owners.filter((_, i) => state.rests[i].isNullable)));
  }

  /** Where any of the children, and any text, that the elements may hold at all may come next. */
  anywhere({ owners }: State): State {
    const { derivatives, budget } = this;
    const rests = owners.map(({ content }) =>
      derivatives.zeroOrMore(derivatives.choice(leavesOf(content, Kind.Element | Kind.Text, budget))),
    );
    return this.stateOf(owners, rests);
  }
}
