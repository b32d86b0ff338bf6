// Compiles schema documents. It reads nothing itself: documents come from the loader that is handed in.
import { isError, problem, type Problem } from '@xylem/parser/diagnostics';
import type { XsdVersion } from '@xylem/xpath/datatypes';
import { buildSchema } from './build/schema';
import {
  DocumentSet,
  type LoadFailure,
  nameOf,
  type SchemaEntry,
  type SchemaLoader,
  type SchemaSource,
} from './documents/document-set';
import type { SchemaDocument } from './documents/node';
import type { XsdSchema } from './instance/xsd-schema';
import { preventsValidation } from './problems';
export type { LoadFailure, SchemaEntry, SchemaLoader, SchemaRequest, SchemaSource } from './documents/document-set';
export type { XsdSchema } from './instance/xsd-schema';

export interface XsdCompilation {
  /** With errors it is still the best guess, and good for completion. */
  readonly schema: XsdSchema;
  /** Every file that was read. */
  readonly uris: readonly string[];
  /** By URI, in document order. Files without problems are left out. */
  readonly problems: ReadonlyMap<string, readonly Problem[]>;
  /** Whether no file has an error that leaves it unclear what is valid. */
  readonly usable: boolean;
  /** Whether it is not usable because the version was set to 1.0. */
  readonly needs11: boolean;
  /** What became of each entry, in the order given. */
  readonly entries: readonly ({ readonly uri: string; readonly targetNamespace: string } | LoadFailure)[];
}

/** `auto` is 1.0, unless a schema needs 1.1. */
export type VersionChoice = XsdVersion | 'auto';

export function compileXsd(
  entries: readonly SchemaEntry[],
  load: SchemaLoader,
  version: VersionChoice = 'auto',
): XsdCompilation {
  const compiled = compileAs(entries, load, version === 'auto' ? '1.0' : version);
  return version === 'auto' && compiled.needs11 ? compileAs(entries, load, '1.1') : compiled;
}

function compileAs(entries: readonly SchemaEntry[], load: SchemaLoader, version: XsdVersion): XsdCompilation {
  const set = new DocumentSet(load, version);
  const loaded = entries.map((entry) => {
    const source = load({ ...entry, kind: 'entry' });
    return 'failure' in source ? source : { uri: source.uri, targetNamespace: set.addEntry(source).targetNamespace };
  });
  const schema = buildSchema(set);
  const problems = problemsOf(set, undefined);
  const all = [...problems.values()].flat();
  const needs11 = all.some(({ code }) => code === 'unsupported-schema-version');
  return { schema, uris: urisOf(set), problems, usable: !all.some(preventsValidation), needs11, entries: loaded };
}

/**
 * The problems of a schema document, but for its syntax errors. An error in a document that it leads to stands on the
 * `schemaLocation`. `partOf` names schemas that may include it, and so supply what it refers to.
 */
export function checkSchemaDocument(
  source: SchemaSource,
  load: SchemaLoader,
  partOf: readonly SchemaEntry[] = [],
  version: VersionChoice = 'auto',
): { problems: Problem[]; uris: string[] } {
  // The text at hand counts, whatever the loader has for the same file.
  const loadCurrent: SchemaLoader = (request) => {
    const found = load(request);
    return 'uri' in found && found.uri === source.uri ? source : found;
  };
  const builtAs = (each: XsdVersion): DocumentSet => {
    const built = enclosingSet(source, loadCurrent, partOf, each) ?? new DocumentSet(loadCurrent, each);
    if (built.documents.length === 0) built.addEntry(source);
    buildSchema(built);
    return built;
  };
  const first = builtAs(version === 'auto' ? '1.0' : version);
  const set = version === 'auto' && first.documents.some(version11Of) ? builtAs('1.1') : first;
  const problems = problemsOf(set, source.uri);
  const own = [...(problems.get(source.uri) ?? [])];
  const relayed = new Set<unknown>();
  for (const document of set.documents) {
    const error = document.uri === source.uri ? undefined : problems.get(document.uri)?.find(isError);
    let via = document.via;
    while (via && via.document.uri !== source.uri) via = via.document.via;
    if (error === undefined || via === undefined || relayed.has(via)) continue;
    relayed.add(via);
    const where = document.via === via ? nameOf(via) : `A schema that ${nameOf(via)} uses`;
    const code = error.code === 'unsupported-schema-version' ? error.code : 'invalid-schema';
    const message = `${where} has an error on line ${document.tree.lineAt(error.start) + 1}: ${error.message}`;
    const related = [{ uri: document.uri, start: error.start, end: error.end, message: error.message }];
    own.push({ ...problem(code, via.spanOf('schemaLocation'), message), related });
  }
  return { problems: own.sort((a, b) => a.start - b.start), uris: urisOf(set) };
}

function enclosingSet(
  { uri }: SchemaSource,
  load: SchemaLoader,
  entries: readonly SchemaEntry[],
  version: XsdVersion,
): DocumentSet | undefined {
  for (const entry of entries) {
    const source = load({ ...entry, kind: 'entry' });
    if ('failure' in source) continue;
    const set = new DocumentSet(load, version);
    set.addEntry(source);
    if (urisOf(set).includes(uri)) return set;
  }
  return undefined;
}

const urisOf = ({ documents }: DocumentSet): string[] => [...new Set(documents.map(({ uri }) => uri))];

const version11Of = ({ needs11, claims11, problems }: SchemaDocument): Problem | undefined =>
  needs11 ?? (problems.some(isError) ? claims11 : undefined);

/** The syntax errors of `shown` are the caller's to report. */
function problemsOf({ documents, syntaxErrors }: DocumentSet, shown: string | undefined): Map<string, Problem[]> {
  // All else that is wrong with a 1.1 schema may only follow from reading it as 1.0.
  const modern =
    documents.find((document) => document.uri === shown && version11Of(document)) ?? documents.find(version11Of);
  const message = modern && version11Of(modern);
  if (modern && message) return new Map([[modern.uri, [message]]]);
  const byUri = new Map<string, Map<string, Problem>>();
  for (const { uri, problems } of documents) {
    const syntaxError = uri === shown ? undefined : syntaxErrors.get(uri);
    const found = syntaxError ? [problem('invalid-schema', syntaxError, syntaxError.message)] : problems;
    // A shared group or a chameleon document is checked once for each use.
    for (const each of found)
      byUri.set(uri, (byUri.get(uri) ?? new Map<string, Problem>()).set(`${each.start} ${each.code}`, each));
  }
  return new Map([...byUri].map(([uri, found]) => [uri, [...found.values()].sort((a, b) => a.start - b.start)]));
}
