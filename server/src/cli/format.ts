import type { Job } from './job';
import { Output } from './output';
import { prettyReporter } from './reporters';
import { runOverFiles } from './run';
import { STDERR, writeToStderr } from './standard-streams';
import { counted, Exit, painterFor, printable } from './terminal';

export interface FormatFlags {
  readonly write?: boolean;
  readonly check?: boolean;
  readonly indent?: number | 'tab';
  readonly stdinFilepath?: string;
}

function pathsToFormat(paths: readonly string[], { write, check, stdinFilepath }: FormatFlags): readonly string[] {
  const chosen = paths.length > 0 ? paths : (write || check) && stdinFilepath === undefined ? ['.'] : ['-'];
  if (write && chosen.includes('-'))
    throw new Error('--write cannot replace standard input. Leave it out to print the result.');
  if (paths.length === 0 && chosen[0] === '-' && process.stdin.isTTY)
    throw new Error('Name a file to format, or pipe one in. Add --help to see the options.');
  return chosen;
}

export async function runFormat(paths: readonly string[], flags: FormatFlags): Promise<Exit> {
  const action: Job['action'] = flags.write ? 'write' : flags.check ? 'compare' : 'print';
  const request = { action, settings: { 'format.indent': flags.indent ?? null }, stdinPath: flags.stdinFilepath };
  const reporter = prettyReporter(painterFor(STDERR));
  const stdout = new Output(action !== 'write');
  let [changes, refusals] = [0, 0];
  const { files, hadTrouble } = await runOverFiles(
    pathsToFormat(paths, flags),
    request,
    (name, { findings, changed, output }) => {
      if (findings.length > 0) writeToStderr(reporter.file(name, findings));
      if (output !== undefined) stdout.print(output);
      else if (changed) stdout.print(`${printable(name)}\n`);
      changes += Number(changed === true);
      refusals += Number(findings.length > 0);
    },
  );
  const summary = [
    action === 'write' && `Changed ${changes} of ${counted(files, 'file')}.`,
    action === 'compare' &&
      `${changes} of ${counted(files, 'file')} would change.${changes > 0 ? ' Use --write to format.' : ''}`,
    refusals > 0 && `${counted(refusals, 'file')} cannot be formatted until the errors are mended.`,
  ].filter(Boolean);
  if (summary.length > 0 && !(hadTrouble && files === 0)) writeToStderr(`${summary.join(' ')}\n`);
  return hadTrouble ? Exit.Trouble : refusals > 0 || (action === 'compare' && changes > 0) ? Exit.Findings : Exit.Clean;
}
