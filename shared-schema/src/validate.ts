import type { Problem } from '@xylem/parser/diagnostics';
import { DEFAULT_MAX_DIAGNOSTICS, type SyntaxTree, type Task, TOKENS_PER_STEP, TreeWalker } from '@xylem/parser/syntax';
import { EntityFeeder, hasEntities } from './feed/entities';
import { Feeder } from './feed/feeder';
import type { Schema, ValidationContext } from './schema';

export interface ValidationOptions {
  /** Validation stops at one more than this, so that `capped` can tell that there are more. */
  readonly maxProblems?: number;
  /** Codes that are turned off. They do not count towards `maxProblems`. */
  readonly ignores?: (code: string) => boolean;
  readonly mention?: ValidationContext['mention'];
}

/** Collects the problems that count. */
export class Findings {
  private readonly problems: Problem[] = [];

  constructor(private readonly options: ValidationOptions) {}

  get isFull(): boolean {
    return this.problems.length > (this.options.maxProblems ?? DEFAULT_MAX_DIAGNOSTICS);
  }

  readonly add = (found: Problem): void => {
    if (!this.isFull && !this.options.ignores?.(found.code)) this.problems.push(found);
  };

  inOrder(): Problem[] {
    return this.problems.sort((a, b) => a.start - b.start);
  }
}

/** The validity errors of the first root element, in document order. Those that follow from a syntax error are left out. */
export function* validate(tree: SyntaxTree, schema: Schema, options: ValidationOptions = {}): Task<Problem[]> {
  const findings = new Findings(options);
  const feeder = new Feeder(tree, schema, findings.add);
  feeder.mention = options.mention;
  const entities = new EntityFeeder(feeder);
  const walker = new TreeWalker(tree);
  for (let stop = Stop.Pause; stop !== Stop.End && !findings.isFull;) {
    stop = feedSome(walker, feeder);
    if (stop === Stop.Entities) yield* entities.text(walker.scanner, walker.base);
    yield;
  }
  if (!findings.isFull) feeder.state.endDocument();
  return findings.inOrder();
}

const enum Stop {
  Pause,
  Entities,
  End,
}

// Not a generator, since those are optimised less well.
function feedSome(walker: TreeWalker, feeder: Feeder): Stop {
  const { scanner } = walker;
  const { reports } = feeder;
  // An error costs as much as hundreds of tokens, so it ends the step.
  for (let count = 0; count < TOKENS_PER_STEP && feeder.reports === reports; count++) {
    if (feeder.isDone || !walker.next()) return Stop.End;
    if (walker.implied) feeder.endElement();
    else if (hasEntities(walker.kind, scanner)) return Stop.Entities;
    else feeder.token(walker.kind, scanner, walker.base);
  }
  return Stop.Pause;
}
