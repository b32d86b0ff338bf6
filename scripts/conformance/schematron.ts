// The Schematron suite, and real rule sets against the assertions that failed under SchXslt, through `xylem check`.
import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { resultOf, type SuiteResult } from './validity';

const CLI = process.env.XYLEM_CLI ?? join(__dirname, '../../dist/cli.js');
const SEVERITIES = { fatal: 'error', warning: 'warning', information: 'information' };

const readJson = (path) => JSON.parse(readFileSync(path, 'utf8'));
const isError = ({ severity }) => severity === 'error';

/** The diagnostics of each file. */
function checked(dir, files, flags = []): Map<string, { severity: string; code: string; message: string }[]> {
  const args = [CLI, 'check', '--reporter', 'json', ...flags, ...files];
  const { stdout } = spawnSync(process.execPath, args, { cwd: dir, encoding: 'utf8', maxBuffer: Infinity });
  return new Map(JSON.parse(stdout).map(({ file, diagnostics }) => [file, diagnostics]));
}

function judgeSchema({ id, schemaValid }, found) {
  const error = found.find(isError);
  return (error === undefined) === schemaValid ? undefined : `${id}: ${error?.message ?? 'no error is reported'}`;
}

/** A document must be invalid by a rule, and not because the rules could not be run. */
function judgeInstance({ file, valid, failed }, found) {
  const other = found.find(({ code }) => code !== 'failed-rule');
  if (other) return `${file}: ${other.message}`;
  if (found.some(isError) === valid) return `${file}: ${found.find(isError)?.message ?? 'no error is reported'}`;
  if (failed === undefined) return undefined;
  const left = [...found];
  for (const { id, flag = 'fatal', text } of failed) {
    const at = left.findIndex(
      ({ message, severity }) => severity === SEVERITIES[flag] && message.includes(id ? `[${id}]` : text),
    );
    if (at < 0) return `${file}: ${id ?? text} does not fail`;
    left.splice(at, 1);
  }
  return left.length > 0 ? `${file}: ${left[0].message}` : undefined;
}

function judgeInstances(dir, { schema, phase, instances }) {
  const flags = [...schema.flatMap((file) => ['--schema', file]), ...(phase ? ['--phase', phase] : [])];
  const files = instances.map(({ file }) => file);
  const found = files.length > 0 ? checked(dir, files, flags) : undefined;
  return instances.map((instance) => judgeInstance(instance, found.get(instance.file)));
}

function suite(dir): SuiteResult[] {
  const cases = readJson(join(dir, 'cases.json'));
  const found = checked(
    dir,
    cases.map(({ schema }) => schema[0]),
  );
  return [
    resultOf(
      'Schematron schemas',
      cases.map((each) => judgeSchema(each, found.get(each.schema[0]))),
    ),
    resultOf(
      'Schematron instances',
      cases.flatMap((each) => judgeInstances(dir, each)),
    ),
  ];
}

function realSets(dir): SuiteResult[] {
  const outcomes = readdirSync(dir).flatMap((name) => {
    const home = join(dir, name);
    const set = existsSync(join(home, 'set.json')) ? readJson(join(home, 'set.json')) : undefined;
    if (set?.kind !== 'schematron') return [];
    return [judgeSchema(set, checked(home, set.schema).get(set.schema[0])), ...judgeInstances(home, set)];
  });
  return [resultOf('Real rule sets, the exact assertions', outcomes)];
}

/** `dir` holds the unpacked `schematron` and `real`; one that is missing is left out. */
export function runSchematronSuite(dir: string): SuiteResult[] {
  const [cases, real] = [join(dir, 'schematron'), join(dir, 'real')];
  return [...(existsSync(cases) ? suite(cases) : []), ...(existsSync(real) ? realSets(real) : [])];
}
