/**
 * `{ ...first, ...second }` for a path that runs for every file or keystroke. Node 20 gives each object that is spread
 * and then extended a new hidden class, which takes microseconds and slows all code that reads the object.
 */
export const merged = <First extends object, Second extends object>(
  first: First,
  second: Second,
): Omit<First, keyof Second> & Second => Object.assign({}, first, second);
