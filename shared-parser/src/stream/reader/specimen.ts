// V8 forgets the shape of a class when its last instance is collected, and with it all the code that it had optimised
// for that shape. A program that reads documents now and then would so read each one at half speed. One small
// instance that is never collected prevents it.

/** A document with the usual kinds of content. */
export const SPECIMEN = '<?xml version="1.0"?><a xmlns="u" b="c">t<!--c--><d/></a>';

const specimens = new Map<() => unknown, unknown>();

/** Keeps what `create` gives, calling it only the first time. It may itself lead here again. */
export function keepSpecimen(create: () => unknown): void {
  if (specimens.has(create)) return;
  specimens.set(create, undefined);
  specimens.set(create, create());
}
