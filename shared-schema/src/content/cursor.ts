import { keyOf } from '@xylem/parser/syntax';
import { movesByNode, type Node } from '@xylem/xpath/datatypes';
import { type Alike, savedName, savedNames } from '../incremental/saved';
import type { AllowedElement, ElementEvent, ElementInfo, Name, ValidationContext } from '../schema';
import { stillMissing } from './debts';
import {
  earlyChild,
  extraChild,
  missingAtEnd,
  missingBefore,
  misspeltChild,
  type Owner,
  prospectsAt,
  substituteChild,
  unexpectedChild,
  unwrappedChild,
} from './messages';
import type { ContentModel, ContentState, Leaf } from './model';
import { advance, explain, fills, mayEnd, type Progress, reach, shortestWay } from './recovery';
import { Trial } from './trial';
import { missingWrapper } from './wrapper';

const NONE: readonly Name[] = [];

/** `<item>` in the place of `<items>` is a misspelling only if it holds the items itself. */
function lacksWrapper(element: ElementEvent, similar: ElementInfo): boolean {
  const isPlural =
    similar.name.localName.length > element.name.localName.length && similar.declaresChild?.(element.name) === true;
  const [first] = (isPlural && element.source()?.childElements()) || [];
  return isPlural && first?.localName !== element.name.localName;
}

export type SavedCursor<D> = readonly [
  model: ContentModel<D>,
  owner: Owner,
  state: ContentState<D>,
  early: Alike<readonly Name[]>,
  late: Alike<readonly Name[]>,
  previous?: Node<Leaf<D>>,
  previousName?: Alike<Name>,
  previousState?: ContentState<D>,
];

/** Follows the children of one element through its content model. It reports each mistake once, and goes on. */
export class ContentCursor<D> implements Progress<D> {
  /** Whether the last child had an error, or was accounted for by an earlier one. */
  recovered = false;
  state!: ContentState<D>;
  early = NONE;
  late = NONE;
  private model!: ContentModel<D>;
  private owner: Owner;
  private previous: Node<Leaf<D>> | undefined;
  private previousName: Name | undefined;
  /** The state before the last child, if that had no error. */
  private previousState: ContentState<D> | undefined;

  constructor(private readonly context: ValidationContext) {}

  get isAtStart(): boolean {
    return this.state === this.model.start;
  }

  reset(model: ContentModel<D>, owner: Owner): void {
    this.model = model;
    this.owner = owner;
    this.state = model.start;
    this.early = this.late = NONE;
    this.previous = undefined;
  }

  save(): SavedCursor<D> {
    const { model, owner, state, previous, previousName, previousState } = this;
    const progress = [model, owner, state, savedNames(this.early), savedNames(this.late)] as const;
    return previous && previousName ? [...progress, previous, savedName(previousName), previousState] : progress;
  }

  restore([model, owner, state, early, late, previous, previousName, previousState]: SavedCursor<D>): void {
    this.reset(model, owner);
    this.moveTo({ state, early: early.value, late: late.value });
    this.previous = previous;
    this.previousName = previousName?.value;
    this.previousState = previousState;
  }

  /** Steps over a child, and gives what it matches or was meant to match. */
  child(element: ElementEvent): D | undefined {
    const step = this.model.step(this.state, element.name);
    this.recovered = step === undefined;
    if (step === undefined) return this.recover(element);
    this.previousState = this.state;
    this.state = step.state;
    this.previous = step.node;
    this.previousName = element.name;
    return step.match;
  }

  /** Whether the content is complete. If not, that is reported. */
  end(element: ElementEvent): boolean {
    if (this.state.accepts || mayEnd(this.model, this)) return true;
    const missing = [...shortestWay(this.model, this.state)].at(-1)?.missing ?? [];
    const gap = stillMissing(missing, this.early, fills);
    this.context.report(missingAtEnd(element, gap, this.owner, prospectsAt(this.model, this.state, element.scope)));
    return false;
  }

  /** Some children were not told. */
  skip(): void {
    this.state = this.model.anywhere;
    this.previous = undefined;
  }

