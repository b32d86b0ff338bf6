// What `check` and `format` share: finding the files, showing progress, and naming each trouble once.
import { buffer } from 'node:stream/consumers';
import { findFiles } from '../workspace/walk';
import { displayName, type Job, type Outcome } from './job';
import { runJob } from './pool';
import { complain, Progress, watchOutput } from './terminal';

export interface Totals {
  readonly files: number;
  readonly hadTrouble: boolean;
}

/** `show` prints what there is to say about one file. */
export async function runOverFiles(
  paths: readonly string[],
  request: Omit<Job, 'files'>,
  show: (name: string, outcome: Outcome) => void,
): Promise<Totals> {
  watchOutput();
  const { files, failures } = findFiles(paths);
  const job: Job = { ...request, files, stdin: files.includes('-') ? await buffer(process.stdin) : undefined };
  const troubles = new Set<string>();
  const name = (trouble: string): void => {
    if (!troubles.has(trouble)) complain(trouble);
    troubles.add(trouble);
  };
  failures.forEach(name);
  const progress = new Progress(job.action === 'check' ? 'Checking' : 'Formatting', files.length);
  if (files.length > 0) progress.update(0, files[0]);
  await runJob(job, (file, outcome, index) => {
    if (outcome.findings.length > 0 || outcome.troubles?.length || outcome.changed || outcome.output) progress.clear();
    outcome.troubles?.forEach(name);
    show(displayName(job, file), outcome);
    progress.update(index + 1, files.at(index + 1) ?? file);
  });
  progress.clear();
  return { files: files.length, hadTrouble: troubles.size > 0 };
}
