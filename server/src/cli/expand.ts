// `xylem expand`: prints a document with its includes resolved.
import { statSync } from 'node:fs';
import { locate } from './check';
import { Output } from './output';
import { PartMerger } from './parts';
import { prettyReporter } from './reporters';
import { runOverFiles } from './run';
import { STDERR, writeToStderr } from './standard-streams';
import { Exit, painterFor } from './terminal';

export interface ExpandFlags {
  readonly catalog?: readonly string[];
  readonly allowHost?: readonly string[];
  readonly stdinFilepath?: string;
}

export async function runExpand(file: string, flags: ExpandFlags): Promise<Exit> {
  if (file !== '-' && !statSync(file, { throwIfNoEntry: false })?.isFile())
    throw new Error(`${file}: There is no such file. Give one document, or - for standard input.`);
  const settings = {
    catalogs: flags.catalog?.map((location) => locate('--catalog', location)) ?? null,
    'downloads.allowedHosts': flags.allowHost ?? null,
  };
  const reporter = prettyReporter(painterFor(STDERR));
  const merger = new PartMerger((name, findings) => writeToStderr(reporter.file(name, findings)), false);
  const stdout = new Output(true);
  let isDone = false;
  const request = { action: 'expand', settings, stdinPath: flags.stdinFilepath } as const;
  const { hadTrouble } = await runOverFiles([file], request, (name, outcome) => {
    merger.add(name, outcome);
    isDone = outcome.output !== undefined;
    if (outcome.output) stdout.print(outcome.output);
  });
  merger.end();
  return hadTrouble ? Exit.Trouble : isDone ? Exit.Clean : Exit.Findings;
}
