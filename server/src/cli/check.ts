import { statSync } from 'node:fs';
import { resolve } from 'node:path';
import { URI } from 'vscode-uri';
import { describeIoError } from '../host/node/io-error';
import { CheckReport } from './check-report';
import { Output } from './output';
import { runJob } from './pool';
import { createReporter, type ReporterName } from './reporters';
import { runOverFiles } from './run';
import { STDOUT, writeToStderr } from './standard-streams';
import { Exit, painterFor } from './terminal';

export interface CheckFlags {
  readonly reporter: ReporterName;
  readonly quiet?: boolean;
  readonly fix?: boolean;
  readonly schema?: readonly string[];
  readonly phase?: string;
  readonly catalog?: readonly string[];
  readonly validate: boolean;
  readonly requireSchema?: boolean;
  readonly xsdVersion?: string;
  readonly namespaces: boolean;
  readonly allowHost?: readonly string[];
  readonly stdinFilepath?: string;
}

/** A path becomes a URI once it is known to be a file. */
export function locate(flag: string, location: string): string {
  if (/^[a-z][\w+.-]+:\/\//i.test(location)) return location;
  try {
    if (statSync(location).isFile()) return URI.file(resolve(location)).toString();
  } catch (error) {
    throw new Error(`${flag} ${location}: ${describeIoError(error)}`, { cause: error });
  }
  throw new Error(`${flag} ${location}: This is not a file.`);
}

export async function runCheck(paths: readonly string[], flags: CheckFlags): Promise<Exit> {
  const chosen = paths.length > 0 ? paths : flags.stdinFilepath === undefined ? ['.'] : ['-'];
  if (flags.fix && chosen.includes('-')) throw new Error('--fix cannot replace standard input. Name a file.');
  const schemas = flags.schema?.map((location) => locate('--schema', location));
  // A flag that is not given leaves the setting to xylem.json.
  const settings = {
    'validation.enable': flags.validate ? (schemas || flags.requireSchema ? true : null) : false,
    'validation.requireSchema': flags.requireSchema ?? null,
    'validation.xsdVersion': flags.xsdVersion ?? null,
    'validation.phase': flags.phase ?? null,
    namespaces: flags.namespaces && null,
    catalogs: flags.catalog?.map((location) => locate('--catalog', location)) ?? null,
    'downloads.allowedHosts': flags.allowHost ?? null,
  };
  const { reporter: name, fix, quiet = false, stdinFilepath: stdinPath } = flags;
  const reporter =
    name === 'sarif' ? (await import('./sarif.js')).sarifReporter() : createReporter(name, painterFor(STDOUT));
  const stdout = new Output(!fix);
  const report = new CheckReport(reporter, (text) => stdout.print(text), { name, isQuiet: quiet });
  const request = { action: 'check', settings, schemas, stdinPath, fix, withFixes: name === 'sarif' } as const;
  const wholes: string[] = [];
  const totals = await runOverFiles(chosen, request, (file, outcome) => {
    if (fix && outcome.parts !== undefined) wholes.push(file);
    report.add(file, outcome);
  });
  // A part may have been mended after its whole was checked. The report holds such files back until the end.
  if (report.hasFixes && wholes.length > 0)
    await runJob({ ...request, fix: false, files: wholes, paths: chosen }, (file, outcome) =>
      report.add(file, outcome),
    );
  report.end(totals);
  writeToStderr(report.summary(totals));
  return totals.hadTrouble ? Exit.Trouble : report.hasErrors ? Exit.Findings : Exit.Clean;
}