  /** What may come next without putting any of the `following` siblings out of place. */
  allowed(following: readonly Name[] = NONE): AllowedElement[] {
    const { model, state } = this;
    const siblings = { names: following, complete: true };
    const now = reach(model, this, siblings);
    const fitting = Math.min(now, following.length);
    const needed = new Set(now > fitting ? [] : model.neededMoves(state).map(({ node }) => node.leaf));
    const options = [...movesByNode(state.moves)].map(([{ leaf }, moves]) => {
      const after = model.after(moves);
      const progress = { state: after, early: this.early, late: this.late };
      const then = reach(model, progress, siblings);
      // It may be the first of several that are about to be written.
      const fits =
        then >= fitting ||
        [...shortestWay(model, after)].some(
          (way) => reach(model, { ...progress, state: way.state }, siblings) >= fitting,
        );
      return { leaf, fits, required: then > now || needed.has(leaf) };
    });
    const open = model.openLeaf(state);
    if (open !== undefined) options.push({ leaf: open, fits: true, required: false });
    const found = new Map<string, AllowedElement>();
    for (const { leaf, fits, required } of options) {
      for (const element of fits ? (leaf?.elements ?? []) : []) {
        const key = keyOf(element.name.namespace, element.name.localName);
        if (!found.has(key)) found.set(key, { element, required });
      }
    }
    return [...found.values()];
  }

  private recover(element: ElementEvent): D | undefined {
    const { model, state, owner, context } = this;
    const { name } = element;
    const known = model.step(model.anywhere, name);
    const predecessor = this.previous &&
      this.previousName &&
      this.previousState && { name: this.previousName, state: this.previousState };
    this.previousState = undefined;
    const accounted = advance(model, this, name);
    if (accounted !== undefined) {
      this.moveTo(accounted);
      return known?.match;
    }
    const following = element.following();
    const trial = new Trial(model, state, predecessor, name, following);
    const from = { state, early: this.early, late: this.late };
    const explanation = explain(model, from, name, following);
    const mayLackWrapper =
      explanation.kind === 'misspelt' ? lacksWrapper(element, explanation.intended) : known === undefined;
    const unwrapped = mayLackWrapper ? missingWrapper(model, from, explanation.progress, name, following) : undefined;
    this.moveTo((unwrapped ?? explanation).progress);
    if (unwrapped !== undefined) {
      context.report(unwrappedChild(element, unwrapped));
      return undefined;
    }
    if (explanation.kind === 'misspelt') {
      context.report(misspeltChild(element, explanation.intended, state.moves));
      return explanation.move.node.leaf?.match(explanation.intended.name);
    }
    if (explanation.kind === 'missing') {
      const prospects = prospectsAt(model, state, element.scope, name);
      context.report(missingBefore(element, explanation.missing, trial, owner, prospects));
      [this.previous, this.previousName] = [known?.node, name];
    } else if (known === undefined || explanation.kind === 'wrong') {
      const needed = explanation.kind === 'wrong' ? model.neededMoves(state) : [];
      const describe = known === undefined && needed.length > 0 ? substituteChild : unexpectedChild;
      context.report(describe(element, owner, needed.length > 0 ? needed : state.moves, trial));
    } else this.reportExtra(element, known.node, trial, state);
    return known?.match;
  }

  /** For a child that the model has at `node`, but not here. */
  private reportExtra(element: ElementEvent, node: Node<Leaf<D>>, trial: Trial<D>, state: ContentState<D>): void {
    const { model, owner } = this;
    const { names } = trial.following;
    const previous = this.previous && this.previousName && { node: this.previous, name: this.previousName };
    const last = names.findLast((other) => (model.step(model.anywhere, other)?.node.id ?? Infinity) < node.id);
    const belongsLater = model.root.compositor !== 'all' && node.id > (previous?.node.id ?? -1);
    const isEarly = last !== undefined && belongsLater && !names.some(({ key }) => key === element.name.key);
    this.context.report(
      isEarly
        ? earlyChild(element, last, owner, trial)
        : extraChild(element, node, previous, state.moves, owner, trial),
    );
  }

  private moveTo({ state, early, late }: Progress<D>): void {
    [this.state, this.early, this.late] = [state, early, late];
  }
}
