// A rule set is untrusted, and so is the document that it runs on.

/** Elements of a rule set within one another, with `include` and `extends` followed. */
export const DEEPEST_NESTING = 100;
/** The elements of a rule set, with `include`, `extends` and `is-a` written out. */
export const MOST_ELEMENTS = 500_000;
/** An expression or a text, with the parameters of its abstract pattern replaced. */
export const LONGEST_REPLACED = 1_000_000;
export const LONGEST_MESSAGE = 1000;
/** The documents that the rules may read for one file. */
export const MOST_DOCUMENTS = 200;

/** An expression cannot be paused, so it gets what a few dozen passes over the document need, and no more. */
export const stepsForExpression = (nodes: number): number => Math.min(100_000_000, 5_000_000 + 100 * nodes);
/** For all the rules of one set on one file. */
export const stepsForDocument = (nodes: number): number => 500_000_000 + 2000 * nodes;
