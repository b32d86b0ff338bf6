// All that bounds the time and memory which a grammar can take.

/** How deep patterns may nest, in a file and through references. Reading and deriving recurse on this. */
export const DEEPEST_NESTING = 400;
/** How often `include` and `externalRef` are followed, in all. */
export const MOST_INCLUSIONS = 5000;
/** How many nodes compiling builds. A file counts each time that it is included. */
export const MOST_NODES = 500_000;
/** How many syntax errors are reported for one file. The rest of it is then not read. */
export const MOST_SYNTAX_ERRORS = 1000;
/** For so many unknown names, a similar one is looked for. */
export const MOST_SUGGESTIONS = 20;
export const MOST_UNRESOLVED_IDS = 20_000;

/** A step is a visit to one pattern. These are for the restrictions, and for comparing id types. */
export const STEPS_TO_COMPILE = 10_000_000;
/** Validation starts with this many steps, and never has more in hand. Each event earns some back. */
export const STEPS_IN_HAND = 4_000_000;
export const STEPS_PER_EVENT = 3000;
/** An event cannot be cancelled, so it may take only this many more than it earns. */
export const STEPS_AT_ONCE = 250_000;
/** After so many steps, the task that validates is asked to end its slice. */
export const STEPS_PER_PAUSE = 10_000;
/** What explaining a child that does not fit earns. An error ends a step of the task, so this holds nothing up. */
export const STEPS_PER_ERROR = 200_000;
/** What an item of a list earns. */
export const STEPS_PER_ITEM = 50;
/** Making a pattern or a state costs as much as so many visits. */
export const STEPS_TO_ALLOCATE = 10;
/** With more entries than this, the memo of derivatives starts afresh. */
export const LARGEST_MEMO = 500_000;

const MOST_EVENTS_SAVED = Math.ceil(STEPS_IN_HAND / STEPS_PER_EVENT);

export class TooComplex extends Error {}

export class Budget {
  /** What must be left over. */
  private reserve = 0;
  private sincePause = 0;

  constructor(
    private steps: number,
    private readonly pause?: () => void,
  ) {}

  /** At the start of an event, which counts as `events`. `before` more have passed since the last call. */
  earn(events: number, before = 0): void {
    const earned = events * STEPS_PER_EVENT;
    this.steps = Math.min(this.steps + earned + Math.min(before, MOST_EVENTS_SAVED) * STEPS_PER_EVENT, STEPS_IN_HAND);
    this.reserve = Math.max(0, this.steps - earned - STEPS_AT_ONCE);
  }

  grant(steps: number): void {
    this.steps += steps;
  }

  spend(steps: number): void {
    if ((this.steps -= steps) < this.reserve) throw new TooComplex();
    if ((this.sincePause += steps) < STEPS_PER_PAUSE) return;
    this.sincePause = 0;
    this.pause?.();
  }
}
