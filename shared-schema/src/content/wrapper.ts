// Explains children that stand one level too high, such as <plugin> without <plugins> around it.
import type { ElementInfo, Name, Siblings } from '../schema';
import type { ContentModel } from './model';
import { likelyMoves, type Progress, reach, take } from './recovery';

export interface MissingWrapper<D> {
  /** The elements that could hold them all. */
  readonly wrappers: readonly ElementInfo[];
  /** How many of the following siblings share the mistake. */
  readonly companions: number;
  /** Whether a new wrapper may stand here. If not, one of the siblings may be the right one. */
  readonly mayBeAdded: boolean;
  readonly progress: Progress<D>;
}

/** A child that so many elements could hold says nothing about the one that was meant. */
const MOST_WRAPPERS = 3;

/** For a child that `model` does not have at all. `otherwise` is the progress if it is simply left out. */
export function missingWrapper<D>(
  model: ContentModel<D>,
  from: Progress<D>,
  otherwise: Progress<D>,
  name: Name,
  following: Siblings,
): MissingWrapper<D> | undefined {
  const options = likelyMoves(model, from.state).flatMap((move) => {
    const wrapper = move.node.leaf?.elements.find((element) => element.declaresChild?.(name));
    if (wrapper === undefined) return [];
    const isHeld = (other: Name): boolean => !model.step(model.anywhere, other) && !!wrapper.declaresChild?.(other);
    const end = following.names.findIndex((other) => !isHeld(other));
    return { move, wrapper, held: following.names.slice(0, end < 0 ? Infinity : end) };
  });
  const companions = Math.max(...options.map(({ held }) => held.length));
  const best = options.filter(({ held }) => held.length === companions);
  const wrappers = [...new Set(best.map(({ wrapper }) => wrapper))];
  if (wrappers.length === 0 || wrappers.length > MOST_WRAPPERS) return undefined;
  const [{ move, held }] = best;
  const [added, leftOut] = [take(model, from, move), otherwise].map((progress) => ({
    ...progress,
    late: [...progress.late, ...held],
  }));
  const mayBeAdded = reach(model, added, following) >= reach(model, leftOut, following);
  return { wrappers, companions, mayBeAdded, progress: mayBeAdded ? added : leftOut };
}
