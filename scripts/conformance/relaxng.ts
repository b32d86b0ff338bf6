// The RELAX NG suite, as listed in `cases.json`, and real grammars against the verdicts that Jing gave.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { check } from '../../shared-parser/src/check/check';
import { isError, type Problem } from '../../shared-parser/src/diagnostics/problem';
import { decodeXml } from '../../shared-parser/src/encoding/decode';
import { parse, type SyntaxTree } from '../../shared-parser/src/syntax/tree';
import { finish } from '../../shared-parser/src/task';
import type { Binding } from '../../shared-schema/src/binding/bound';
import {
  compileRelaxNg,
  type GrammarCompilation,
  type GrammarLoader,
  type GrammarSource,
} from '../../shared-schema/src/relaxng/compile';
import type { Schema } from '../../shared-schema/src/schema';
import { validate } from '../../shared-schema/src/validate';
import { mistakesIn } from './mistakes';
import type { SuiteResult } from './validity';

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
const readText = (path: string | URL): string => decodeXml(readFileSync(path)).text;

function sourceOf(url: URL, isCompact: boolean): GrammarSource {
  return isCompact ? { uri: url.href, text: readText(url) } : { uri: url.href, tree: parse(readText(url)) };
}

const load: GrammarLoader = ({ location, baseUri, syntax }) => {
  const url = URL.canParse(location, baseUri) ? new URL(location, baseUri) : undefined;
  return url?.protocol === 'file:' && existsSync(fileURLToPath(url))
    ? sourceOf(url, syntax === 'compact')
    : { failure: 'It does not exist.' };
};

const compile = (path: string): GrammarCompilation =>
  compileRelaxNg(sourceOf(pathToFileURL(path), path.endsWith('.rnc')), load);

const errorsOf = (tree: SyntaxTree, schema: Schema): Problem[] =>
  [...check(tree), ...finish(validate(tree, schema))].filter(isError);

function judge(id: string, errors: readonly Problem[], isValid: boolean): string | undefined {
  return (errors.length === 0) === isValid ? undefined : `${id}: ${errors.at(0)?.message ?? 'no error is reported'}`;
}

function resultOf(name: string, outcomes: (string | undefined)[]): SuiteResult {
  const failures = outcomes.filter((outcome) => outcome !== undefined);
  return { name, passed: outcomes.length - failures.length, total: outcomes.length, failures };
}

function judgeSchema({ id, schemaValid, parses }: Case, { problems, files }: GrammarCompilation): string | undefined {
  const [{ document }] = files.loaded.values();
  return (
    judge(id, [...problems.values()].flat().filter(isError), schemaValid) ??
    (parses ? judge(id, document.problems, true) : undefined)
  );
}

function judgeInstances(dir: string, { id, instances }: Case, schema: Schema): (string | undefined)[] {
  return instances.map(({ file, valid }) =>
    judge(`${id}/${file.split('/').at(-1)}`, errorsOf(parse(readText(join(dir, file))), schema), valid),
  );
}

function suite(dir: string): SuiteResult[] {
  const schemas: (string | undefined)[] = [];
  const instances: (string | undefined)[] = [];
  for (const each of readJson<Case[]>(join(dir, 'cases.json'))) {
    const compiled = compile(join(dir, each.schema[0]));
    schemas.push(judgeSchema(each, compiled));
    instances.push(...judgeInstances(dir, each, compiled.schema));
  }
  return [resultOf('RELAX NG schemas', schemas), resultOf('RELAX NG instances', instances)];
}

function judgeMistakes(id: string, tree: SyntaxTree, schema: Schema): (string | undefined)[] {
  // Only the validators of a binding are asked what governs an element.
  const binding = { validators: [schema] as readonly Schema[] } as Binding;
  return mistakesIn(tree, binding).map(({ kind, start, end, text, within }) => {
    const errors = errorsOf(tree.edit(start, end, text), schema);
    const isExact = errors.length === 1 && errors[0].start >= within.start && errors[0].end <= within.end;
    const found = errors.map(({ message }) => message).join(' | ') || 'no error is reported';
    return isExact ? undefined : `${id}:${tree.lineAt(start) + 1} ${kind}: ${found}`;
  });
}

function realSets(dir: string): SuiteResult[] {
  const verdicts: (string | undefined)[] = [];
  const mistakes: (string | undefined)[] = [];
  for (const home of readdirSync(dir).map((name) => join(dir, name))) {
    const set = existsSync(join(home, 'set.json')) ? readJson<Case>(join(home, 'set.json')) : undefined;
    if (set?.kind !== 'rng' && set?.kind !== 'rnc') continue;
    const compiled = compile(join(home, set.schema[0]));
    verdicts.push(judgeSchema(set, compiled), ...judgeInstances(home, set, compiled.schema));
    for (const { file } of set.instances.filter(({ valid }) => valid))
      mistakes.push(...judgeMistakes(`${set.id}/${file}`, parse(readText(join(home, file))), compiled.schema));
  }
  return [resultOf('Real grammars', verdicts), resultOf('Real grammars, one error for one mistake', mistakes)];
}

/** `dir` holds the unpacked `relaxng` and `real`; one that is missing is left out. */
export function runRelaxNgSuite(dir: string): SuiteResult[] {
  const [cases, real] = [join(dir, 'relaxng'), join(dir, 'real')];
  return [...(existsSync(cases) ? suite(cases) : []), ...(existsSync(real) ? realSets(real) : [])];
}
