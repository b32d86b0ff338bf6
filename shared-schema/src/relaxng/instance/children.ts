// What is done about the children of an element off the fast path: mistakes, and what may come next.
import { sure } from '@xylem/parser/diagnostics';
import type { Scope } from '@xylem/parser/syntax';
import { stillMissing } from '../../content/debts';
import type { Prospects } from '../../content/fillings';
import {
  gapAtEnd,
  gapBefore,
  misspelt,
  notAllowedHere,
  notBoth,
  outsideWrapper,
  tooEarly,
  tooLate,
  tooOften,
} from '../../content/misfits';
import { movingAfter, removingElement, swappingWithPrevious } from '../../fixes';
import { unexpectedChild, unknownRoot, type ValidityProblem } from '../../problems';
import type { AllowedElement, ElementEvent, Name, Siblings, ValidationContext } from '../../schema';
import { closestTo } from '../../similar';
import { byName, describeElement, describeElements } from '../describe';
import { STEPS_PER_ERROR } from '../limits';
import type { Machine, State } from '../patterns/machine';
import { Kind, neededIn, type Pattern } from '../patterns/pattern';
import { type Frame, NO_DEBTS } from './frame';
import { alternatives, optionsIn } from './messages';
import { fills, type Gap, type Progress, Recovery } from './recovery';
import type { RelaxNgSchema } from './relax-ng-schema';

export class Children {
  private readonly machine: Machine;
  private readonly recovery: Recovery;

  constructor(
    private readonly schema: RelaxNgSchema,
    private readonly context: ValidationContext,
  ) {
    this.machine = schema.machine;
    this.recovery = new Recovery(schema.machine);
  }

  /** Moves `parent` past a child that does not fit, and gives the patterns by which to judge its content. */
  recover(parent: Frame, element: ElementEvent): readonly Pattern[] {
    const { machine, recovery, context } = this;
    const { name } = element;
    const anywhere = this.schema.elementsCalled(name.key);
    if (parent.outer === undefined) return this.refuseRoot(parent, element, anywhere);
    parent.isFaulty = true;
    machine.budget.grant(STEPS_PER_ERROR);
    const own = recovery.declaredIn(parent.state.owners, name);
    const known = own.length > 0 ? own : anywhere;
    const from = { state: parent.state, early: parent.early, late: parent.late };
    const accounted = recovery.advance(from, name);
    if (accounted !== undefined) return this.moveTo(parent, accounted, known);
    const owner = parent.describe(machine);
    if ((parent.body.holds & Kind.Element) === 0) {
      context.report(unexpectedChild(element, owner));
      parent.isUnsure = true;
      return [];
    }
    const following = element.following();
    const explanation = recovery.explain(from, name, following, anywhere.length > 0);
    if (explanation.kind === 'misspelt') {
      const { intended } = explanation;
      context.report(misspelt(element, describeElement(intended), describeElements(machine.firstElements(from.state))));
      // What is inside an element of the wrong namespace is likely to share that mistake.
      return this.moveTo(
        parent,
        explanation.progress,
        intended.name.namespace === name.namespace ? intended.leaves : [],
      );
    }
    if (explanation.kind === 'missing') context.report(this.missing(parent, element, explanation.missing, following));
    else if (explanation.kind === 'unwrapped')
      context.report(outsideWrapper(element, describeElements(explanation.wrappers), explanation.companions, true));
    else context.report(this.extra(parent, element, following, explanation.kind === 'wrong'));
    // An element in the wrong place may have the wrong name, and its content then says nothing.
    return this.moveTo(
      parent,
      explanation.progress,
      explanation.kind === 'missing' || explanation.kind === 'unwrapped' ? known : own,
    );
  }

  private refuseRoot(document: Frame, element: ElementEvent, anywhere: readonly Pattern[]): readonly Pattern[] {
    const roots = this.machine.firstElements(document.state);
    this.context.report(unknownRoot(element, describeElements(roots)));
    const meant = closestTo(element.name, byName(roots).values());
    return anywhere.length === 0 && meant?.name.namespace === element.name.namespace ? meant.leaves : anywhere;
  }

  /** Whether these are all the children that are left, and in order. */
  private mends(state: State, names: readonly Name[], { complete }: Siblings): boolean {
    return (
      complete && this.recovery.reach({ state, early: NO_DEBTS, late: NO_DEBTS }, { names, complete }) > names.length
    );
  }

