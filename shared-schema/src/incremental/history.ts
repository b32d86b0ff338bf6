// Validation that costs what has changed since the last time.
import type { Problem } from '@xylem/parser/diagnostics';
import type { Doctype, Rope, SyntaxTree, Task } from '@xylem/parser/syntax';
import type { Schema } from '../schema';
import { validate, type ValidationOptions } from '../validate';
import { differencesOf } from './difference';
import { Ledger } from './ledger';
import { Pass } from './pass';

/** The usual distance between checkpoints. */
const SPACING = 4096;
/** A schema is often unbound for a few keystrokes, so the latest few are remembered. */
const MOST_SCHEMAS = 3;

interface Past {
  readonly ledger: Ledger;
  readonly doctype: Doctype;
  rope: Rope;
  /** Only the latest pass may touch the ledger. */
  pass: Pass | undefined;
}

/** What is kept of the validations of one document. Any of its versions may follow any other. */
export class ValidationHistory {
  /** How many characters the last validation read. */
  validated = 0;
  private readonly pasts = new Map<Schema, Past>();

  /** Tests make `spacing` tiny. */
  constructor(private readonly spacing = SPACING) {}

  /** Gives what `validate` gives. */
  *validate(tree: SyntaxTree, schema: Schema, options: ValidationOptions = {}): Task<Problem[]> {
    // Without a repair, what a tag means depends on all the tags before it.
    if (!tree.structure.isOverwhelmed && options.mention === undefined) {
      const past = this.pastOf(tree, schema);
      const pass = (past.pass = new Pass(past.ledger, tree, schema, options, this.spacing));
      for (const task = pass.problems(); past.pass === pass; yield) {
        const step = task.next();
        if (!step.done) continue;
        this.validated = pass.validated;
        past.pass = undefined;
        return step.value;
      }
    }
    this.validated = tree.length;
    return yield* validate(tree, schema, options);
  }

  private pastOf({ doctype, rope }: SyntaxTree, schema: Schema): Past {
    const { pasts } = this;
    const known = pasts.get(schema);
    const past = known?.doctype === doctype ? known : { ledger: new Ledger(), doctype, rope, pass: undefined };
    for (const difference of differencesOf(past.rope, rope)) past.ledger.move(difference);
    past.rope = rope;
    pasts.delete(schema);
    pasts.set(schema, past);
    for (const oldest of [...pasts.keys()].slice(0, -MOST_SCHEMAS)) pasts.delete(oldest);
    return past;
  }
}
