// The built-in grammars against real files, and the pom's against Maven's own schema.
import { spawnSync } from 'node:child_process';
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { URI } from 'vscode-uri';
import { VALIDITY_CODES } from '../../shared-schema/src/problems';
import type { Element } from '../../shared-parser/src/syntax/element';
import type { SyntaxTree } from '../../shared-parser/src/syntax/tree';
import { Checker, type SuiteResult } from './validity';

const CLI = process.env.XYLEM_CLI ?? join(__dirname, '../../dist/cli.js');
/** For each pom and kind of edit, spread evenly. */
const SAMPLES = 40;

/** By file, what schemas have found with no settings and no downloads. */
function findingsIn(folder: string, ...args: string[]): Map<string, { severity: string; message: string }[]> {
  const env = { ...process.env, XDG_CACHE_HOME: join(folder, 'none'), XDG_CONFIG_HOME: join(folder, 'none') };
  const options = { cwd: folder, env, encoding: 'utf8', maxBuffer: Infinity } as const;
  const { stdout } = spawnSync(process.execPath, [CLI, 'check', '--reporter', 'json', ...args], options);
  const isFinding = ({ code }) => VALIDITY_CODES.includes(code);
  return new Map(JSON.parse(stdout).map(({ file, diagnostics }) => [file, diagnostics.filter(isFinding)]));
}

function resultOf(name: string, total: number, failures: string[]): SuiteResult {
  return { name, passed: total - failures.length, total, failures };
}

/** Only a guessed schema gives such a finding as a warning. */
function realFiles(folder: string): SuiteResult {
  const found = findingsIn(folder);
  const failures = [...found].flatMap(([file, findings]) => {
    const warning = findings.find(({ severity }) => severity === 'warning');
    return warning ? `${file}: ${warning.message}` : [];
  });
  return resultOf('Real files, no finding from a guessed schema', found.size, failures);
}

/** Each is a mistake in some places and none in others. Maven's schema says which. */
const EDITS: Record<string, (text: string, element: Element) => string> = {
  misspelt: (text, { name }) => text.replace(`<${name}`, `<${name}x`).replace(new RegExp(`${name}>$`), `${name}x>`),
  repeated: (text) => text + text,
  'unknown sibling': (text) => `<unknown/>${text}`,
  'misplaced dependency': (text) => `<dependency><groupId>a</groupId><artifactId>b</artifactId></dependency>${text}`,
  'stray text': (text) => `stray ${text}`,
};

function* editsOf(tree: SyntaxTree): Generator<[string, string]> {
  const elements = [...tree.root.childElements()];
  for (const element of elements) elements.push(...element.childElements());
  const chosen = elements.filter((_, i) => i % Math.ceil(elements.length / SAMPLES) === 0);
  for (const [kind, edit] of Object.entries(EDITS)) {
    for (const element of chosen) {
      const { start, end } = element;
      const text = tree.slice(0, start) + edit(tree.slice(start, end), element) + tree.slice(end, tree.length);
      yield [`${start}-${kind.replace(' ', '-')}`, text];
    }
  }
}

function poms(home: string): SuiteResult[] {
  const schema = join(home, JSON.parse(readFileSync(join(home, 'set.json'), 'utf8')).schema);
  const [instances, edited] = [join(home, 'instances'), join(home, '../../edited-poms')];
  mkdirSync(edited, { recursive: true });
  const checker = new Checker(instances);
  for (const file of readdirSync(instances))
    for (const [name, text] of editsOf(checker.open(file).tree)) writeFileSync(join(edited, `${name}-${file}`), text);
  const compare = (name: string, folder: string): SuiteResult => {
    const [own, official] = [findingsIn(folder), findingsIn(folder, '--schema', URI.file(schema).toString())];
    const failures = [...official].flatMap(([file, expected]) => {
      const found = own.get(file);
      const message =
        found.length > 0 ? `only the grammar says: ${found[0].message}` : `missed: ${expected[0]?.message}`;
      return found.length > 0 === expected.length > 0 ? [] : `${file}: ${message}`;
    });
    const invalid = [...official.values()].filter(({ length }) => length > 0).length;
    return resultOf(`${name} (${invalid} invalid), as Maven's XSD`, official.size, failures);
  };
  return [compare('Poms', instances), compare('Edited poms', edited)];
}

export const runBuiltInSuite = (corpus: string): SuiteResult[] => [
  realFiles(join(corpus, 'real')),
  ...poms(join(corpus, 'schemas/maven-pom-4.0.0')),
];
