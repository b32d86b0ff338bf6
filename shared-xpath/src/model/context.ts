// The static and the dynamic context, and what a host gives for them.
import { DEFAULT_LIMITS, type Limits, MOST_REMEMBERED_BYTES, STEPS_BETWEEN_CHECKS } from '../limits';
import type { QName } from '../names';
import { fail } from './errors';
import type { Item, Sequence } from './items';
import { Bytes, ownBytes, retainedBytes } from './memory';
import { lastTreeId, type XNode } from './node';
import type { SequenceType } from './sequence-type';

export interface HostFunction {
  /** Arguments and result are converted to these types by the function conversion rules. */
  readonly parameters?: readonly (SequenceType | undefined)[];
  readonly result?: SequenceType;
  /** It reads nothing but its arguments, so its result may be remembered. */
  readonly isPure?: boolean;
  readonly call: (args: readonly Sequence[], context: Context) => Sequence;
}

export interface StaticContext {
  /** Asked before the predeclared prefixes. `''` asks for the default namespace of elements and types. */
  readonly namespaceOf?: (prefix: string) => string | undefined;
  /** Without it, no variable from outside is declared. */
  readonly hasVariable?: (name: QName) => boolean;
  /** Asked before the built-in functions. */
  readonly functionOf?: (name: QName, arity: number) => HostFunction | undefined;
  readonly baseUri?: string;
  /** XPath 1.0 compatibility mode. */
  readonly isCompatible?: boolean;
}

/** What a host gives for one evaluation. */
export interface Bindings {
  /** Asked each time that a variable is read, and only then. */
  readonly variable?: (name: QName, context: Context) => Sequence | undefined;
  /** For the host's own functions, such as `current()`. It is the initial context item by default. */
  readonly current?: Item;
}

export interface SessionOptions {
  readonly limits?: Partial<Limits>;
  /** Called regularly. It throws to stop the evaluation, and what it throws comes out unchanged. */
  readonly checkCancelled?: () => void;
  /** The only ways to anything outside. Undefined means that it is not available. */
  readonly resolveDocument?: (uri: string) => XNode | undefined;
  readonly resolveText?: (uri: string, encoding: string | undefined) => string | undefined;
  readonly trace?: (value: Sequence, label: string | undefined) => void;
  readonly now?: Date;
  /** In minutes east of UTC. It is 0 by default, so that results are the same on every machine. */
  readonly timezone?: number;
}

interface Remembered {
  readonly on: unknown;
  readonly value: Sequence;
}

/** Evaluations that share a clock, loaded documents and remembered results, such as the rules run on one file. */
export class Session {
  readonly limits: Limits;
  readonly now: Date;
  readonly timezone: number;
  readonly documents = new Map<string, XNode | undefined>();
  /** Calls in progress, and evaluations in progress. */
  depth = 0;
  /** The bytes that this evaluation has allocated, less those that it is known to have let go. */
  bytes = 0;
  /** The nodes of `documents`. */
  loadedNodes = 0;
  private readonly remembered = new Map<object, Remembered>();
  private rememberedBytes = 0;
  protected untilCheck = STEPS_BETWEEN_CHECKS;
  private steps = 0;
  private lastGivenTree = 0;

  constructor(readonly options: SessionOptions = {}) {
    this.limits = { ...DEFAULT_LIMITS, ...options.limits };
    this.now = options.now ?? new Date();
    this.timezone = options.timezone ?? 0;
  }

  /** An evaluation that a host starts from within another counts towards the limits of the outer one. */
  enter(): void {
    if (this.depth === 0) {
      this.steps = this.untilCheck - STEPS_BETWEEN_CHECKS;
      this.bytes = 0;
      this.lastGivenTree = lastTreeId();
    }
    const { maxCallDepth } = this.limits;
    if (this.depth > maxCallDepth) fail('XPDY0130', `Function calls are nested more than ${maxCallDepth} deep.`);
    this.depth++;
  }

  spend(steps: number): void {
    if ((this.untilCheck -= steps) < 0) this.check();
  }

  /** Pays for items that go into a map, an array, a function or a tree. */
  hold(items: number): void {
    this.spend(items);
    this.allocate(items * Bytes.Member);
  }

  allocate(bytes: number): void {
    if ((this.bytes += bytes) > this.limits.maxBytes)
      fail('XPDY0130', `The expression needs more than ${this.limits.maxBytes / 1e6} MB of memory.`);
  }

  /** Of all that was allocated since `bytes` was `mark`, only `value` is still in use. */
  keepOnly(value: Sequence, mark: number): Sequence {
    const allocated = this.bytes - mark;
    let bytes = value.length === 0 ? 0 : value.length * ownBytes(value[0]);
    if (allocated > bytes) {
      bytes = retainedBytes(value, allocated, this.lastGivenTree);
      if (value.length > 1) this.spend(value.length >> 3);
    }
    this.bytes = mark;
    this.allocate(bytes);
    return value;
  }

  checkLength(items: number): void {
    if (items > this.limits.maxItems) fail('XPDY0130', `The expression makes more than ${this.limits.maxItems} items.`);
  }

  /** Pays for a string of this length, or for what has been `added` to it. */
  spendText(length: number, added = length): void {
    const { maxStringLength } = this.limits;
    if (length > maxStringLength) fail('XPDY0130', `A string is longer than ${maxStringLength} characters.`);
    this.spend(added >> 3);
    this.allocate(added * Bytes.Character);
  }

  /** The last result of `expression`, if it was for the same `on`. */
  recall(expression: object, on: unknown): Sequence | undefined {
    const known = this.remembered.get(expression);
    return known?.on === on ? known?.value : undefined;
  }

  remember(expression: object, on: unknown, value: Sequence): Sequence {
    const bytes = retainedBytes(value, this.bytes, this.lastGivenTree);
    if ((this.rememberedBytes += bytes) > MOST_REMEMBERED_BYTES) {
      this.remembered.clear();
      this.rememberedBytes = bytes;
    }
    this.remembered.set(expression, { on, value });
    return value;
  }

  private check(): void {
    this.steps += STEPS_BETWEEN_CHECKS - this.untilCheck;
    this.untilCheck = STEPS_BETWEEN_CHECKS;
    const { maxSteps } = this.limits;
    if (this.steps > maxSteps) fail('XPDY0130', `The expression takes more than ${maxSteps} steps.`);
    this.options.checkCancelled?.();
  }
}

/** Whoever changes the focus puts it back, except after an error, which ends the context's life. */
export class Context {
  position = 1;
  size = 1;

  constructor(
    readonly session: Session,
    readonly statics: StaticContext,
    readonly bindings: Bindings,
    public item: Item | undefined,
    readonly current: Item | undefined,
    /** The values of the variables that the expression binds, the outermost first. */
    readonly slots: Sequence[],
  ) {}

  /** A copy that later changes of focus and variables leave alone. */
  fork(session = this.session): Context {
    const copy = new Context(session, this.statics, this.bindings, this.item, this.current, this.slots.slice());
    copy.position = this.position;
    copy.size = this.size;
    return copy;
  }

  contextItem(): Item {
    return this.item ?? fail('XPDY0002', 'There is no context item here.');
  }
}
