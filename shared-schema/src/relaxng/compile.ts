// Compiles a RELAX NG grammar, in either syntax.
import { excerpt, isError, problem, type Problem, span } from '@xylem/parser/diagnostics';
import { Builder } from './build/builder';
import { type Definition, START } from './build/definitions';
import { GrammarFiles, type GrammarLoader, type GrammarSource } from './build/documents';
import { checkIdTypes } from './build/id-types';
import { Restrictions } from './build/restrictions';
import { RelaxNgSchema } from './instance/relax-ng-schema';
import { Budget, STEPS_TO_COMPILE, TooComplex } from './limits';
import { UNKNOWN } from './patterns/pattern';
import { Findings } from './problems';
import type { GrammarDocument } from './syntax/model';
export { type GrammarLoader, type GrammarRequest, type GrammarSource, readGrammar } from './build/documents';
export type { RelaxNgSchema } from './instance/relax-ng-schema';

export interface GrammarOptions {
  /** Takes a grammar without `start` as a module, which may refer to what it does not define. */
  readonly allowsModule?: boolean;
  /** For the names that state none, as if the grammar were included with this `ns`. */
  readonly namespace?: string;
}

export interface GrammarCompilation {
  /** With errors it is still the best guess, and good for completion. */
  readonly schema: RelaxNgSchema;
  /** Every file that was read, the given one first. */
  readonly uris: readonly string[];
  /** By URI, in document order. Files without problems are left out. */
  readonly problems: ReadonlyMap<string, readonly Problem[]>;
  /** Whether documents can be validated: no file has an error, and it is no module. */
  readonly usable: boolean;
  readonly isModule: boolean;
  readonly files: GrammarFiles;
  readonly definitions: readonly Definition[];
}

export function compileRelaxNg(
  source: GrammarSource,
  load: GrammarLoader,
  options: GrammarOptions = {},
): GrammarCompilation {
  const findings = new Findings();
  const files = new GrammarFiles(load, findings);
  const builder = new Builder(files, findings, options.allowsModule ?? false);
  const document = files.add(source);
  const schema = schemaOf(document, builder, options.namespace);
  for (const { document: each } of files.loaded.values()) {
    if (each.xmlError) findings.add(each.uri, problem('invalid-schema', each.xmlError, each.xmlError.message));
    for (const found of each.problems) findings.add(each.uri, found);
  }
  const problems = new Map(
    [...findings.byUri].map(([uri, found]) => [uri, [...found.values()].sort((a, b) => a.start - b.start)]),
  );
  const { isModule, grammars } = builder;
  const usable = !isModule && ![...problems.values()].some((found) => found.some(isError));
  const definitions = grammars.flatMap((grammar) => [...grammar.definitions.values()]);
  return { schema, uris: [...files.loaded.keys()], problems, usable, isModule, files, definitions };
}

function schemaOf(document: GrammarDocument, builder: Builder, namespace?: string): RelaxNgSchema {
  const { findings } = builder;
  const { root } = document;
  try {
    const start = builder.build(document, namespace);
    const budget = new Budget(STEPS_TO_COMPILE);
    const restrictions = new Restrictions(findings, budget);
    const startNode = root?.kind === 'grammar' ? builder.grammars[0].definitions.get(START)?.parts[0].node : root;
    if (builder.isModule) restrictions.checkElements(builder.elements);
    else if (startNode) restrictions.checkStart(start, startNode);
    const checksIds = !builder.isModule && checkIdTypes(restrictions, findings, budget);
    return new RelaxNgSchema(start, restrictions.elements, checksIds);
  } catch (error) {
    if (!(error instanceof TooComplex)) throw error;
    const message = 'This grammar is too large, or too deeply nested, for Xylem to compile.';
    findings.add(document.uri, problem('invalid-schema', root ?? span(0, 0), message));
    return new RelaxNgSchema(UNKNOWN, [], false);
  }
}

/** Compiles a file for the sake of its own problems. A grammar without `start` is a module, unless that is ruled out. */
export function checkGrammarDocument(
  source: GrammarSource,
  load: GrammarLoader,
  { allowsModule = true }: GrammarOptions = {},
): { problems: Problem[] } {
  return { problems: problemsIn(compileRelaxNg(source, load, { allowsModule }), source.uri) };
}

/** Those of one file, but for well-formedness. An error in a file that it leads to stands on the address. */
export function problemsIn(compilation: GrammarCompilation, uri: string): Problem[] {
  const xmlError = compilation.files.loaded.get(uri)?.document.xmlError;
  const own = (compilation.problems.get(uri) ?? []).filter(({ message }) => message !== xmlError?.message);
  return [...own, ...relayed(compilation, uri)].sort((a, b) => a.start - b.start);
}

function relayed({ files, problems }: GrammarCompilation, shown: string): Iterable<Problem> {
  const byAddress = new Map<unknown, Problem>();
  for (const [uri, file] of files.loaded) {
    const error = uri === shown ? undefined : problems.get(uri)?.find(isError);
    let { via } = file;
    while (via && via.document.uri !== shown) via = files.loaded.get(via.document.uri)?.via;
    if (error === undefined || via === undefined || byAddress.has(via)) continue;
    const line = files.lineOf(uri, error.start);
    const where = via === file.via ? excerpt(via.value) : `A grammar that ${excerpt(via.value)} uses`;
    const related = [{ uri, start: error.start, end: error.end, message: error.message }];
    byAddress.set(via, {
      ...problem('invalid-schema', via.place, `${where} has an error on line ${line}: ${error.message}`),
      related,
    });
  }
  return byAddress.values();
}
