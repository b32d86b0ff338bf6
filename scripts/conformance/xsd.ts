// Runs the W3C XML Schema Test Suite, as listed in `cases.json`, the way that `xylem check` would.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { URI } from 'vscode-uri';
import { EncodingError } from '../../shared-parser/src/encoding/decode';
import { Checker, type SuiteResult } from './validity';
import knownFailures from './xsd-failures.json';

interface Case {
  readonly id: string;
  readonly schemas: readonly string[];
  readonly valid: boolean;
  readonly instances: readonly { readonly file: string; readonly valid: boolean }[];
}

interface Verdict {
  /** The case, and for an instance its file name. */
  readonly id: string;
  /** Undefined when it agrees with the suite. */
  readonly disagreement: string | undefined;
}

function firstError(checker: Checker, file: string): string | undefined {
  try {
    return checker.errors(checker.open(file)).at(0)?.message;
  } catch (error) {
    if (error instanceof EncodingError) return error.message;
    throw error;
  }
}

function verdict(id: string, isValid: boolean, error: string | undefined): Verdict {
  return { id, disagreement: (error === undefined) === isValid ? undefined : (error ?? 'no error is reported') };
}

function resultOf(name: string, verdicts: readonly Verdict[]): SuiteResult {
  const known = new Set(knownFailures.flatMap(({ cases }) => cases));
  const failures = verdicts.flatMap(({ id, disagreement }) => {
    if (known.has(id)) return disagreement === undefined ? `${id}: passes now. Take it out of xsd-failures.json.` : [];
    return disagreement === undefined ? [] : `${id}: ${disagreement}`;
  });
  const passed = verdicts.filter(({ disagreement }) => disagreement === undefined).length;
  return { name, passed, total: verdicts.length, failures };
}

/** `dir` holds `cases.json`. The `failures` are the departures from `xsd-failures.json`, which lists the known ones. */
export function runXsdSuite(dir: string): SuiteResult[] {
  const schemaVerdicts: Verdict[] = [];
  const instanceVerdicts: Verdict[] = [];
  for (const { id, schemas, valid, instances } of JSON.parse(readFileSync(join(dir, 'cases.json'), 'utf8')) as Case[]) {
    const errors = schemas.flatMap((file) => firstError(new Checker(dir), file) ?? []);
    schemaVerdicts.push(verdict(id, valid, errors.at(0)));
    const checker = new Checker(
      dir,
      schemas.map((file) => URI.file(join(dir, file)).toString()),
    );
    for (const { file, valid } of instances) {
      instanceVerdicts.push(verdict(`${id}/${file.split('/').at(-1)}`, valid, firstError(checker, file)));
    }
  }
  return [resultOf('XSD schemas', schemaVerdicts), resultOf('XSD instances', instanceVerdicts)];
}
