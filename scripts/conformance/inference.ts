// Every real file is valid by the schemas that are inferred from it, as Xylem judges and as xmllint and Jing do.
import { spawnSync } from 'node:child_process';
import { mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { URI } from 'vscode-uri';
import { addExample } from '../../server/src/features/infer-schema';
import type { XmlDocument } from '../../server/src/semantics/document';
import { finish } from '../../shared-parser/src/task';
import { Inexpressible, Inference, type InferredLanguage } from '../../shared-schema/src/entries/infer';
import { validate } from '../../shared-schema/src/validate';
import { Kind } from '../../shared-xpath/src/model/node';
import { serializeNode } from '../../shared-xpath/src/nodes/serialize';
import { fromSyntaxTree } from '../../shared-xpath/src/nodes/syntax-tree';
import { Checker, type SuiteResult } from './validity';

const FORMS: readonly { title: string; language: InferredLanguage; fileName?: string }[] = [
  { title: 'XSD, one file', language: 'xsd' },
  { title: 'XSD, by namespace', language: 'xsd', fileName: 'set.xsd' },
  { title: 'RELAX NG', language: 'rnc' },
  { title: 'DTD', language: 'dtd' },
];

const isInstalled = (program: string): boolean => spawnSync('sh', ['-c', `command -v ${program}`]).status === 0;
const run = (program: string, args: string[]) => spawnSync(program, args, { encoding: 'utf8', maxBuffer: 1 << 28 });

/** With entities expanded and no DOCTYPE, so that a peer has nothing to fetch. */
function rootText({ tree }: XmlDocument): string {
  if (tree.root && tree.doctype.dtd === undefined) return tree.slice(tree.root.start, tree.root.end);
  const root = fromSyntaxTree(tree)
    .children()
    .find(({ kind }) => kind === Kind.Element);
  return root ? serializeNode(root) : '';
}

/** By the checker's one schema. */
function errorsBy(checker: Checker, document: XmlDocument): string[] {
  const { uri, settings } = document;
  const tree = document.tree.withDoctypeOptions(checker.service.doctypeOptions(uri, settings));
  const binding = checker.service.bind({ ...document, tree });
  // A document that is itself a schema is bound to no other, so a stand-in fetches the validator.
  const other = binding.ownLanguage && checker.service.bind(checker.open('stand-in.xml', '<stand-in/>'));
  const validator = other ? (other.xsd ?? other.validators.at(0)) : binding.validators.at(0);
  const { schemas, guess } = other ?? binding;
  const failure = other?.xsd ? undefined : schemas.find((each) => each.failure)?.failure;
  if (failure !== undefined || guess || validator === undefined) return [failure ?? 'the schema is not in force'];
  return finish(validate(tree, validator)).map(({ message }) => message);
}

/** Jing may be set up to follow includes. */
const withoutXInclude = (text: string): string => text.replaceAll('http://www.w3.org/2001/XInclude', 'urn:x-include');

class Tally {
  readonly results = new Map<string, SuiteResult>();

  add(name: string, id: string, failure: string | undefined): void {
    const result = this.results.get(name) ?? { name, passed: 0, total: 0, failures: [] };
    this.results.set(name, result);
    result.total++;
    if (failure === undefined) result.passed++;
    else result.failures.push(`${id}: ${failure.slice(0, 400)}`);
  }
}

/** Java starts once: each document is wrapped in an element whose content is that document's grammar. */
function judgeByJing(work: string, cases: readonly { id: string; files: string[] }[], tally: Tally): void {
  const grammar = join(work, 'all.rnc');
  writeFileSync(grammar, cases.map((_, at) => `element case${at} { external "${at}/jing.rnc" }`).join('\n| '));
  const { stdout, stderr, status } = run('jing', ['-c', grammar, ...cases.flatMap(({ files }) => files)]);
  const lines = stdout.split('\n').filter(Boolean);
  const isOwn = (line: string, files: string[]): boolean => files.some((file) => line.startsWith(`${file}:`));
  const general = lines.find((line) => !cases.some(({ files }) => isOwn(line, files)));
  const crash = status !== 0 && lines.length === 0 ? stderr : general;
  for (const { id, files } of cases)
    tally.add('Inferred RELAX NG, by Jing', id, crash ?? lines.find((line) => isOwn(line, files)));
}

export function runInferenceSuite(corpus: string): SuiteResult[] {
  const [real, work] = [join(corpus, 'real'), join(corpus, 'inferred')];
  const reader = new Checker(real);
  const hasXmllint = isInstalled('xmllint');
  const tally = new Tally();
  const forJing: { id: string; files: string[] }[] = [];

  function judge(id: string, documents: readonly XmlDocument[], copies: readonly string[]): void {
    const at = forJing.length;
    const folder = join(work, String(at));
    mkdirSync(folder, { recursive: true });
    const written = (name: string, text: string): string => (
      writeFileSync(join(folder, name), text),
      join(folder, name)
    );
    const files = copies.map((text, i) => written(`${i}.xml`, text));
    const wrapped = copies.map((text, i) =>
      written(`jing-${i}.xml`, `<case${at}>${withoutXInclude(text)}</case${at}>`),
    );
    forJing.push({ id, files: wrapped });
    for (const { title, language, fileName } of FORMS) {
      const inference = new Inference(language);
      for (const document of documents) {
        const error = finish(addExample(inference, document, reader.service));
        if (error) throw new Error(`${document.uri}: ${error.message}`);
      }
      let schema: string;
      let notes: readonly string[];
      try {
        const { files: parts, ...rest } = inference.write(fileName);
        ({ notes } = rest);
        [schema] = parts.map(({ name, text }) => written(name || `one.${language}`, text));
        if (language === 'rnc') written('jing.rnc', withoutXInclude(parts[0].text));
      } catch (error) {
        if (!(error instanceof Inexpressible)) throw error;
        const roots = new Set(documents.map(({ tree }) => tree.root?.namespaceUri));
        const isDue = language === 'xsd' && fileName === undefined && roots.size > 1;
        tally.add('Refused as one XSD file, for their roots', id, isDue ? undefined : error.message);
        continue;
      }
      const checker = new Checker(real, [URI.file(schema).toString()]);
      const errors = documents.flatMap((document) => errorsBy(checker, document));
      const isMisnamed = ({ tree }: XmlDocument): boolean =>
        (tree.doctype.dtd?.header?.name ?? tree.root?.name) !== tree.root?.name;
      if (language === 'dtd' && documents.some(isMisnamed))
        tally.add(
          'Said to be beyond any DTD, for a DOCTYPE',
          id,
          notes.some((note) => note.startsWith('No DTD')) ? undefined : 'no note',
        );
      else tally.add(`Inferred ${title}`, id, errors.at(0));
      if (!hasXmllint || language === 'rnc') continue;
      const flag = language === 'xsd' ? '--schema' : '--dtdvalid';
      const { status, stderr } = run('xmllint', ['--nonet', '--noout', flag, schema, ...files]);
      tally.add(`Inferred ${title}, by xmllint`, id, status === 0 ? undefined : stderr);
    }
  }

  // Each file by itself, and then all the files of its kind together.
  for (const kind of readdirSync(real).sort()) {
    const names = readdirSync(join(real, kind)).sort();
    const documents = names.map((name) => reader.open(join(kind, name)));
    const copies = documents.map(rootText);
    names.forEach((name, at) => judge(`${kind}/${name}`, [documents[at]], [copies[at]]));
    if (names.length > 1) judge(`${kind}/*`, documents, copies);
  }
  if (isInstalled('jing')) judgeByJing(work, forJing, tally);
  return [...tally.results.values()];
}
