// What holds while rules run on one document: the session, and the values of variables.
import { excerpt } from '@xylem/parser/diagnostics';
import {
  fail,
  type Item,
  type Sequence,
  Session,
  type SessionOptions,
  XPathError,
  type XNode,
} from '@xylem/xpath/engine';
import type { Variable } from './model';

const STEPS_BETWEEN_LOOKS = 100;

export class Run extends Session {
  readonly globals: Frame;
  /** For each tree and each name of a key, the nodes by their values. Undefined while it is being made. */
  readonly indexes = new Map<XNode, Map<string, Map<unknown, XNode[]> | undefined>>();
  /** The file of the expression that is being evaluated. What may be read depends on who asks. */
  asker = '';
  private lastPause = Date.now();
  private untilCheckAtLastLook = Infinity;

  constructor(root: XNode, options: SessionOptions) {
    super(options);
    this.globals = new Frame(this, undefined, root);
  }

  /** Expressions differ too much in cost for a count to tell, but the clock costs more than the cheapest of them. */
  isPauseDue(): boolean {
    if (Math.abs(this.untilCheckAtLastLook - this.untilCheck) < STEPS_BETWEEN_LOOKS) return false;
    this.untilCheckAtLastLook = this.untilCheck;
    const { lastPause } = this;
    return (this.lastPause = Date.now()) !== lastPause;
  }
}

/** The focus and the variables of the rule set, of one firing of a rule, of one call, or of one turn of a loop. */
export class Frame {
  readonly depth: number;
  /** Undefined while it is being worked out. */
  private values: Map<Variable, Sequence | XPathError | undefined> | undefined;

  constructor(
    readonly run: Run,
    private readonly outer: Frame | undefined,
    readonly item: Item | undefined,
    readonly position = 1,
    readonly size = 1,
  ) {
    this.depth = outer === undefined ? 0 : outer.depth + 1;
  }

  bind(variable: Variable, value: Sequence): void {
    (this.values ??= new Map()).set(variable, value);
  }

  /** Worked out when first read, so a variable that is not needed cannot fail. */
  valueOf(variable: Variable): Sequence {
    if (this.outer !== undefined && this.depth > variable.depth) return this.outer.valueOf(variable);
    const values = (this.values ??= new Map<Variable, Sequence | XPathError | undefined>());
    let value = values.get(variable);
    if (value instanceof XPathError) throw value;
    if (value !== undefined) return value;
    if (values.has(variable)) fail('XTDE0640', `The value of $${excerpt(variable.name.value)} depends on itself.`);
    const body = variable.body?.get();
    values.set(variable, undefined);
    try {
      values.set(variable, (value = body?.(this) ?? []));
      return value;
    } catch (error) {
      if (error instanceof XPathError) values.set(variable, error);
      else values.delete(variable);
      throw error;
    }
  }
}
