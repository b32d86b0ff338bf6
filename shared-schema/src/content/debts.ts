// Going on after an error among children, for any automaton: what came too early, and what is still owed.
import type { Name, Siblings } from '../schema';

/** The most elements taken for missing, the most tried in one place, and the most errors kept in mind. */
export const LONGEST_GAP = 30;
export const MOST_MOVES_TRIED = 100;
export const MOST_DEBTS = 8;

export interface Stepping<State> {
  /** Undefined when the child does not fit. */
  afterChild(state: State, name: Name): State | undefined;
  accepts(state: State): boolean;
}

/** A state with the debts of earlier errors. */
export interface Indebted<State> {
  readonly state: State;
  /** Children that came too early, and are not missed where they belong. */
  readonly early: readonly Name[];
  /** Children that were missed, and are let pass when they come. */
  readonly late: readonly Name[];
}

export class Debts<State> {
  constructor(private readonly steps: Stepping<State>) {}

  /** The progress after `name`, if it fits or an earlier error has accounted for it. */
  advance({ state, early, late }: Indebted<State>, name: Name): Indebted<State> | undefined {
    const next = this.steps.afterChild(state, name);
    if (next !== undefined) return { state: next, early, late };
    const owed = late.findIndex(({ key }) => key === name.key);
    if (owed >= 0) return { state, early, late: late.toSpliced(owed, 1) };
    const settled = this.settle({ state, early, late });
    return settled && this.advance(settled, name);
  }

  mayEnd(progress: Indebted<State> | undefined): boolean {
    return progress !== undefined && (this.steps.accepts(progress.state) || this.mayEnd(this.settle(progress)));
  }

  /** Undefined when one of the children does not fit. */
  afterAll(from: State, names: readonly Name[]): State | undefined {
    let state: State | undefined = from;
    for (const name of names) state &&= this.steps.afterChild(state, name);
    return state;
  }

  /** Takes a child that came too early as if it came now. */
  private settle({ state, early, late }: Indebted<State>): Indebted<State> | undefined {
    for (const [i, name] of early.entries()) {
      const next = this.steps.afterChild(state, name);
      if (next !== undefined) return { state: next, early: early.toSpliced(i, 1), late };
    }
    return undefined;
  }

  /** How many of the siblings fit, and one more if the content may then end. */
  reach(from: Indebted<State>, { names, complete }: Siblings): number {
    let progress: Indebted<State> | undefined = from;
    for (const [i, name] of names.entries()) if (!(progress = this.advance(progress, name))) return i;
    return names.length + Number(!complete || this.mayEnd(progress));
  }
}

/** A gap without what is there already, though too early. `fills` tells whether a name is one that an entry lists. */
export function stillMissing<Entry>(
  gap: readonly Entry[],
  early: readonly Name[],
  fills: (gap: readonly Entry[], name: Name) => boolean,
): readonly Entry[] {
  let rest = gap;
  for (const name of early) {
    const index = rest.findIndex((entry) => fills([entry], name));
    if (index >= 0 && rest.length > 1) rest = rest.toSpliced(index, 1);
  }
  return rest;
}
