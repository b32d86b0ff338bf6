import type { Task } from '@xylem/parser/syntax';
import type { Engine } from '../host/host';

/** A message takes two turns of the event loop, each of which may wait for one slice. */
const SLICE_MS = 1;
/** How long tasks hold back after a keystroke, so that what the editor asks next is answered at once. */
const QUIET_MS = 40;

export const enum Priority {
  /** The user is waiting. */
  Command,
  /** The editor asked by itself. */
  View,
  /** Nobody asked. */
  Background,
}

export class Cancelled extends Error {}

interface Job {
  readonly priority: Priority;
  readonly isCancelled: () => boolean;
  /** Runs for a slice, and says whether the job is over. */
  readonly advance: () => boolean;
}

/** Every keystroke cancels something, and a new error would have to record its stack. */
const CANCELLED = new Cancelled();

/** Runs a task for about `ms`. Gives its result, or undefined if it has more to do. */
export function runFor<Result>(task: Task<Result>, ms: number): { value: Result } | undefined {
  const deadline = performance.now() + ms;
  do {
    const step = task.next();
    if (step.done) return step;
  } while (performance.now() < deadline);
  return undefined;
}

/** Shares the one thread between long tasks and the messages that must not wait for them. */
export class Scheduler {
  private jobs: Job[] = [];
  private quietUntil = 0;
  private wake: { cancel: () => void } | undefined;

  constructor(private readonly engine: Engine) {}

  noteKeystroke(): void {
    this.quietUntil = performance.now() + QUIET_MS;
  }

  /** For work that has steps which cannot pause. Resolves once no key has been pressed for so long. */
  async lull(ms: number, isCancelled = (): boolean => false): Promise<void> {
    for (
      let left: number;
      !isCancelled() && this.quietUntil > 0 && (left = this.quietUntil - QUIET_MS + ms - performance.now()) > 0;
    )
      await new Promise((resolve) => setTimeout(resolve, left));
  }

  /** Rejects with `Cancelled` as soon as `isCancelled` says so. */
  run<Result>(task: Task<Result>, priority: Priority, isCancelled: () => boolean): Promise<Result> {
    return new Promise((resolve, reject: (error: Error) => void) => {
      const advance = (): boolean => {
        if (isCancelled()) return (reject(CANCELLED), true);
        try {
          const result = runFor(task, SLICE_MS);
          if (result) resolve(result.value);
          return result !== undefined;
        } catch (error) {
          reject(error as Error);
          return true;
        }
      };
      // Most commands end within their first slice, and then cost no turn of the event loop.
      if (priority === Priority.Command && advance()) return;
      // Steady typing leaves no time for old jobs to notice that they are over, and each holds a version of the text.
      this.jobs = this.jobs.filter((job) => !(job.isCancelled() && job.advance()));
      this.enqueue({ priority, isCancelled, advance });
      this.plan();
    });
  }

  /** Behind its equals, so that they take turns. */
  private enqueue(job: Job): void {
    this.jobs.splice(this.jobs.findLastIndex(({ priority }) => priority <= job.priority) + 1, 0, job);
  }

  private delay(): number {
    return this.jobs[0].priority === Priority.Command ? 0 : this.quietUntil - performance.now();
  }

  private plan(): void {
    this.wake?.cancel();
    this.wake = undefined;
    if (this.jobs.length === 0) return;
    const delay = this.delay();
    if (delay > 0) {
      const timer = setTimeout(() => this.step(), delay);
      this.wake = { cancel: (): void => clearTimeout(timer) };
    } else {
      this.wake = { cancel: this.engine.nextTurn(() => this.step()) };
    }
  }

  private step(): void {
    const job = this.delay() > 0 ? undefined : this.jobs.shift();
    if (job && !job.advance()) this.enqueue(job);
    this.plan();
  }
}
