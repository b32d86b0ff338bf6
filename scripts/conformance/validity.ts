// The valid and invalid verdicts of the W3C XML suite, and real schemas against the verdicts that xmllint gave.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { URI } from 'vscode-uri';
import { quickProblems, slowProblems } from '../../server/src/project/analysis';
import { nodeHost } from '../../server/src/host/node';
import { SchemaService } from '../../server/src/project/schema-service';
import type { XmlDocument } from '../../server/src/semantics/document';
import { DEFAULT_SETTINGS, type Settings } from '../../server/src/settings/settings';
import type { Problem } from '../../shared-parser/src/diagnostics/problem';
import { decodeXml } from '../../shared-parser/src/encoding/decode';
import { parse } from '../../shared-parser/src/syntax/tree';
import { finish } from '../../shared-parser/src/task';
import { mistakesIn } from './mistakes';

export interface SuiteResult {
  name: string;
  passed: number;
  total: number;
  failures: string[];
}

interface XmlCase {
  id: string;
  file: string;
  type: 'valid' | 'invalid' | 'not-wf';
  namespaces: boolean;
}

interface SchemaSet {
  schema: string;
  catalog: string | null;
  instances: { file: string; valid: boolean }[];
}

const uriOf = (...path: string[]): string => URI.file(join(...path)).toString();
const readJson = <T>(path: string): T => JSON.parse(readFileSync(path, 'utf8')) as T;
const readXml = (path: string): string => decodeXml(readFileSync(path)).text;

/** What `xylem check --require-schema` does, run in `folder`. */
export class Checker {
  readonly service: SchemaService;

  constructor(
    private readonly folder: string,
    schemas: string[] = [],
    private readonly catalogs: string[] = [],
    private readonly xsdVersion: 'auto' | '1.0' | '1.1' = 'auto',
  ) {
    // Without a folder of allowed hosts, nothing is downloaded.
    this.service = new SchemaService(nodeHost({ configFolder: join(folder, 'none') }), {
      folders: () => [uriOf(folder)],
      schemas,
    });
  }

  open(file: string, text = readXml(join(this.folder, file)), namespaces = true): XmlDocument {
    const uri = uriOf(this.folder, file);
    const validation = { enable: true, requireSchema: true, xsdVersion: this.xsdVersion };
    const settings: Settings = { ...DEFAULT_SETTINGS, namespaces, validation, catalogs: this.catalogs };
    return {
      uri,
      language: 'xml',
      settings,
      tree: parse(text, { namespaces, ...this.service.doctypeOptions(uri, settings) }),
    };
  }

  errors(document: XmlDocument): Problem[] {
    const quick = quickProblems(document, this.service);
    const problems = [...quick, ...finish(slowProblems(document, this.service, quick, false))];
    return problems.filter(({ severity = 'error' }) => severity === 'error');
  }
}

/** The grammar gives its one error, and a rule embedded in it fails too. That is a miss, but a known one. */
const RULE_FAILS_TOO = 'an embedded rule fails too';

export function resultOf(name: string, outcomes: (string | undefined)[]): SuiteResult {
  const misses = outcomes.filter((outcome) => outcome !== undefined);
  const failures = misses.filter((miss) => miss !== RULE_FAILS_TOO);
  return { name, passed: outcomes.length - misses.length, total: outcomes.length, failures };
}

export function judge(id: string, errors: readonly Problem[], isValid: boolean): string | undefined {
  return (errors.length === 0) === isValid ? undefined : `${id}: ${errors.at(0)?.message ?? 'no error is reported'}`;
}

/** Puts one mistake after another into a valid document. */
export function judgeMistakes(
  id: string,
  checker: Checker,
  document: XmlDocument,
  embedsRules = false,
): (string | undefined)[] {
  const { tree } = document;
  return mistakesIn(tree, checker.service.bind(document)).map(({ kind, start, end, text, within }) => {
    const errors = checker.errors({ ...document, tree: tree.edit(start, end, text) });
    const own = embedsRules ? errors.filter(({ code }) => code !== 'failed-rule') : errors;
    const isExact = own.length === 1 && own[0].start >= within.start && own[0].end <= within.end;
    if (isExact && errors.length > 1) return RULE_FAILS_TOO;
    const found = errors.map(({ message }) => message).join(' | ') || 'no error is reported';
    return isExact ? undefined : `${id}:${tree.lineAt(start) + 1} ${kind}: ${found}`;
  });
}

function xmlSuite(folder: string): SuiteResult {
  const checker = new Checker(folder);
  const cases = readJson<XmlCase[]>(join(folder, 'cases.json')).filter(({ type }) => type !== 'not-wf');
  const run = ({ id, file, type, namespaces }: XmlCase): string | undefined =>
    judge(id, checker.errors(checker.open(file, undefined, namespaces)), type === 'valid');
  return resultOf('XML validity', cases.map(run));
}

function schemaSets(folder: string): SuiteResult[] {
  const verdicts: (string | undefined)[] = [];
  const mistakes: (string | undefined)[] = [];
  for (const name of readdirSync(folder).sort()) {
    const home = join(folder, name);
    const { schema, catalog, instances } = readJson<SchemaSet>(join(home, 'set.json'));
    const checker = new Checker(home, [uriOf(home, schema)], catalog ? [uriOf(home, catalog)] : []);
    for (const { file, valid } of instances) {
      const document = checker.open(file);
      verdicts.push(judge(`${name}/${file}`, checker.errors(document), valid));
      if (valid) mistakes.push(...judgeMistakes(`${name}/${file}`, checker, document));
    }
  }
  return [resultOf('Real schemas', verdicts), resultOf('Real schemas, one error for one mistake', mistakes)];
}

/** `dir` holds the unpacked `xmlconf` and `corpus`; one that is missing is left out. */
export function runValiditySuite(dir: string): SuiteResult[] {
  const [xmlconf, schemas] = [join(dir, 'xmlconf'), join(dir, 'corpus', 'schemas')];
  return [...(existsSync(xmlconf) ? [xmlSuite(xmlconf)] : []), ...(existsSync(schemas) ? schemaSets(schemas) : [])];
}
