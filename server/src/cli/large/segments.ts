// Spreads one file over the cores. The main thread skims from the start while the others summarise segments from the
// end, and where they meet it steps over the summaries. A segment that was cut inside a token, or whose summary proves
// nothing, it skims itself, so no result depends on the other threads.
import * as threads from 'node:worker_threads';
import { Skimmer, type SkimOptions, type Stretch, UNSURE } from '@xylem/parser/skim';
import { SEGMENT_WORKER_MARK } from '../worker-mark';
import { FileText, type OpenFile } from './file-text';

/** Skimming keeps almost nothing, so a small young generation costs no time. */
const RESOURCE_LIMITS = { maxYoungGenerationSizeMb: 2 };

export interface Plan {
  readonly file: OpenFile;
  readonly options: SkimOptions;
  /** Segment `i` starts at the first `<` from `i * segment` on. */
  readonly segment: number;
  /** For each segment, whether a thread has taken it. */
  readonly taken: Int32Array;
}

export interface Summary {
  readonly index: number;
  readonly start: number;
  readonly end: number;
  readonly stretch: Stretch;
}

export function planFor(file: OpenFile, options: SkimOptions, segment: number): Plan {
  return { file, options, segment, taken: new Int32Array(new SharedArrayBuffer(4 * Math.ceil(file.size / segment))) };
}

const take = ({ taken }: Plan, index: number): boolean => Atomics.exchange(taken, index, 1) === 0;

function endOf(text: FileText, { segment, file }: Plan, index: number): number {
  const next = (index + 1) * segment;
  return next >= file.size ? file.size : (text.markupAfter(next) ?? next);
}

/** The first segment has the root's start tag, and the last its end tag, so those are left to the main thread. */
export function* summariesFor(plan: Plan): Generator<Summary> {
  const text = new FileText(plan.file);
  for (let index = plan.taken.length - 2; index > 0; index--) {
    const start = take(plan, index) ? text.markupAfter(index * plan.segment) : undefined;
    if (start === undefined) continue;
    const skimmer = new Skimmer(plan.options, true);
    const end = text.skim(skimmer, start, endOf(text, plan, index));
    if (end !== UNSURE) yield { index, start, end, stretch: skimmer.toStretch() };
  }
}

export function runSegmentWorker(): void {
  threads.parentPort?.postMessage([...summariesFor(threads.workerData as Plan)]);
}

/** Each promise settles when its thread has found no further segment to take. */
export function startHelpers(plan: Plan, count: number): Promise<readonly Summary[]>[] {
  const start = (): Promise<readonly Summary[]> =>
    new Promise((resolve) => {
      const options = { workerData: plan, argv: [SEGMENT_WORKER_MARK], resourceLimits: RESOURCE_LIMITS };
      const fail = (): void => resolve([]);
      new threads.Worker(__filename, options).on('message', resolve).on('error', fail).on('exit', fail);
    });
  return Array.from({ length: count }, start);
}

/** Skims from `position` to the end of the file, and gives whether all is well-formed. */
export async function skimWithHelp(
  text: FileText,
  skimmer: Skimmer,
  position: number,
  plan: Plan,
  helpers: readonly Promise<readonly Summary[]>[],
): Promise<boolean> {
  const count = plan.taken.length;
  let index = 0;
  try {
    for (; index < count && position !== UNSURE && take(plan, index); index++)
      position = text.skim(skimmer, position, endOf(text, plan, index));
  } finally {
    // The helpers must be done with the descriptor before it is closed.
    for (let other = index; other < count; other++) take(plan, other);
    await Promise.all(helpers);
  }
  const summaries = new Map((await Promise.all(helpers)).flat().map((summary) => [summary.index, summary]));
  for (; index < count && position !== UNSURE; index++) {
    const summary = summaries.get(index);
    const isProved = summary?.start === position && skimmer.skip(summary.stretch);
    position = isProved ? summary.end : text.skim(skimmer, position, endOf(text, plan, index));
  }
  return position !== UNSURE && skimmer.isComplete;
}
