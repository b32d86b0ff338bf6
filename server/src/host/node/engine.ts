// Where the defaults of the JavaScript engine do not suit a server that works in short bursts.
import type { Engine } from '../host';
import { tune } from './engine-flags';

const FLAGS = [
  // A keystroke runs much code a few times each, which would stay in the interpreter. This also records types from a
  // function's first call on, so the scanner is not optimised without the prolog's cases and thrown away at an edit.
  '--always-sparkplug',
  // Under steady typing the engine would let old versions of a document pile up to several times its size.
  '--heap-growing-percent=50',
  // The young generation would grow by 30 MB for no gain in speed, and never shrink.
  '--semi-space-growth-factor=1',
];

async function tuneEngine(): Promise<void> {
  const { setFlagsFromString } = await import('node:v8');
  for (const flag of FLAGS) setFlagsFromString(flag);
  tune('strings', 'inlining');
}

const WORTH_RELEASING = 2_000_000;
/** Long enough for cancelled tasks to have let go of the document. */
const DELAY_MS = 500;

/** An idle server allocates nothing, so the engine would keep a closed document's memory for as long as it liked. */
function releaseMemory(characters: number): void {
  if (characters >= WORTH_RELEASING) setTimeout(() => void collectGarbage(), DELAY_MS).unref();
}

async function collectGarbage(): Promise<void> {
  (await import('node:v8')).setFlagsFromString('--expose-gc');
  const gc = (await import('node:vm')).runInNewContext('globalThis.gc') as (() => void) | undefined;
  // The last match of any regular expression keeps its whole subject alive.
  /./.test('.');
  // The first pass frees the pages, and the second gives them back.
  for (let pass = 0; pass < 2; pass++) gc?.();
}

export const nodeEngine: Engine = {
  nextTurn(work) {
    const immediate = setImmediate(work);
    return () => clearImmediate(immediate);
  },
  tune: () => void tuneEngine(),
  release: releaseMemory,
};
