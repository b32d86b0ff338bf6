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
export const LONGEST_DOCUMENTATION = 10_000;

/** A step is a visit to one pattern. These are for the restrictions, and for comparing id types. */
export const STEPS_TO_COMPILE = 10_000_000;
/** Validation starts with this many steps, and never has more in hand. Each event earns some back. */
export const STEPS_IN_HAND = 4_000_000;
export const STEPS_PER_EVENT = 3000;
/** What explaining a child that does not fit earns. An error ends a step of the task, so this holds nothing up. */
export const STEPS_PER_ERROR = 200_000;
/** What an item of a list earns. */
export const STEPS_PER_ITEM = 50;
/** Making a pattern or a state costs as much as so many visits. */
export const STEPS_TO_ALLOCATE = 10;
/** With more entries than this, the memo of derivatives starts afresh. */
export const LARGEST_MEMO = 500_000;

/** Recovery: the most elements taken for missing, the most tried in one place, and the most errors kept in mind. */
export const LONGEST_GAP = 30;
export const MOST_MOVES_TRIED = 100;
export const MOST_DEBTS = 8;

export class TooComplex extends Error {}

export class Budget {
  constructor(public steps: number) {}

  spend(steps: number): void {
    if ((this.steps -= steps) < 0) throw new TooComplex();
  }
}
