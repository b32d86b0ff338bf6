import { fstatSync } from 'node:fs';
import { type QueryError, staticErrorOf, UNBOUND_PREFIX } from '../features/query/query';
import type { Match } from './job';
import { Output } from './output';
import { prettyReporter } from './reporters';
import { runOverFiles } from './run';
import { STDERR, STDOUT, writeToStderr } from './standard-streams';
import { complain, Exit, painterFor, printable } from './terminal';

export interface QueryFlags {
  readonly namespace?: readonly (readonly [prefix: string, uri: string])[];
  readonly json?: boolean;
}

/** Not a terminal, nor the empty device that CI gives. */
function isPiped(): boolean {
  const stats = fstatSync(0);
  return stats.isFIFO() || stats.isFile() || stats.isSocket();
}

function complainOf({ code, message, span }: QueryError, expression: string, file?: string): void {
  complain(`${file === undefined ? '' : `${file}: `}${message} (${code})`);
  if (span === undefined) return;
  const lineStart = span.start && expression.lastIndexOf('\n', span.start - 1) + 1;
  const [line] = expression.slice(lineStart).split(/\r?\n/, 1);
  const column = span.start - lineStart;
  const marks = '^'.repeat(Math.max(1, Math.min(span.end - span.start, line.length - column)));
  writeToStderr(`  ${printable(line)}\n  ${' '.repeat(column)}${marks}\n`);
}

/** A program gets the data as it is. A terminal must not take any of it for a command. */
const shown = (text: string): string => (STDOUT.isTerminal ? text.replace(/[^\t\r\n]+|\r(?!\n)/g, printable) : text);

function lineOf({ file, value, range }: Match, name: string, isOneOfSeveral: boolean): string {
  const place = isOneOfSeveral ? `${printable(file ?? name)}:${(range?.start.line ?? 0) + 1}:` : '';
  return `${place}${shown(value)}\n`;
}

const MATCHES_IN_A_WRITE = 1000;

export async function runQueryCommand(expression: string, paths: readonly string[], flags: QueryFlags): Promise<Exit> {
  const query = { expression, namespaces: Object.fromEntries(flags.namespace ?? []) };
  const mistake = staticErrorOf(query);
  if (mistake !== undefined) return (complainOf(mistake, expression), Exit.Trouble);

  const stdout = new Output(true);
  const reporter = prettyReporter(painterFor(STDERR));
  let [found, failures, knowing] = [0, 0, 0];
  // A file that does not know a prefix has no such names. Only if none knows it is it the expression's mistake.
  let unbound: QueryError | undefined;
  const { hadTrouble } = await runOverFiles(
    paths.length > 0 ? paths : isPiped() ? ['-'] : ['.'],
    { action: 'query', settings: {}, query },
    (name, { findings, matches, queryError }, files) => {
      if (findings.length > 0) writeToStderr(reporter.file(name, findings));
      if (queryError?.code === UNBOUND_PREFIX) {
        unbound = queryError;
        if (files === 1) return;
      } else if (queryError !== undefined) complainOf(queryError, expression, name);
      else if (matches !== undefined) knowing++;
      if (matches === undefined) return void (failures += Number(queryError !== undefined || findings.length > 0));
      const print = (match: Match): string =>
        flags.json
          ? `${found++ === 0 ? '[' : ','}\n  ${JSON.stringify({ ...match, file: match.file ?? name })}`
          : (found++, lineOf(match, name, files > 1));
      for (let at = 0; at < matches.length; at += MATCHES_IN_A_WRITE)
        stdout.print(
          matches
            .slice(at, at + MATCHES_IN_A_WRITE)
            .map(print)
            .join(''),
        );
    },
  );
  if (flags.json) stdout.print(found === 0 ? '[]\n' : '\n]\n');
  if (unbound !== undefined && knowing === 0) {
    complainOf({ ...unbound, message: `${unbound.message} Bind it with --namespace PREFIX=URI.` }, expression);
    failures++;
  }
  return hadTrouble || failures > 0 ? Exit.Trouble : found > 0 ? Exit.Clean : Exit.Findings;
}
