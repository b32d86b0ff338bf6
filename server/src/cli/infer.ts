// `xylem infer`: prints or writes a schema that the files satisfy.
import { existsSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { basename, dirname, extname, join, resolve } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { excerpt, listOf } from '@xylem/parser/diagnostics';
import { decodeXml, EncodingError } from '@xylem/parser/encoding';
import { finish, parse } from '@xylem/parser/syntax';
import { Inexpressible, Inference, type InferredLanguage, type InferredSchema } from '@xylem/schema/infer';
import { URI } from 'vscode-uri';
import { addExample } from '../features/infer-schema';
import { nodeHost } from '../host/node';
import { describeIoError } from '../host/node/io-error';
import { tooLarge } from '../project/problems/syntax';
import { SchemaService } from '../project/schema-service';
import { languageOf } from '../semantics/document';
import { readLayer } from '../settings/layer';
import { isExcluded, type Settings } from '../settings/settings';
import { FileSettings } from './file-settings';
import { type Finding, toFinding } from './findings';
import { Output } from './output';
import { findFiles } from './paths';
import { prettyReporter } from './reporters';
import { STDERR, writeToStderr } from './standard-streams';
import { complain, Exit, painterFor } from './terminal';

export interface InferFlags {
  readonly to?: InferredLanguage;
  readonly output?: string;
}

function chosenLanguage({ to, output }: InferFlags): InferredLanguage {
  const extension = extname(output ?? '')
    .slice(1)
    .toLowerCase();
  const named = (['xsd', 'rnc', 'dtd'] as const).find((language) => language === extension);
  if (extension === 'rng') throw new Error('RELAX NG is written in its compact syntax. Give a name that ends in .rnc.');
  if (to && named && to !== named) throw new Error(`--to ${to} does not go with a file that ends in .${named}.`);
  return to ?? named ?? 'xsd';
}

/** Gives what keeps the file from being an example. */
async function addFile(
  inference: Inference,
  file: string,
  uri: string,
  settings: Settings,
  schemas: SchemaService,
): Promise<Finding | undefined> {
  const stats = file === '-' ? undefined : statSync(file);
  if (stats?.isCharacterDevice() || stats?.isBlockDevice()) throw new Error('This is a device, not a file.');
  const overLimit = tooLarge(stats?.size ?? 0, settings);
  if (overLimit) return toFinding(parse(''), overLimit);
  try {
    const { text } = decodeXml(stats ? readFileSync(file) : await buffer(process.stdin));
    if (languageOf(uri, text) !== 'xml') return undefined;
    const tree = parse(text, { namespaces: settings.namespaces, ...schemas.doctypeOptions(uri, settings) });
    const error = finish(addExample(inference, { uri, language: 'xml', tree, settings }, schemas));
    return error && toFinding(tree, error);
  } catch (error) {
    if (error instanceof EncodingError) return toFinding(parse(error.text), error.problem);
    throw error;
  } finally {
    schemas.forget(uri);
  }
}

/** On this thread, since all files add to one inference. */
async function addAll(inference: Inference, paths: readonly string[]): Promise<Exit> {
  const { files, failures, notes } = await findFiles(paths);
  const troubles = new Set(failures);
  const host = nodeHost();
  const fileSettings = new FileSettings(host, readLayer({}, undefined, true), false);
  const schemas = new SchemaService(host, { folders: () => [URI.file(process.cwd()).toString()] });
  const reporter = prettyReporter(painterFor(STDERR));
  let hasErrors = false;
  for (const file of files) {
    const uri = URI.file(resolve(file === '-' ? 'stdin.xml' : file)).toString();
    try {
      const { settings, troubles: mistakes } = await fileSettings.of(uri);
      for (const mistake of mistakes) troubles.add(mistake);
      // Such files are often broken on purpose. One that is named is wanted all the same.
      if (isExcluded(settings) && !paths.includes(file)) continue;
      const finding = await addFile(inference, file, uri, settings, schemas);
      if (finding) writeToStderr(reporter.file(file, [finding]));
      hasErrors ||= finding !== undefined;
    } catch (error) {
      if (error instanceof Inexpressible) throw error;
      troubles.add(`${file}: ${describeIoError(error)}`);
    }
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
  const language = chosenLanguage(flags);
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
