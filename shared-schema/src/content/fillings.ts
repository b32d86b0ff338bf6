// The ways to fill a gap among children, for any schema language.
import type { Fix } from '@xylem/parser/diagnostics';
import { keyOf } from '@xylem/parser/syntax';
import { insertingChildren, MOST_ALTERNATIVES } from '../additions';
import type { ElementEvent, ElementInfo, Name } from '../schema';

/** What may stand in one place: each as a message shows it, and those that have a name. */
export interface Options {
  readonly shown: readonly string[];
  readonly elements: readonly ElementInfo[];
}

/** Tells of a gap once some children have been `added` to it. */
export interface Prospects {
  /** What starts each branch of a choice that is then due, the longer branches included. */
  branches(added: readonly Name[]): Options[];
  /** What is still missing. Undefined if they do not fit, or lead away from the child after the gap. */
  rest(added: readonly Name[]): Options[] | undefined;
}

const namesOf = (elements: readonly ElementInfo[]): Name[] =>
  elements.map(({ name: { namespace, localName } }) => ({
    namespace,
    localName,
    qualifiedName: localName,
    key: keyOf(namespace, localName),
  }));

/** The elements of a gap up to its first choice. */
function untilChoice(gap: readonly Options[]): ElementInfo[] {
  const end = gap.findIndex(({ elements }) => elements.length !== 1);
  return gap.slice(0, end < 0 ? Infinity : end).map(({ elements }) => elements[0]);
}

/** A gap is a shortest way, so it lacks the longer branches of a choice. This adds those of the first choice. */
export function withBranches(gap: readonly Options[], prospects: Prospects): readonly Options[] {
  const certain = namesOf(untilChoice(gap));
  for (const [i, own] of gap.slice(0, certain.length + 1).entries()) {
    const added = certain.slice(0, i);
    const others = prospects
      .branches(added)
      .filter(({ shown }) => !shown.some((each) => own.shown.includes(each)))
      .slice(0, MOST_ALTERNATIVES)
      .flatMap((branch) => {
        const rest = branch.elements.length > 0 && prospects.rest([...added, ...namesOf(branch.elements.slice(0, 1))]);
        return rest ? { ...branch, rest } : [];
      });
    if (others.length === 0) continue;
    const all = [own, ...others];
    const choice = { shown: all.flatMap(({ shown }) => shown), elements: all.flatMap(({ elements }) => elements) };
    // What follows may belong to the shortest branch alone.
    const isCommon = ({ shown }: Options): boolean =>
      others.every(({ rest }) => rest.some((each) => each.shown.join() === shown.join()));
    return [...gap.slice(0, i), choice, ...gap.slice(i + 1).filter(isCommon)];
  }
  return gap;
}

/** One fix, or one for each alternative of the first choice. Further choices are left to the next error. */
export function fillings(
  parent: ElementEvent,
  gap: readonly Options[],
  prospects: Prospects,
  before?: ElementEvent,
): (Fix | undefined)[] {
  const certain = untilChoice(gap);
  const choices = gap.at(certain.length)?.elements ?? [];
  if (choices.length === 0) return [insertingChildren(parent, certain, before)];
  return choices.slice(0, MOST_ALTERNATIVES).map((chosen) => {
    const added = [...certain, chosen];
    return insertingChildren(parent, [...added, ...untilChoice(prospects.rest(namesOf(added)) ?? [])], before, chosen);
  });
}
