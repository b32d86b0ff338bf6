// Validation that costs what has changed since the last time.
import type { Problem, Span } from '@xylem/parser/diagnostics';
import type { SyntaxTree, Task } from '@xylem/parser/syntax';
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
  tree: SyntaxTree;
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
    const found = yield* this.run(tree, schema, options, undefined);
    if (found !== undefined) return found;
    this.validated = tree.length;
    return yield* validate(tree, schema, options);
  }

  /** Passes over the errors that no edit has touched, and adds to `read` what it validates. It is only a good guess. */
  *preview(tree: SyntaxTree, schema: Schema, options: ValidationOptions | undefined, read: Span[]): Task<Problem[]> {
    return (yield* this.run(tree, schema, options ?? {}, read)) ?? [];
  }

  private *run(
    tree: SyntaxTree,
    schema: Schema,
    options: ValidationOptions,
    read: Span[] | undefined,
  ): Task<Problem[] | undefined> {
    // Without a repair, what a tag means depends on all the tags before it.
    if (tree.structure.isOverwhelmed || options.mention !== undefined) return undefined;
    const past = this.pastOf(tree, schema);
    const pass = (past.pass = new Pass(past.ledger, tree, schema, options, this.spacing));
    for (const task = pass.problems(read !== undefined); past.pass === pass; yield) {
      const step = task.next();
      if (!step.done) continue;
      past.pass = undefined;
      this.validated = pass.read.reduce((sum, { start, end }) => sum + end - start, 0);
      for (const at of pass.read) read?.push(at);
      return step.value;
    }
    return undefined;
  }

  private pastOf(tree: SyntaxTree, schema: Schema): Past {
    const { pasts } = this;
    const known = pasts.get(schema);
    const past = known?.tree.doctype === tree.doctype ? known : { ledger: new Ledger(), tree, pass: undefined };
    for (const difference of differencesOf(past.tree, tree)) past.ledger.move(difference);
    past.tree = tree;
    pasts.delete(schema);
    pasts.set(schema, past);
    for (const oldest of [...pasts.keys()].slice(0, -MOST_SCHEMAS)) pasts.delete(oldest);
    return past;
  }
}
