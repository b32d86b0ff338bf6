// Spreads the files of a job over the cores, and hands back their outcomes in order.
import * as os from 'node:os';
import * as timers from 'node:timers/promises';
import * as threads from 'node:worker_threads';
import { tune } from '../host/node/engine-flags';
import type { Job, Outcome } from './job';
import { Processor } from './processor';
import { WORKER_MARK } from './worker-mark';

/** A thread has to load and warm up all the code again, which only a run this long repays. */
const WORKERS_AFTER_MS = 250;
const WORKERS_AT_ONCE_FROM = 1000;
const MOST_WORKERS = 15;
const LARGEST_BATCH = 32;
const LEAST_BATCHES = 200;

interface Shared {
  readonly job: Job;
  /** The index of the next file that no thread has taken. */
  readonly next: Int32Array;
}

type Answer = [first: number, outcomes: Outcome[]];

/** A message costs about as much as a small file, so many files go in batches, small enough to spread evenly. */
const batchSizeFor = ({ files }: Job): number => Math.min(LARGEST_BATCH, Math.ceil(files.length / LEAST_BATCHES));

async function* work({ job, next }: Shared): AsyncGenerator<Answer> {
  const processor = new Processor(job);
  const size = batchSizeFor(job);
  for (let first; (first = Atomics.add(next, 0, size)) < job.files.length;) {
    const outcomes: Outcome[] = [];
    for (const file of job.files.slice(first, first + size)) outcomes.push(await processor.process(file));
    yield [first, outcomes];
  }
}

export async function runWorker(): Promise<void> {
  for await (const answer of work(threads.workerData as Shared)) threads.parentPort?.postMessage(answer);
}

export async function runJob(job: Job, take: (file: string, outcome: Outcome, index: number) => void): Promise<void> {
  const shared: Shared = { job, next: new Int32Array(new SharedArrayBuffer(4)) };
  const waiting = new Map<number, Outcome>();
  let taken = 0;
  const receive = ([first, outcomes]: Answer): void => {
    outcomes.forEach((outcome, i) => waiting.set(first + i, outcome));
    for (let ready; (ready = waiting.get(taken)); waiting.delete(taken++)) take(job.files[taken], ready, taken);
  };

  let failure = '';
  const startWorker = (): Promise<unknown> =>
    new Promise((resolve) => {
      const worker = new threads.Worker(__filename, { workerData: shared, argv: [WORKER_MARK] });
      worker
        .on('message', receive)
        .on('error', (error: Error) => (failure = error.message))
        .on('exit', resolve);
    });
  const startWorkers = (): Promise<unknown>[] => {
    const remaining = job.files.length - Atomics.load(shared.next, 0);
    if (remaining > 1) tune('strings', 'inlining');
    return Array.from({ length: Math.min(os.availableParallelism() - 1, MOST_WORKERS, remaining - 1) }, startWorker);
  };

  const started = Date.now();
  let workers = job.files.length >= WORKERS_AT_ONCE_FROM ? startWorkers() : undefined;
  for await (const answer of work(shared)) {
    receive(answer);
    if (workers !== undefined) await timers.setImmediate();
    else if (Date.now() - started > WORKERS_AFTER_MS) workers = startWorkers();
  }
  await Promise.all(workers ?? []);
  // Only a thread that died leaves a gap.
  while (taken < job.files.length)
    receive([taken, [{ findings: [], isUnread: true, troubles: [`${job.files[taken]}: ${failure}`] }]]);
}
