// An expression is untrusted. Passing any of these limits raises XPDY0130.

/** What one evaluation may use. A host can change them. */
export interface Limits {
  /** A step is a node visited, an item made or compared, a move of a regular expression, or 8 characters handled. */
  readonly maxSteps: number;
  /** Function calls within one another. */
  readonly maxCallDepth: number;
  /** The items of one sequence or array, the nodes of a document, and those of all documents that are loaded. */
  readonly maxItems: number;
  /** The estimated size of the values that an evaluation has made and can still reach. */
  readonly maxBytes: number;
  /** The UTF-16 code units of one string. */
  readonly maxStringLength: number;
}

export const DEFAULT_LIMITS: Limits = {
  maxSteps: 100_000_000,
  maxCallDepth: 1000,
  maxItems: 10_000_000,
  maxBytes: 400_000_000,
  maxStringLength: 100_000_000,
};

/** How often the host is asked whether to stop. */
export const STEPS_BETWEEN_CHECKS = 1000;
/** Expressions, types, or JSON values within one another. */
export const DEEPEST_NESTING = 200;
/** The digits of an integer or decimal. More raises FOAR0002, or FOCA0003 or FOCA0006 in a cast. */
export const MOST_DIGITS = 10_000;
/** Later and earlier years raise FODT0001. */
export const LAST_YEAR = 999_999_999;
/** The instructions of a regular expression, with its counted repetitions written out. */
export const LONGEST_PROGRAM = 200_000;
/** The numbers that one match keeps in order to go back. */
export const DEEPEST_BACKTRACKING = 30_000_000;
/** The bits in which one match notes where it has failed. Past them, only `maxSteps` bounds it. */
export const MOST_MATCH_STATES = 2 ** 29;
/** The bytes that a session remembers of results that cannot change. Past them, it forgets and starts again. */
export const MOST_REMEMBERED_BYTES = 100_000_000;
/** The arguments of `fn:concat`. */
export const MOST_ARGUMENTS = 1_000_000;
