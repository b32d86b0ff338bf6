// The XML suite through the built `xylem check` itself, as a user would run it.
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { SuiteResult } from './validity';

const CLI = process.env.XYLEM_CLI ?? join(__dirname, '../../dist/cli.js');

function verdicts(name, dir, flag, isClean): SuiteResult {
  const cases = JSON.parse(readFileSync(join(dir, 'cases.json'), 'utf8'));
  const failures = [];
  for (const namespaces of [true, false]) {
    const chosen = cases.filter((item) => item.namespaces === namespaces);
    const args = [
      CLI,
      'check',
      '--reporter',
      'json',
      flag,
      ...(namespaces ? [] : ['--no-namespaces']),
      ...chosen.map(({ file }) => file),
    ];
    const { stdout } = spawnSync(process.execPath, args, { cwd: dir, encoding: 'utf8', maxBuffer: Infinity });
    const found = new Map(JSON.parse(stdout).map(({ file, diagnostics }) => [file, diagnostics]));
    for (const { id, file, type } of chosen) {
      const error = found.get(file)?.find(({ severity }) => severity === 'error');
      if (!found.has(file)) failures.push(`${id}: the file was not checked`);
      else if ((error === undefined) !== isClean(type))
        failures.push(`${id}: ${error?.message ?? 'no error is reported'}`);
    }
  }
  return { name, passed: cases.length - failures.length, total: cases.length, failures };
}

export function runCommandLineSuite(dir: string): SuiteResult[] {
  return [
    verdicts('XML verdicts, xylem check --no-validate', dir, '--no-validate', (type) => type !== 'not-wf'),
    verdicts('XML verdicts, xylem check --require-schema', dir, '--require-schema', (type) => type === 'valid'),
  ];
}
