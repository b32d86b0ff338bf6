// Keeps each open document's problems current: syntax at once, then validity, and last what reads the whole document.
import { mapOffsets, type Problem, type TextChange } from '@xylem/parser/diagnostics';
import type { Task } from '@xylem/parser/syntax';
import { quickProblems, slowProblems } from '../project/analysis';
import { LiveValidation, UNBOUND, type Validity } from '../project/live-validation';
import { asConfigured } from '../project/problems/syntax';
import type { XmlDocument } from '../semantics/document';
import type { ClosedParts } from './closed-parts';
import type { OpenDocument } from './documents';
import { Cancelled, Priority, runFor } from './scheduler';
import type { Session } from './session';

/** Up to this many characters, the first report on a document is the whole of it. */
const WHOLE_AT_FIRST = 500_000;
/** Up to this many, what reads the whole document may be done in time for the report on a keystroke. */
const WHOLE_ON_KEYSTROKE = 100_000;
/** How long that report may wait for more than the syntax. */
const KEYSTROKE_MS = 5;
/** Validity that is nearly done goes on for this long, before it holds back like other work that nobody waits for. */
const GRACE_MS = 30;
/** Each validity error is worded anew after an edit. With more than this, those around the edit come first. */
const MOST_ERRORS_AT_ONCE = 8;
/** Schematron waits for a pause in typing, which is so many times its longest step, within these bounds. */
const PAUSE_PER_STEP = 10;
const [SHORTEST_PAUSE_MS, LONGEST_PAUSE_MS] = [300, 3000];
/** A message that has arrived takes this many turns of the event loop to be read and handed over. */
const TURNS_FOR_A_MESSAGE = 2;

export interface Analysis {
  readonly document: XmlDocument;
  readonly version: number;
  /** What to show now. */
  problems: readonly Problem[];
  readonly quick: readonly Problem[];
  /** Until they are done, these two are the last version's, moved with the text so that they do not flicker. */
  validity: Validity;
  rest: readonly Problem[];
  finished: Promise<void> | undefined;
  readonly validation: LiveValidation;
  /** The longest that the slow part has gone without a pause, in milliseconds. */
  longestStep: number;
}

/** What is still to do for an analysis, in this order. */
interface Work {
  validity: Task<void> | undefined;
  rest: Task<void> | undefined;
  /** Whether the report on the keystroke lacks what that has done to validity. */
  isLate?: boolean;
}

export class Analyses {
  private readonly latest = new WeakMap<OpenDocument, Analysis>();

  /** The changes since the latest analysis, for documents that are due for a new one. */
  private readonly unseen = new Map<OpenDocument, TextChange[]>();

  /** `report` is called whenever there is something new to show. */
  constructor(
    private readonly session: Session,
    private readonly report: (analysis: Analysis) => void,
    readonly closedParts: ClosedParts,
  ) {}

  of(open: OpenDocument): Analysis | undefined {
    if (this.unseen.has(open)) this.renew(open);
    return this.latest.get(open);
  }

  /** Lets the messages that have already arrived go first: further changes, or the request that the user waits for. */
  renewAfter(open: OpenDocument, changes: readonly TextChange[]): void {
    const earlier = this.unseen.get(open);
    this.unseen.set(open, [...(earlier ?? []), ...changes]);
    if (earlier !== undefined) return;
    const wait = (turns: number): void => {
      if (turns > 0) this.session.host.engine.nextTurn(() => wait(turns - 1));
      else if (open.isClosed) this.unseen.delete(open);
      else this.session.attempt(`Checking ${open.uri}`, () => this.of(open));
    };
    wait(TURNS_FOR_A_MESSAGE);
  }

  renew(open: OpenDocument): void {
    const changes = this.unseen.get(open) ?? [];
    this.unseen.delete(open);
    const { schemas } = this.session;
    const document = open.current;
    const earlier = this.latest.get(open);
    const quick = quickProblems(document, schemas);
    const validity = earlier?.validity ?? UNBOUND;
    const analysis: Analysis = {
      document,
      version: open.version,
      problems: [],
      quick,
      validity: { ...validity, problems: changes.reduce(carry, validity.problems) },
      rest: changes.reduce(carry, earlier?.rest ?? []),
      finished: undefined,
      validation: earlier?.validation ?? new LiveValidation(schemas),
      longestStep: earlier?.longestStep ?? 0,
    };
    this.latest.set(open, analysis);
    const work: Work = { validity: this.validityOf(analysis), rest: this.restOf(analysis) };
    this.begin(analysis, earlier, work);
    gather(analysis);
    this.report(analysis);
    if (work.rest === undefined) this.closedParts.update(document);
    else analysis.finished = this.finish(open, analysis, work);
  }

