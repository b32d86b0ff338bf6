// Tries a repair on the content model before it is offered.
import type { Name, Siblings } from '../schema';
import type { ContentModel, ContentState } from './model';

export const enum Outcome {
  /** The child would still be out of place. */
  Fails,
  /** The child would fit, but something after it would not. */
  Helps,
  Mends,
}

/** The child before the one at fault, and the state before that. */
export interface Predecessor<D> {
  readonly name: Name;
  readonly state: ContentState<D>;
}

/** For the child called `name`, which does not fit in `state`. */
export class Trial<D> {
  constructor(
    private readonly model: ContentModel<D>,
    private readonly state: ContentState<D>,
    private readonly predecessor: Predecessor<D> | undefined,
    private readonly name: Name,
    readonly following: Siblings,
  ) {}

  swappingWithPrevious(): Outcome {
    const { predecessor, name, following } = this;
    return predecessor ? this.outcome(predecessor.state, [name, predecessor.name], following.names) : Outcome.Fails;
  }

  /** Moves the child after the last of its next siblings that is called `last`. */
  movingAfter(last: Name): Outcome {
    const { names } = this.following;
    const count = names.findLastIndex(({ key }) => key === last.key) + 1;
    return this.outcome(this.state, [...names.slice(0, count), this.name], names.slice(count));
  }

  /** Whether the parent requires the child somewhere, and would be incomplete without it. */
  get isRequired(): boolean {
    const { model, name, following, predecessor } = this;
    const node = model.step(model.anywhere, name)?.node;
    const isRepeated = [predecessor?.name, ...following.names].some((other) => other?.key === name.key);
    if (node === undefined || node.least === 0 || isRepeated) return false;
    return this.outcome(this.state, [], following.names) !== Outcome.Mends;
  }

  private outcome(from: ContentState<D>, changed: readonly Name[], rest: readonly Name[]): Outcome {
    const state = this.after(from, changed);
    if (state === undefined) return Outcome.Fails;
    const last = this.after(state, rest);
    return last !== undefined && (last.accepts || !this.following.complete) ? Outcome.Mends : Outcome.Helps;
  }

  private after(from: ContentState<D>, names: readonly Name[]): ContentState<D> | undefined {
    let state: ContentState<D> | undefined = from;
    for (const name of names) state &&= this.model.step(state, name)?.state;
    return state;
  }
}
