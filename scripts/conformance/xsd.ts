// Runs the W3C XML Schema Test Suite, as listed in `cases.json`, the way that `xylem check` would.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { URI } from 'vscode-uri';
import { EncodingError } from '../../shared-parser/src/encoding/decode';
import { Checker, type SuiteResult } from './validity';
import failures10 from './xsd-failures.json';
import failures11 from './xsd11-failures.json';

interface Case {
  readonly id: string;
  readonly schemas: readonly string[];
  readonly valid: boolean;
  readonly instances: readonly { readonly file: string; readonly valid: boolean }[];
}

interface Case11 extends Pick<Case, 'id' | 'instances'> {
  readonly schema: readonly string[];
  readonly schemaValid: boolean;
}

const VERSIONS = {
  '1.0': { title: 'XSD', list: 'xsd-failures.json', knownFailures: failures10 },
  '1.1': { title: 'XSD 1.1', list: 'xsd11-failures.json', knownFailures: failures11 },
};
type Version = keyof typeof VERSIONS;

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

function resultOf(name: string, verdicts: readonly Verdict[], version: Version): SuiteResult {
  const { title, list, knownFailures } = VERSIONS[version];
  const known = new Set(knownFailures.flatMap(({ cases }) => cases));
  const failures = verdicts.flatMap(({ id, disagreement }) => {
    if (known.has(id)) return disagreement === undefined ? `${id}: passes now. Take it out of ${list}.` : [];
    return disagreement === undefined ? [] : `${id}: ${disagreement}`;
  });
  const passed = verdicts.filter(({ disagreement }) => disagreement === undefined).length;
  return { name: `${title} ${name}`, passed, total: verdicts.length, failures };
}

/** `dir` holds `cases.json`. The `failures` are the departures from `xsd-failures.json`, which lists the known ones. */
export const runXsdSuite = (dir: string): SuiteResult[] => run(dir, casesIn<Case>(dir), '1.0');

/** `languages` holds `xsd11`, whose known failures are in `xsd11-failures.json`. */
export function runXsd11Suite(languages: string): SuiteResult[] {
  const dir = join(languages, 'xsd11');
  const cases = casesIn<Case11>(dir).map((each) => ({ ...each, schemas: each.schema, valid: each.schemaValid }));
  return run(dir, cases, '1.1');
}

const casesIn = <T>(dir: string): T[] => JSON.parse(readFileSync(join(dir, 'cases.json'), 'utf8')) as T[];

function run(dir: string, cases: readonly Case[], version: Version): SuiteResult[] {
  const schemaVerdicts: Verdict[] = [];
  const instanceVerdicts: Verdict[] = [];
  for (const { id, schemas, valid, instances } of cases) {
    const errors = schemas.flatMap((file) => firstError(new Checker(dir, [], [], version), file) ?? []);
    schemaVerdicts.push(verdict(id, valid, errors.at(0)));
    const checker = new Checker(
      dir,
      schemas.map((file) => URI.file(join(dir, file)).toString()),
      [],
      version,
    );
    for (const { file, valid } of instances) {
      instanceVerdicts.push(verdict(`${id}/${file.split('/').at(-1)}`, valid, firstError(checker, file)));
    }
  }
  return [resultOf('schemas', schemaVerdicts, version), resultOf('instances', instanceVerdicts, version)];
}
