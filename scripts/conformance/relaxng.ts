// The RELAX NG suite, as listed in `cases.json`, and real grammars against the verdicts that Jing gave.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { URI } from 'vscode-uri';
import { languageOf, type XmlDocument } from '../../server/src/semantics/document';
import { doctypeToken } from '../../shared-parser/src/syntax/doctype';
import { isValidAsSkimmed } from '../../shared-schema/src/feed/skimmed';
import { Checker, judge, judgeMistakes, resultOf, type SuiteResult } from './validity';

interface Case {
  readonly id: string;
  readonly kind?: string;
  readonly schema: readonly string[];
  readonly schemaValid: boolean;
  /** For a file in the compact syntax that is no schema, but has no syntax error. */
  readonly parses?: boolean;
  readonly instances: readonly { readonly file: string; readonly valid: boolean }[];
}

const readJson = <T>(path: string): T => JSON.parse(readFileSync(path, 'utf8')) as T;

const checkerFor = (dir: string, { schema }: Case): Checker =>
  new Checker(dir, [URI.file(join(dir, schema[0])).toString()]);

/** As `xylem check --require-schema SCHEMA` does. With `parses`, `--no-validate` must find nothing. */
function judgeSchema(dir: string, { id, schema, schemaValid, parses }: Case): string | undefined {
  const checker = new Checker(dir);
  const document: XmlDocument = { ...checker.open(schema[0]), language: languageOf(schema[0], '') };
  const settings = { ...document.settings, validation: { enable: false, requireSchema: false } };
  return (
    judge(id, checker.errors(document), schemaValid) ??
    (parses ? judge(id, checker.errors({ ...document, settings }), true) : undefined)
  );
}

/** As `xylem check --schema SCHEMA FILE` does. */
function judgeInstances(checker: Checker, { id, instances }: Case): (string | undefined)[] {
  return instances.map(({ file, valid }) =>
    judge(`${id}/${file.split('/').at(-1)}`, checker.errors(checker.open(file)), valid),
  );
}

/** By the grammar alone and without a tree, as for a large file. One with a DOCTYPE may need its tree, and is left out. */
function judgeSkimmed(checker: Checker, { id, instances }: Case): (string | undefined)[] {
  return instances.flatMap(({ file, valid }) => {
    const document = checker.open(file);
    const { tree } = document;
    if (doctypeToken(tree) !== undefined) return [];
    const [grammar] = checker.service.bind(document).validators;
    return [isValidAsSkimmed(tree.toString(), tree, grammar) === valid ? undefined : `${id}: ${file}`];
  });
}

function suite(dir: string): SuiteResult[] {
  const cases = readJson<Case[]>(join(dir, 'cases.json'));
  return [
    resultOf(
      'RELAX NG schemas',
      cases.map((each) => judgeSchema(dir, each)),
    ),
    resultOf(
      'RELAX NG instances',
      cases.flatMap((each) => judgeInstances(checkerFor(dir, each), each)),
    ),
    resultOf(
      'RELAX NG instances, without a tree',
      cases.flatMap((each) => judgeSkimmed(checkerFor(dir, each), each)),
    ),
  ];
}

function realSets(dir: string): SuiteResult[] {
  const verdicts: (string | undefined)[] = [];
  const mistakes: (string | undefined)[] = [];
  for (const home of readdirSync(dir).map((name) => join(dir, name))) {
    const set = existsSync(join(home, 'set.json')) ? readJson<Case>(join(home, 'set.json')) : undefined;
    if (set?.kind !== 'rng' && set?.kind !== 'rnc') continue;
    const checker = checkerFor(home, set);
    verdicts.push(judgeSchema(home, set), ...judgeInstances(checker, set));
    for (const { file } of set.instances.filter(({ valid }) => valid))
      mistakes.push(...judgeMistakes(`${set.id}/${file}`, checker, checker.open(file), true));
  }
  return [resultOf('Real grammars', verdicts), resultOf('Real grammars, one error for one mistake', mistakes)];
}

/** `dir` holds the unpacked `relaxng` and `real`; one that is missing is left out. */
export function runRelaxNgSuite(dir: string): SuiteResult[] {
  const [cases, real] = [join(dir, 'relaxng'), join(dir, 'real')];
  return [...(existsSync(cases) ? suite(cases) : []), ...(existsSync(real) ? realSets(real) : [])];
}
