// What `check`, `format` and `query` share: finding the files, showing progress, and naming each trouble once.
import { buffer } from 'node:stream/consumers';
import { findFiles } from '../host/node/walk';
import { displayName, type Job, type Outcome } from './job';
import { runJob } from './pool';
import { complain, Progress } from './terminal';

export interface Totals {
  readonly files: number;
  readonly hadTrouble: boolean;
}

/** `show` prints what there is to say about one file. */
export async function runOverFiles(
  paths: readonly string[],
  request: Omit<Job, 'files'>,
  show: (name: string, outcome: Outcome, files: number) => void,
): Promise<Totals> {
  if (request.stdinPath !== undefined && !paths.includes('-'))
    throw new Error('--stdin-filepath is for standard input. Give - as the path, or no path.');
  // --check lists what --write would change, so both pass over the same links.
  const { files, failures, notes } = findFiles(paths, request.action === 'write' || request.action === 'compare');
  const job: Job = { ...request, files, stdin: files.includes('-') ? await buffer(process.stdin) : undefined };
  const told = new Set<string>();
  let hadTrouble = failures.length > 0;
  const tell = (message: string): void => {
    if (told.has(message)) return;
    told.add(message);
    progress.clear();
    complain(message);
  };
  const progress = new Progress(
    job.query ? 'Querying' : job.action === 'check' ? 'Checking' : 'Formatting',
    files.length,
  );
  [...failures, ...notes].forEach(tell);
  if (files.length > 0) progress.update(0, files[0]);
  await runJob(job, (file, outcome, index) => {
    if (outcome.findings.length > 0 || outcome.changed || outcome.output || job.query) progress.clear();
    outcome.troubles?.forEach(tell);
    outcome.notes?.forEach(tell);
    hadTrouble ||= Boolean(outcome.troubles?.length);
    show(displayName(job, file), outcome, files.length);
    progress.update(index + 1, files.at(index + 1) ?? file);
  });
  progress.clear();
  return { files: files.length, hadTrouble };
}
