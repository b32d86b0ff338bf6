// Validation (section 6), one event at a time.
import { problem, span, type Span } from '@xylem/parser/diagnostics';
import { type ExpandedName, isBlank } from '@xylem/parser/syntax';
import { subjectOf, trimmedSpan, unexpectedText } from '../../problems';
import type {
  AllowedElement,
  AttributeEvent,
  ElementEvent,
  ElementInfo,
  Name,
  SchemaState,
  TextEvent,
  ValidationContext,
} from '../../schema';
import type { Table } from '../../tables';
import { described, takesByWildcard } from '../describe';
import { Budget, STEPS_IN_HAND, TooComplex } from '../limits';
import type { Machine } from '../patterns/machine';
import { STRINGS } from '../patterns/pattern';
import { AttributeChecker, refusedValue } from './attributes';
import { Children } from './children';
import { Frame, type SavedFrame } from './frame';
import { Ids } from './ids';
import { forbiddenChild, textOutOfPlace } from './messages';
import type { RelaxNgSchema } from './relax-ng-schema';
import { Strings } from './strings';

/** The first frame is that of the document. */
type SavedState = readonly [frames: readonly SavedFrame[], skipped: number, ids: Table];

export class RelaxNgState implements SchemaState {
  private frame: Frame;
  /** How many of the open elements are not looked at. Infinite once the grammar has proved too complex. */
  private skipped = 0;
  /** Those that took no step, since the budget was last told. */
  private freeEvents = 0;
  private readonly machine: Machine;
  private readonly budget = new Budget(STEPS_IN_HAND, () => this.context.pause?.());
  private readonly strings: Strings;
  private readonly ids: Ids;
  private readonly attributes: AttributeChecker;
  private readonly children: Children;

  constructor(
    schema: RelaxNgSchema,
    private readonly context: ValidationContext,
  ) {
    const machine = (this.machine = schema.machine);
    machine.begin(this.budget);
    this.strings = new Strings(machine, context.tree);
    this.ids = new Ids(context, schema.checksIds);
    this.attributes = new AttributeChecker(machine, context, this.strings, this.ids);
    this.children = new Children(schema, context);
    this.frame = new Frame(undefined, { candidates: machine.matches([]), inner: machine.inside([schema.document]) });
  }

  get element(): ElementInfo | undefined {
    return this.skipped > 0 ? undefined : this.frame.describe(this.machine);
  }

  allowedElements(following: readonly Name[] = []): AllowedElement[] {
    if (this.skipped > 0) return [];
    this.machine.begin();
    try {
      return this.children.allowed(this.frame, following);
    } catch (error) {
      if (!(error instanceof TooComplex)) throw error;
      return [];
    }
  }

  takesUndeclared(name: ExpandedName): boolean {
    if (this.skipped > 0) return false;
    this.machine.begin();
    try {
      return takesByWildcard(this.machine.firstElements(this.frame.state), name);
    } catch (error) {
      if (!(error instanceof TooComplex)) throw error;
      return false;
    }
  }

  startElement(element: ElementEvent, attributes: readonly AttributeEvent[]): void {
    if (this.skipped > 0) return void this.skipped++;
    if (attributes.length === 0 && this.openAsBefore(element)) return;
    this.earn(1 + attributes.length);
    try {
      this.open(element, attributes);
    } catch (error) {
      this.giveUp(error, element);
    }
  }

  text(text: TextEvent): void {
    const { frame } = this;
    if (this.skipped > 0 || frame.state.afterText === frame.state) return;
    if (frame.state.holds & STRINGS && !frame.hasChildren) {
      frame.isPlain = frame.textStart < 0 && !text.isEscaped;
      frame.text += text.value;
      if (frame.textStart < 0) frame.textStart = text.start;
      frame.textEnd = text.end;
    } else if (!text.isBlank) {
      const { afterText } = frame.state;
      if (afterText !== undefined && !afterText.isDead) {
        frame.state = afterText;
        this.freeEvents++;
        return;
      }
      this.earn(1);
      try {
        this.passText(frame, text);
      } catch (error) {
        this.giveUp(error, text);
      }
    }
  }

  skipContent(): void {
    const { frame } = this;
    if (this.skipped > 0) return;
    this.earn(1);
    try {
      frame.state = this.machine.anywhere(frame.body);
      frame.isUnsure = true;
      frame.previous = undefined;
      frame.textStart = -1;
    } catch (error) {
      this.giveUp(error, frame.element ?? span(0, 0));
    }
  }

  endElement(element: ElementEvent): void {
    if (this.skipped > 0) return void this.skipped--;
    if (this.closeAsBefore(element)) return;
    this.earn(1);
    try {
      this.close(element);
    } catch (error) {
      this.giveUp(error, element);
    }
  }

  endDocument(): void {
    this.ids.finish();
  }

  save(): SavedState | undefined {
    const frames: Frame[] = [];
    for (let frame: Frame | undefined = this.frame; frame; frame = frame.outer) {
      if (frame.textStart >= 0) return undefined;
      frames.push(frame);
    }
    return [frames.reverse().map((frame) => frame.save()), this.skipped, this.ids.table];
  }

  restore([frames, skipped, ids]: SavedState, open: readonly ElementEvent[]): void {
    this.frame = Frame.restored(frames[0], undefined, undefined);
    for (let i = 1; i < frames.length; i++) this.frame = Frame.restored(frames[i], this.frame, open[i - 1]);
    this.skipped = skipped;
    this.ids.table = ids;
  }

  private earn(events: number): void {
    this.budget.earn(events, this.freeEvents);
    this.freeEvents = 0;
    this.machine.begin(this.budget);
  }

