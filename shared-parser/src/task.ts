/**
 * Work on a whole document that can be paused and given up. It yields at least every millisecond or so, and whoever
 * runs it decides when to let other work in.
 */
export type Task<Result> = Generator<void, Result, void>;

/** About a third of a millisecond of walking. */
export const TOKENS_PER_STEP = 2048;

export function finish<Result>(task: Task<Result>): Result {
  for (;;) {
    const step = task.next();
    if (step.done) return step.value;
  }
}

/** `Array.prototype.map` as a task, for results too long to convert in one go. */
export function* mapping<From, To>(items: readonly From[], convert: (item: From) => To): Task<To[]> {
  const converted: To[] = [];
  for (const item of items) if (converted.push(convert(item)) % 128 === 0) yield;
  return converted;
}