  private missing(parent: Frame, element: ElementEvent, gap: Gap, following: Siblings): ValidityProblem {
    const { names } = following;
    const owner = parent.describe(this.machine);
    const last = names.findLastIndex((name) => fills(gap, name));
    if (last < 0 || !gap.every((leaves) => names.some((name) => fills([leaves], name))))
      return gapBefore(
        element,
        optionsIn(gap, element.scope),
        owner,
        this.prospects(parent.state, element.scope, element.name),
      );
    // A move loses nothing, so it is sure if it mends the order of all the siblings.
    const mends = this.mends(parent.state, names.toSpliced(last + 1, 0, element.name), following);
    const move = movingAfter(element, names[last]);
    return tooEarly(element, names[last], owner, move && sure(move, mends));
  }

  /** For a gap at `from`, before the child called `next` or else at the end. */
  private prospects(from: State, scope: Scope, next?: Name): Prospects {
    const { recovery, machine } = this;
    return {
      branches(added) {
        const state = recovery.afterAll(from, added);
        const groups = byName(state ? neededIn(state.whole, false, true) : []);
        return optionsIn(
          [...groups.values()].map(({ leaves }) => leaves),
          scope,
        );
      },
      rest(added) {
        const state = recovery.afterAll(from, added);
        if (state === undefined) return undefined;
        const start = { state, early: NO_DEBTS, late: NO_DEBTS };
        const ways = [{ missing: [], progress: start }, ...recovery.shortestWay(start)];
        const way = next ? ways.find(({ progress }) => machine.afterChild(progress.state, next)) : ways.at(-1);
        return way && optionsIn(way.missing, scope);
      },
    };
  }

  private extra(parent: Frame, element: ElementEvent, following: Siblings, isWrong: boolean): ValidityProblem {
    const { machine } = this;
    const { previous, state } = parent;
    const owner = parent.describe(machine);
    const instead = previous && !isWrong ? machine.afterChild(parent.beforePrevious, element.name) : undefined;
    if (previous && instead) {
      if (previous.key === element.name.key) return tooOften(element, owner);
      if (machine.afterChild(instead, previous) === undefined) return notBoth(element, previous, owner);
      const mends = this.mends(instead, [previous, ...following.names], following);
      const swap = swappingWithPrevious(element);
      return tooLate(element, previous, owner, swap && sure(swap, mends), removingElement(element));
    }
    const needed = isWrong ? neededIn(state.whole, true) : [];
    const expected = alternatives(needed.length > 0 ? needed : machine.firstElements(state), element.scope);
    return notAllowedHere(element, expected, owner, removingElement(element));
  }

  private moveTo(frame: Frame, { state, early, late }: Progress, patterns: readonly Pattern[]): readonly Pattern[] {
    [frame.state, frame.early, frame.late, frame.previous] = [state, early, late, undefined];
    return patterns;
  }

  /** For content that may not end yet. */
  refuseEnd(frame: Frame, element: ElementEvent): void {
    if (this.recovery.mayEnd(frame)) return;
    const missing = [...this.recovery.shortestWay(frame)].at(-1)?.missing ?? [];
    const gap = optionsIn(stillMissing(missing, frame.early, fills), element.scope);
    this.context.report(
      gapAtEnd(element, gap, frame.describe(this.machine), this.prospects(frame.state, element.scope)),
    );
  }

  /** What may come next without putting any of the `following` siblings out of place. */
  allowed(frame: Frame, following: readonly Name[]): AllowedElement[] {
    const { recovery } = this;
    const siblings = { names: following, complete: true };
    const now = recovery.reach(frame, siblings);
    const fitting = Math.min(now, following.length);
    const needed = new Set(now > fitting || frame.outer === undefined ? [] : neededIn(frame.state.whole, true));
    return [...byName(this.machine.firstElements(frame.state)).values()].flatMap((group) => {
      const progress = recovery.take(frame, group.leaves);
      const then = recovery.reach(progress, siblings);
      // It may be the first of several that are about to be written.
      const fits =
        then >= fitting ||
        [...recovery.shortestWay(progress)].some((way) => recovery.reach(way.progress, siblings) >= fitting);
      const required = frame.outer !== undefined && (then > now || group.leaves.some((leaf) => needed.has(leaf)));
      return fits ? { element: describeElement(group), required } : [];
    });
  }
}
