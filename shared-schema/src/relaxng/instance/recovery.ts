// Explains a child that does not fit. Each explanation is tried on the siblings that follow, and the one that carries
// furthest wins, so that one mistake gives one error.
import { Debts, type Indebted, LONGEST_GAP, MOST_DEBTS, MOST_MOVES_TRIED } from '../../content/debts';
import type { Name, Siblings } from '../../schema';
import { similarTo } from '../../similar';
import { byName, type Namesakes } from '../describe';
import type { Machine, State } from '../patterns/machine';
import { contains } from '../patterns/name-class';
import { Kind, leavesOf, neededIn, type Pattern } from '../patterns/pattern';

export type Progress = Indebted<State>;

/** What is missing, in order. Each entry lists alternatives. */
export type Gap = readonly (readonly Pattern[])[];

export type Explanation = { readonly progress: Progress } & (
  | { readonly kind: 'misspelt'; readonly intended: Namesakes }
  | { readonly kind: 'missing'; readonly missing: Gap }
  | { readonly kind: 'unwrapped'; readonly wrappers: readonly Pattern[]; readonly companions: number }
  | { readonly kind: 'extra' | 'wrong' }
);

/** A child that so many elements could hold says nothing about the one that was meant. */
const MOST_WRAPPERS = 3;

export const fills = (gap: Gap, name: Name): boolean =>
  gap.some((leaves) => leaves.some(({ nameClass }) => contains(nameClass, name)));

export class Recovery extends Debts<State> {
  private readonly children = new Map<Pattern, readonly Pattern[]>();

  constructor(private readonly machine: Machine) {
    super(machine);
  }

  private childrenOf(content: Pattern): readonly Pattern[] {
    let leaves = this.children.get(content);
    if (leaves === undefined)
      this.children.set(content, (leaves = leavesOf(content, Kind.Element, this.machine.budget)));
    return leaves;
  }

  take({ state, early, late }: Progress, leaves: readonly Pattern[]): Progress {
    return { state: this.machine.after(state, this.machine.matches(leaves)), early, late };
  }

  /** Each step of a shortest way to the end, with what it takes to get there. */
  *shortestWay(from: Progress): Generator<{ missing: Gap; progress: Progress }> {
    let missing: Gap = [];
    let progress = from;
    for (let needed; missing.length < LONGEST_GAP && (needed = neededIn(progress.state.whole)).length > 0;) {
      missing = [...missing, needed];
      progress = this.take(progress, needed.slice(0, 1));
      yield { missing, progress };
    }
  }

  /** The patterns for `name` anywhere in the content of the elements. */
  declaredIn(owners: readonly Pattern[], name: Name): Pattern[] {
    const leaves = owners.flatMap(({ content }) => this.childrenOf(content));
    return [...new Set(leaves.filter(({ nameClass }) => contains(nameClass, name)))];
  }

  /** `isDeclared` says whether the grammar has the name anywhere. */
  explain(from: Progress, name: Name, following: Siblings, isDeclared: boolean): Explanation {
    const { state } = from;
    const isKnown = this.declaredIn(state.owners, name).length > 0;
    const firsts = this.machine.firstElements(state);
    const likely = [...new Set([...neededIn(state.whole, true), ...firsts])].slice(0, MOST_MOVES_TRIED);
    const typos = similarTo(name, byName(firsts).values())
      .slice(0, MOST_DEBTS)
      .map((intended): Explanation => ({ kind: 'misspelt', intended, progress: this.take(from, intended.leaves) }));
    const extra: Explanation = {
      kind: 'extra',
      progress: isKnown ? { ...from, early: [...from.early, name].slice(-MOST_DEBTS) } : from,
    };
    // In a large vocabulary, a name that exists is more likely out of place than a slip for another.
    const candidates = isKnown
      ? this.rearrangements(from, name, following, likely, extra)
      : isDeclared
        ? [...this.wrappings(from, name, following, likely), extra]
        : [];
    candidates.push(...typos, extra);
    const wrong = isDeclared || typos.length === 0 ? likely : [];
    let [best, furthest] = [extra as Explanation, -1];
    for (let i = 0; i < candidates.length + wrong.length && furthest <= following.names.length; i++) {
      const candidate = candidates.at(i) ?? {
        kind: 'wrong',
        progress: this.take(from, [wrong[i - candidates.length]]),
      };
      const distance = this.reach(candidate.progress, following);
      if (distance > furthest) [best, furthest] = [candidate, distance];
    }
    return best;
  }

  /** The explanations in which something is missing before `name`, or it does not belong here. */
  private rearrangements(
    from: Progress,
    name: Name,
    following: Siblings,
    likely: readonly Pattern[],
    extra: Explanation,
  ): Explanation[] {
    const gaps: (Explanation & { kind: 'missing' })[] = [];
    const tryGap = (missing: Gap, { state }: Progress): boolean => {
      const next = this.machine.afterChild(state, name);
      if (next === undefined) return false;
      const late = [...from.late, ...following.names.filter((later) => fills(missing, later))].slice(0, MOST_DEBTS);
      return gaps.push({ kind: 'missing', missing, progress: { state: next, early: from.early, late } }) > 0;
    };
    for (const { missing, progress } of this.shortestWay(from)) if (tryGap(missing, progress)) break;
    // What is required and comes nowhere later is missing whatever else is wrong, so it is no accident of this child.
    const certain = gaps.filter(
      ({ missing }) => missing.length === 1 || !following.names.some((later) => fills(missing, later)),
    );
    for (const leaf of likely) tryGap([[leaf]], this.take(from, [leaf]));
    return [...certain, extra, ...gaps];
  }

  /** For children that stand one level too high. */
  private wrappings(from: Progress, name: Name, following: Siblings, likely: readonly Pattern[]): Explanation[] {
    const holds = (wrapper: Pattern, child: Name): boolean =>
      this.declaredIn([wrapper], child).some(({ nameClass }) => nameClass.wildcards.length === 0);
    const wrappers = likely.filter((leaf) => leaf.nameClass.names.length === 1 && holds(leaf, name));
    if (wrappers.length === 0) return [];
    const end = following.names.findIndex(
      (other) => !holds(wrappers[0], other) || this.declaredIn(from.state.owners, other).length > 0,
    );
    const held = following.names.slice(0, end < 0 ? Infinity : end);
    const progress = { ...this.take(from, wrappers.slice(0, 1)), late: [...from.late, ...held] };
    if (byName(wrappers).size <= MOST_WRAPPERS)
      return [{ kind: 'unwrapped', wrappers, companions: held.length, progress }];
    return [];
  }
}
