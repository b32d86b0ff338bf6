import { statSync } from 'node:fs';
import { resolve } from 'node:path';
import { URI } from 'vscode-uri';
import { describeIoError } from '../host/node/io-error';
import { Output } from './output';
import { PartMerger } from './parts';
import { createReporter, type ReporterName } from './reporters';
import { runOverFiles } from './run';
import { counted, Exit, painterFor } from './terminal';

export interface CheckFlags {
  readonly reporter: ReporterName;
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
  const reporter = createReporter(flags.reporter, painterFor(process.stdout));
  const stdout = new Output(true);
  const counts = { error: 0, warning: 0, information: 0, hint: 0 };
  const merger = new PartMerger((name, findings) => {
    for (const { severity } of findings) counts[severity]++;
    stdout.print(reporter.file(name, findings));
  }, flags.reporter === 'json');
  const { files, hadTrouble } = await runOverFiles(
    chosen,
    { action: 'check', settings, schemas, stdinPath: flags.stdinFilepath },
    (name, outcome) => {
      if (!outcome.isUnread) merger.add(name, outcome);
    },
  );
  merger.end();
  stdout.print(reporter.end());
  if (flags.reporter === 'pretty' && !(hadTrouble && files === 0)) {
    const found = [
      counts.error > 0 && counted(counts.error, 'error'),
      counts.warning > 0 && counted(counts.warning, 'warning'),
    ].filter(Boolean);
    process.stderr.write(
      files === 0
        ? 'No XML files found.\n'
        : `Checked ${counted(files, 'file')}: ${found.join(', ') || 'no errors'}.\n`,
    );
  }
  return hadTrouble ? Exit.Trouble : counts.error > 0 ? Exit.Findings : Exit.Clean;
}
