// `xylem infer`: prints or writes a schema that the files satisfy.
import { existsSync, writeFileSync } from 'node:fs';
import { basename, dirname, extname, join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { excerpt, listOf } from '@xylem/parser/diagnostics';
import { finish } from '@xylem/parser/syntax';
import { Inexpressible, Inference, type InferredLanguage, type InferredSchema } from '@xylem/schema/infer';
import { addExample } from '../features/infer-schema';
import { describeIoError } from '../host/node/io-error';
import { toFinding } from './findings';
import { Output } from './output';
import { findFiles } from './paths';
import { Processor } from './processor';
import { prettyReporter } from './reporters';
import { complain, Exit, painterFor } from './terminal';

export interface InferFlags {
  readonly to?: InferredLanguage;
  readonly output?: string;
}

function languageOf({ to, output }: InferFlags): InferredLanguage {
  const extension = extname(output ?? '')
    .slice(1)
    .toLowerCase();
  const named = (['xsd', 'rnc', 'dtd'] as const).find((language) => language === extension);
  if (extension === 'rng') throw new Error('RELAX NG is written in its compact syntax. Give a name that ends in .rnc.');
  if (to && named && to !== named) throw new Error(`--to ${to} does not go with a file that ends in .${named}.`);
  return to ?? named ?? 'xsd';
}

/** On this thread, since all files add to one inference. */
async function addAll(inference: Inference, paths: readonly string[]): Promise<Exit> {
  const { files, failures, notes } = await findFiles(paths);
  const troubles = new Set(failures);
  const stdin = files.includes('-') ? await buffer(process.stdin) : undefined;
  const processor = new Processor({ action: 'infer', files, settings: {}, stdin }, (document, schemas) => {
    const error = document.language === 'xml' ? finish(addExample(inference, document, schemas)) : undefined;
    return { findings: error ? [toFinding(document.tree, error)] : [] };
  });
  const reporter = prettyReporter(painterFor(process.stderr));
  let hasErrors = false;
  for (const file of files) {
    const outcome = await processor.process(file);
    for (const trouble of outcome.troubles ?? []) troubles.add(trouble);
    if (outcome.findings.length > 0) process.stderr.write(reporter.file(file, outcome.findings));
    hasErrors ||= outcome.findings.length > 0;
  }
  for (const message of [...notes, ...troubles]) complain(message);
  return troubles.size > 0 ? Exit.Trouble : hasErrors ? Exit.Findings : Exit.Clean;
}

/** A schema that is there may have been worked on since it was inferred. */
function writeFiles({ files }: InferredSchema, folder: string): void {
  const taken = files.map(({ name }) => join(folder, name)).filter((path) => existsSync(path));
  if (taken.length > 0)
    throw new Error(`Nothing was written, so as not to replace ${listOf(taken, 'and')}. Give another --output.`);
  for (const { name, text } of files) {
    try {
      writeFileSync(join(folder, name), text, { flag: 'wx' });
    } catch (error) {
      throw new Error(`${join(folder, name)}: ${describeIoError(error)}`, { cause: error });
    }
  }
  new Output(false).print(files.map(({ name }) => `${join(folder, name)}\n`).join(''));
}

export async function runInfer(paths: readonly string[], flags: InferFlags): Promise<Exit> {
  const { output } = flags;
  const language = languageOf(flags);
  const inference = new Inference(language);
  const exit = await addAll(inference, paths);
  if (exit !== Exit.Clean) return exit;
  if (inference.isEmpty) throw new Error('There is no XML document among these files.');
  let schema: InferredSchema;
  try {
    schema = inference.write(output === undefined ? undefined : basename(output));
  } catch (error) {
    if (!(error instanceof Inexpressible)) throw error;
    const remedy = output === undefined ? 'Add --output FILE.xsd for a file for each namespace, or use' : 'Use';
    throw new Error(`${error.message} ${remedy} --to rnc.`, { cause: error });
  }
  if (output === undefined) new Output(true).print(schema.files[0].text);
  else writeFiles(schema, dirname(output));
  for (const note of schema.notes) complain(note);
  if (schema.skipped.length > 0) {
    const skipped = listOf(
      schema.skipped.map((uri) => excerpt(uri)),
      'and',
    );
    complain(
      `One XSD file describes one namespace, so names in ${skipped} are allowed but not checked. Add --output FILE.xsd for a file for each namespace, or use --to rnc.`,
    );
  }
  return Exit.Clean;
}