  /** Does what can be done in time for the first report. */
  private begin(analysis: Analysis, earlier: Analysis | undefined, work: Work): void {
    const { document, quick, validity, validation } = analysis;
    const { length } = document.tree;
    const isFirst = earlier === undefined && length <= WHOLE_AT_FIRST;
    const isSmall = length <= WHOLE_ON_KEYSTROKE;
    // News of the syntax waits for nothing.
    if (!isFirst && !isSmall && !(validity.isLive && quick.length === earlier?.quick.length)) return;
    const deadline = isFirst ? Infinity : performance.now() + KEYSTROKE_MS;
    const isDone = (task: Task<void> | undefined): boolean => !task || !!runFor(task, deadline - performance.now());
    if (!isSmall && validity.problems.length > MOST_ERRORS_AT_ONCE) {
      const preview = runFor(this.orElse(validation.preview(document, quick, validity.problems), []), KEYSTROKE_MS);
      if (preview !== undefined) analysis.validity = { ...validity, problems: preview.value };
    } else if (isDone(work.validity)) {
      work.validity = undefined;
      const mayGoOn = analysis.validity.hasRules ? isFirst && isSmall : isFirst || isSmall;
      if (mayGoOn && isDone(work.rest)) work.rest = undefined;
    } else work.isLate = validity.isLive;
  }

  private async finish(open: OpenDocument, analysis: Analysis, work: Work): Promise<void> {
    const { scheduler } = this.session;
    const { document } = analysis;
    const isOver = (): boolean => open.isClosed || open.current !== document || this.latest.get(open) !== analysis;
    const tell = (): void => {
      const shown = analysis.problems;
      gather(analysis);
      if (!isOver() && !looksSame(shown, analysis.problems)) this.report(analysis);
    };
    try {
      if (work.validity && work.isLate)
        await scheduler.run(forAWhile(work.validity), Priority.Command, isOver).then(tell);
      if (work.validity) await scheduler.run(work.validity, Priority.Background, isOver).then(tell);
      const pause = Math.min(Math.max(PAUSE_PER_STEP * analysis.longestStep, SHORTEST_PAUSE_MS), LONGEST_PAUSE_MS);
      if (analysis.validity.hasRules) await scheduler.lull(pause, isOver);
      if (work.rest) await scheduler.run(work.rest, Priority.Background, isOver);
      analysis.finished = undefined;
      if (!isOver()) this.closedParts.update(document);
      tell();
    } catch (error) {
      if (!(error instanceof Cancelled)) this.session.logFailure(`Checking ${open.uri}`, error);
    }
  }

  private *validityOf(analysis: Analysis): Task<void> {
    analysis.validity = yield* this.orElse(analysis.validation.validity(analysis.document, analysis.quick), UNBOUND);
  }

  /** The command line's way to all problems, so that both have the same. The validity that it finds is known by now. */
  private *restOf(analysis: Analysis): Task<void> {
    const task = this.orElse(slowProblems(analysis.document, this.session.schemas, analysis.quick, true), []);
    for (let longest = 0; ; yield) {
      const start = performance.now();
      const step = task.next();
      longest = Math.max(longest, performance.now() - start);
      analysis.longestStep = step.done ? longest : Math.max(longest, analysis.longestStep);
      if (!step.done) continue;
      const known = new Set(analysis.validity.problems.map(keyOf));
      const isKnown = (found: Problem): boolean => known.size > 0 && known.has(keyOf(found));
      analysis.validity = { ...analysis.validity, problems: step.value.filter(isKnown) };
      analysis.rest = step.value.filter((found) => !isKnown(found));
      return;
    }
  }

  /** A failure of validation must not take the syntax errors with it. */
  private *orElse<Result>(task: Task<Result>, nothing: Result): Task<Result> {
    try {
      return yield* task;
    } catch (error) {
      this.session.logFailure('Validation', error);
      return nothing;
    }
  }
}

function* forAWhile(task: Task<void>): Task<void> {
  const deadline = performance.now() + GRACE_MS;
  while (performance.now() < deadline && !task.next().done) yield;
}

function gather(analysis: Analysis): void {
  const { quick, validity, rest, document } = analysis;
  analysis.problems = asConfigured([...quick, ...validity.problems, ...rest], document.settings);
}

const keyOf = ({ start, end, code, message }: Problem): string => `${start} ${end} ${code} ${message}`;

/** Fixes do not count, since they are sent only when asked for. */
function looksSame(shown: readonly Problem[], found: readonly Problem[]): boolean {
  const looks = (each: Problem): string => `${keyOf(each)} ${each.severity} ${JSON.stringify(each.related)}`;
  return (
    shown.length === found.length && shown.every((each, i) => each === found[i] || looks(each) === looks(found[i]))
  );
}

/** Moves problems with a change. One whose text is gone goes too, and a fix that the change touched is dropped. */
function carry(problems: readonly Problem[], { start, end, text }: TextChange): Problem[] {
  const move = (offset: number): number =>
    offset <= start ? offset : Math.max(offset, end) + text.length - (end - start);
  const isTouched = (at: { start: number; end: number }): boolean => at.start <= end && start <= at.end;
  return problems
    .filter((found) => !(start < end && start <= found.start && found.end <= end))
    .map((found) =>
      mapOffsets(
        { ...found, fixes: found.fixes?.filter((fix) => !isTouched(found) && !fix.changes.some(isTouched)) },
        move,
      ),
    );
}