  private giveUp(error: unknown, at: Span): void {
    if (!(error instanceof TooComplex)) throw error;
    this.skipped = Infinity;
    this.ids.noteGap();
    const message =
      'The grammar allows too many readings of this content, so the rest of the document is not validated.';
    this.context.report(problem('invalid-schema', at, message));
  }

  /** What `open` does where the memo has the answer, and that is no mistake. */
  private openAsBefore(element: ElementEvent): boolean {
    const parent = this.frame;
    const opening = parent.state.children?.get(element.name.key);
    const body = opening?.inner.closed;
    const frame = parent.inner;
    if (opening === undefined || body === undefined || body.isDead || frame === undefined || parent.textStart >= 0)
      return false;
    parent.hasChildren = true;
    frame.open(element, opening, false);
    frame.body = frame.state = body;
    this.frame = frame;
    this.freeEvents++;
    return true;
  }

  /** The same for `close`. */
  private closeAsBefore(element: ElementEvent): boolean {
    const { state, outer: parent, isFaulty, isAccountedFor, hasChildren } = this.frame;
    if (parent === undefined || isFaulty || isAccountedFor || !state.isNullable) return false;
    if ((state.holds & STRINGS) !== 0 && !hasChildren) return false;
    const next = state.accepted && parent.state.next?.get(state.accepted);
    if (next === undefined) return false;
    this.frame = parent;
    parent.pass(element.name, next);
    this.freeEvents++;
    return true;
  }

  private open(element: ElementEvent, attributes: readonly AttributeEvent[]): void {
    const { frame: parent, machine } = this;
    const before = parent.state;
    let opening = machine.open(before, element.name);
    if (parent.textStart >= 0 && opening.candidates.leaves.length > 0) {
      if (!isBlank(parent.text)) this.passText(parent, span(parent.textStart, parent.textEnd));
      parent.textStart = -1;
      opening = machine.open(parent.state, element.name);
    }
    parent.hasChildren = true;
    const fits = opening.candidates.leaves.length > 0;
    if (!fits) {
      const patterns = this.children.recover(parent, element);
      opening = { candidates: machine.matches(patterns), inner: machine.inside(patterns) };
    }
    if (opening.inner.isDead) {
      if (fits) this.refuseForbidden(parent, element);
      this.skipped = 1;
      this.ids.noteGap();
      return;
    }
    const frame = (parent.inner ??= new Frame(parent, opening));
    frame.open(element, opening, !fits);
    frame.body = frame.state = this.attributes.check(frame, element, attributes);
    this.frame = frame;
  }

  /** For an element whose content is `notAllowed`. */
  private refuseForbidden(parent: Frame, element: ElementEvent): void {
    const { candidates } = this.machine.open(parent.state, element.name);
    this.context.report(forbiddenChild(element, candidates.leaves));
    parent.state = this.machine.after(parent.state, candidates);
  }

  private passText(frame: Frame, text: Span): void {
    const next = this.machine.afterText(frame.state);
    if (!next.isDead) return void (frame.state = next);
    const { element } = frame;
    const { tree } = this.context;
    // Text beside a child that is refused, in an element that takes a value, is part of that mistake.
    if (element === undefined || (frame.isUnsure && frame.body.holds & STRINGS)) return;
    const info = frame.describe(this.machine);
    this.context.report(
      info?.content === 'elements'
        ? unexpectedText(tree, text, element, info)
        : textOutOfPlace(trimmedSpan(tree, text), element, info),
    );
    frame.isUnsure = frame.isFaulty = true;
  }

  private close(element: ElementEvent): void {
    const { frame, machine } = this;
    const { outer: parent } = frame;
    if (parent === undefined) return;
    const takesValue = (frame.state.holds & STRINGS) !== 0 && !frame.hasChildren;
    // Text in the place of all children is one mistake.
    const isExcused = frame.isUnsure && (frame.state === frame.body || takesValue);
    const isRefused = takesValue && !frame.isUnsure && !this.checkValue(frame, element);
    if (!frame.state.isNullable) {
      frame.isFaulty = true;
      if (!isExcused && !isRefused) this.children.refuseEnd(frame, element);
    }
    this.frame = parent;
    if (frame.isAccountedFor) return;
    const matches = frame.isFaulty ? frame.opening.candidates : machine.accepted(frame.state);
    parent.pass(element.name, machine.after(parent.state, matches));
  }

  /** For an element without children. Gives whether its text is no mistake. */
  private checkValue(frame: Frame, element: ElementEvent): boolean {
    const { state, text } = frame;
    const { machine, context } = this;
    const next = this.strings.afterContent(state, text, element.scope);
    if (!next.isDead) {
      frame.state = next;
      return true;
    }
    const isEmpty = isBlank(text);
    frame.isFaulty = true;
    const at =
      frame.textStart < 0
        ? span(element.start, element.end)
        : trimmedSpan(context.tree, span(frame.textStart, frame.textEnd));
    const leaves = machine.firstStrings(state);
    const refusal = this.strings.refusal(leaves, text, element.scope);
    // Where white space counts, a fix that left it would leave the error.
    const keepsSpace = frame.textStart >= 0 && leaves.some(({ type }) => type && type.whiteSpace !== 'collapse');
    const repair = {
      at: keepsSpace ? span(frame.textStart, frame.textEnd) : at,
      accepts: (other: string): boolean => leaves.some((leaf) => this.strings.matches(leaf, other, element.scope)),
    };
    context.report(
      refusedValue(
        context,
        at,
        subjectOf(element),
        isEmpty ? '' : text,
        refusal,
        described(state.owners),
        frame.isPlain,
        repair,
      ),
    );
    return false;
  }
}
