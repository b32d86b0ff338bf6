// Settings of the JavaScript engine that may change in the middle of a run.
import type * as V8 from 'node:v8';

const FLAGS = {
  // A string has a dozen inner forms. Once the scanner has seen five, each character would be fetched the slow way.
  strings: { name: '--max-valid-polymorphic-map-count', tuned: 12, standard: 4 },
  // A short run, or a burst of keys, ends before most of what is optimised has paid for itself, and on few cores that
  // compiling holds it up. With less inlining it costs half as much, and the code is a few per cent slower.
  inlining: { name: '--max-inlined-bytecode-size-cumulative', tuned: 100, standard: 920 },
};

export type Tuning = keyof typeof FLAGS;

/**
 * Flags hold for the whole process. The launcher and each thread learn of them from the environment, which a
 * child process inherits without the flags.
 */
const MARK = `XYLEM_ENGINE_TUNING_${process.pid}`;

const inForce = (): Tuning[] => Object.keys(FLAGS).filter((key): key is Tuning => !!process.env[MARK]?.includes(key));

function apply(tunings: readonly Tuning[], value: 'tuned' | 'standard'): void {
  for (const key of tunings) {
    // eslint-disable-next-line @typescript-eslint/no-require-imports -- it takes 4 ms to load
    (require('node:v8') as typeof V8).setFlagsFromString(`${FLAGS[key].name}=${FLAGS[key][value]}`);
  }
}

export function tune(...tunings: Tuning[]): void {
  process.env[MARK] = [...new Set([...inForce(), ...tunings])].join();
  apply(tunings, 'tuned');
}

/** The engine takes bytecode only under the flags that it was made with. */
export function withStandardFlags<Result>(work: () => Result): Result {
  const tunings = inForce();
  apply(tunings, 'standard');
  try {
    return work();
  } finally {
    apply(tunings, 'tuned');
  }
}
