// Keeps each open document's problems current: syntax at once, and validation as soon as it is done.
import { mapOffsets, type Problem, type TextChange } from '@xylem/parser/diagnostics';
import type { Task } from '@xylem/parser/syntax';
import { quickProblems, slowProblems } from '../project/analysis';
import { asConfigured } from '../project/problems/syntax';
import type { XmlDocument } from '../semantics/document';
import type { ClosedParts } from './closed-parts';
import type { OpenDocument } from './documents';
import { Priority, runFor } from './scheduler';
import type { Session } from './session';

/** Up to this many characters, the first report on a document is the whole of it. */
const WHOLE_AT_FIRST = 500_000;
/** Up to this many, validation gets `KEYSTROKE_MS` to make the report on a keystroke whole. */
const WHOLE_ON_KEYSTROKE = 100_000;
const KEYSTROKE_MS = 5;
/** A message that has arrived takes this many turns of the event loop to be read and handed over. */
const TURNS_FOR_A_MESSAGE = 2;

export interface Analysis {
  readonly document: XmlDocument;
  readonly version: number;
  /** What to show now. */
  problems: readonly Problem[];
  /** Until `finished` is gone, these are the last version's, moved with the text so that they do not flicker. */
  slow: readonly Problem[];
  finished: Promise<void> | undefined;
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
    const { schemas, scheduler } = this.session;
    const document = open.current;
    const earlier = this.latest.get(open);
    const quick = quickProblems(document, schemas);
    const analysis: Analysis = { document, version: open.version, problems: [], slow: [], finished: undefined };
    const settle = (slow: readonly Problem[]): void => {
      analysis.slow = slow;
      analysis.problems = asConfigured([...quick, ...slow], document.settings);
    };
    this.latest.set(open, analysis);

    const task = this.orNothing(slowProblems(document, schemas, quick, true));
    const { length } = document.tree;
    const patience =
      earlier === undefined && length <= WHOLE_AT_FIRST ? Infinity : length <= WHOLE_ON_KEYSTROKE ? KEYSTROKE_MS : 0;
    const done = patience > 0 ? runFor(task, patience) : undefined;
    settle(done?.value ?? changes.reduce(carry, earlier?.slow ?? []));
    if (done === undefined) {
      const isOver = (): boolean => open.isClosed || open.current !== document || this.latest.get(open) !== analysis;
      const finish = (slow: Problem[]): void => {
        const isNews = slow.length > 0 || analysis.slow.length > 0;
        analysis.finished = undefined;
        settle(slow);
        if (!isOver()) this.closedParts.update(document);
        if (isNews && !isOver()) this.report(analysis);
      };
      analysis.finished = scheduler.run(task, Priority.Background, isOver).then(finish, () => undefined);
    } else this.closedParts.update(document);
    this.report(analysis);
  }

  /** A failure of validation must not take the syntax errors with it. */
  private *orNothing(task: Task<Problem[]>): Task<Problem[]> {
    try {
      return yield* task;
    } catch (error) {
      this.session.logFailure('Validation', error);
      return [];
    }
  }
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
