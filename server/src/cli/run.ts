// What `check`, `format` and `query` share: finding the files, showing progress, and naming each trouble once.
import * as consumers from 'node:stream/consumers';
import { displayName, type Job, type Outcome } from './job';
import { findFiles } from './paths';
import { runJob } from './pool';
import { complain, Progress } from './terminal';

export interface Totals {
  /** Without those that are excluded. */
  readonly files: number;
  readonly excluded: number;
  readonly troubles: readonly string[];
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
  const staysInside = request.action === 'write' || request.action === 'compare' || request.fix;
  const { files, failures, notes } = await findFiles(paths, staysInside);
  const job: Job = {
    ...request,
    files,
    paths,
    stdin: files.includes('-') ? await consumers.buffer(process.stdin) : undefined,
  };
  const told = new Set<string>();
  const troubles = new Set(failures);
  const named = new Set(paths);
  let excluded = 0;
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
    for (const trouble of outcome.troubles ?? []) troubles.add(trouble);
    if (!outcome.isExcluded) show(displayName(job, file), outcome, files.length);
    else if (excluded++ === 0 && named.has(file))
      tell(`${displayName(job, file)}: Passed over, as is every file that the setting exclude matches.`);
    progress.update(index + 1, files.at(index + 1) ?? file);
  });
  progress.clear();
  return { files: files.length - excluded, excluded, troubles: [...troubles], hadTrouble: troubles.size > 0 };
}
