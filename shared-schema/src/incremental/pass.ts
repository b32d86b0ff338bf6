// Goes through the stretches that are due, in document order. From each it validates until the state agrees with an
// old checkpoint. Every stretch with an error is due, so the errors that it meets are all that there are.
import { type Problem, span, type Span } from '@xylem/parser/diagnostics';
import { type SyntaxTree, type Task, TokenKind, TOKENS_PER_STEP, TreeWalker } from '@xylem/parser/syntax';
import { EntityFeeder, hasEntities } from '../feed/entities';
import { Feeder, type Keeper, type SavedFeeder } from '../feed/feeder';
import type { Schema } from '../schema';
import { PlainTable, type Table } from '../tables';
import { Findings, type ValidationOptions } from '../validate';
import type { Ledger } from './ledger';
import { isSame, sharing } from './saved';

/** A checkpoint grows with the depth, so the distance to the next one does too. */
const LEVELS_PER_SPACING = 16;
/** A volatile stretch is validated after every edit, so it is cut finer. */
const PIECES_OF_A_VOLATILE_STRETCH = 16;

const enum Stop {
  Pause,
  Entities,
  Checkpoint,
  End,
}

export class Pass implements Keeper {
  /** What it has validated. */
  readonly read: Span[] = [];
  private readonly findings: Findings;
  private readonly feeder: Feeder;
  private readonly entities: EntityFeeder;
  /** The offsets of the tags that the repair has judged, and of the ends that it implies. */
  private readonly repairs: ReadonlySet<number>;
  private readonly impliedEnds: ReadonlySet<number>;
  /** That of the current stretch. */
  private index = 0;
  private isRunning = false;
  private allowanceAtStart = 0;
  private hasMetRepair = false;
  /** From here on a new checkpoint is wanted, and up to `fineUntil` more often than usual. */
  private goal = 0;
  private fineUntil = 0;
  /** Before this offset there is no checkpoint to make or to compare. */
  private quietUntil = 0;

  constructor(
    private readonly ledger: Ledger,
    private readonly tree: SyntaxTree,
    schema: Schema,
    options: ValidationOptions,
    private readonly spacing: number,
  ) {
    this.findings = new Findings(options);
    this.feeder = new Feeder(tree, schema, this.findings.add, true, this);
    this.entities = new EntityFeeder(this.feeder);
    const { byTag, elements } = tree.structure;
    this.impliedEnds = new Set(elements.flatMap(({ endTag, end }) => (endTag ? [] : end)));
    this.repairs = new Set([...byTag.keys(), ...this.impliedEnds]);
    for (const offset of this.repairs) ledger.invalidate(offset);
    for (const offset of this.impliedEnds) ledger.invalidate(offset - 1);
  }

  /** While a state is being restored, it gets tables that it will put aside. */
  openTable(kind: string | object, at: number): Table {
    return this.isRunning ? this.ledger.open(kind, at) : new PlainTable();
  }

  noteError(): void {
    this.ledger.stretch.isVolatile = true;
  }

  /** It may be given up at any pause: the stretch that it is in then stays due. So do the volatile ones in a preview. */
  *problems(isPreview: boolean): Task<Problem[]> {
    const { ledger, feeder, entities, findings } = this;
    for (let stop = Stop.Checkpoint; stop === Stop.Checkpoint && this.findDue(isPreview);) {
      const walker = this.resume();
      const { start } = walker;
      do {
        stop = this.feedSome(walker);
        if (stop === Stop.Entities) yield* entities.text(walker.scanner, walker.base);
        yield;
      } while (stop < Stop.Checkpoint && !findings.isFull);
      this.read.push(span(start, walker.end));
      if (findings.isFull) break;
      if (stop !== Stop.End) continue;
      // The last stretch takes in all that follows the root.
      this.noteError();
      ledger.drop(this.index + 1, ledger.stretches.length);
      feeder.state.endDocument();
      ledger.leave(0, this.hasMetRepair);
    }
    return findings.inOrder();
  }

  private findDue(isPreview: boolean): boolean {
    const { stretches } = this.ledger;
    this.ledger.settle();
    let { index } = this;
    let { allowance } = this.entities;
    for (; index < stretches.length; index++) {
      const { isDue, isVolatile, isIntact, expansion } = stretches[index];
      if ((isDue && !(isPreview && isVolatile && isIntact)) || (expansion > 0 && expansion > allowance)) break;
      allowance -= expansion;
    }
    this.index = index;
    this.entities.allowance = allowance;
    return index < stretches.length;
  }

  private resume(): TreeWalker {
    const { start, checkpoint } = this.ledger.stretches[this.index];
    this.enter();
    this.isRunning = checkpoint === undefined;
    this.feeder.restart(checkpoint, start);
    this.isRunning = true;
    return new TreeWalker(this.tree, start);
  }

  private enter(): void {
    const { ledger, spacing } = this;
    const stretch = ledger.stretches[this.index];
    const next = ledger.stretches.at(this.index + 1)?.start ?? Infinity;
    // The last one is always volatile.
    if (stretch.isVolatile || this.tree.length - stretch.start <= spacing)
      this.fineUntil = Math.min(next, stretch.start + 2 * spacing);
    const usual = spacing * Math.max(1, (stretch.checkpoint?.[0].length ?? 0) / LEVELS_PER_SPACING);
    const distance = stretch.start < this.fineUntil ? usual / PIECES_OF_A_VOLATILE_STRETCH : usual;
    // Typing must not chip small stretches off.
    this.goal = next - stretch.start < 1.5 * distance ? next : stretch.start + distance;
    this.quietUntil = Math.min(this.goal, next);
    this.allowanceAtStart = this.entities.allowance;
    this.hasMetRepair = false;
    ledger.enter(stretch);
  }

  // Not a generator, since those are optimised less well.
  private feedSome(walker: TreeWalker): Stop {
    const { feeder, repairs } = this;
    const { scanner } = walker;
    const { reports } = feeder;
    for (let count = 0; count < TOKENS_PER_STEP && feeder.reports === reports; count++) {
      if (feeder.isDone || !walker.next()) return Stop.End;
      const { kind, implied } = walker;
      if (repairs.size > 0 && repairs.has(walker.start)) this.hasMetRepair = true;
      if (implied) feeder.endElement();
      else if (hasEntities(kind, scanner)) return Stop.Entities;
      else {
        feeder.token(kind, scanner, walker.base);
        const isBetweenElements = kind === TokenKind.EndTag || kind === TokenKind.EmptyTag;
        if (isBetweenElements && walker.end >= this.quietUntil && this.cut(walker.end)) return Stop.Checkpoint;
      }
    }
    return Stop.Pause;
  }

  /** Ends the current stretch at `offset`, if that is wanted and can be done. True when the old checkpoint agrees. */
  private cut(offset: number): boolean {
    const { ledger } = this;
    const { stretches, stretch } = ledger;
    const next = this.index + 1;
    let passed = next;
    while (passed < stretches.length && stretches[passed].start < offset) passed++;
    if (passed > next) ledger.drop(next, passed);
    const old = stretches.at(next);
    const saved = this.findings.isFull ? undefined : this.save(offset);
    if (saved === undefined) {
      // A try costs as much as the element is deep.
      const again = offset + this.feeder.depth;
      this.quietUntil = old && old.start > offset ? Math.min(again, old.start) : again;
      return false;
    }
    const agrees = old?.start === offset && isSame(saved, old.checkpoint);
    if (!agrees && old?.start === offset) ledger.drop(next, next + 1);
    if (!agrees) ledger.insert(next, offset, sharing(saved, stretch.checkpoint));
    const { allowance } = this.entities;
    if (allowance < 0) this.noteError();
    ledger.leave(this.allowanceAtStart - allowance, this.hasMetRepair);
    this.index = next;
    if (!agrees) this.enter();
    return agrees;
  }

  private save(offset: number): SavedFeeder | undefined {
    // A walk that starts where an end is implied would miss that.
    return this.impliedEnds.has(offset) ? undefined : this.feeder.save();
  }
}
