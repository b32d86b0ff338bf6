// Reads and compiles Schematron through a document's sources.
/* eslint-disable @typescript-eslint/no-require-imports -- plain rules need neither kind of grammar */
import { isCompactName, isGrammarDocument } from '../relaxng/recognize';
import type * as RelaxNg from '../relaxng/compile';
import { compileEmbedded, compileSchematron, type RuleCompilation } from '../schematron/compile';
import type { RuleLoader } from '../schematron/files';
import { hostOf, isHttp, resolveAddress } from '../sources/address';
import { headOf } from '../sources/head';
import { Failure, sentenceOf, type Source, type Sources } from '../sources/sources';
import { isSchemaDocument, targetNamespaceOf } from '../xsd/documents/recognize';
import type * as Xsd from '../xsd/schema-set';
import type { BindingRecord } from './binding';
import { filesWithRules } from './embedded-rules';
import type * as Grammars from './grammars';

export interface SharedRules {
  /** Undefined for a grammar without rules. */
  readonly compilation: RuleCompilation | undefined;
  /** The parts that could not be read. */
  readonly missing: readonly Failure[];
}

const grammars = (): typeof Grammars => require('./grammars') as typeof Grammars;

const loaderBy =
  (read: (location: string, baseUri: string) => Source | Failure, missing: Failure[]): RuleLoader =>
  ({ location, baseUri }) => {
    const source = read(location, baseUri);
    if (!(source instanceof Failure)) return source;
    missing.push(source);
    return { failure: sentenceOf(source) };
  };

export const partLoaderOf = (sources: Sources, missing: Failure[]): RuleLoader =>
  loaderBy((location, baseUri) => sources.schema({ location, baseUri }), missing);

export const dataLoaderOf = (sources: Sources, missing: Failure[]): RuleLoader =>
  loaderBy((location, baseUri) => readData(sources, location, baseUri), missing);

/**
 * What `document()` reads can end up in a message or in a further address. So it reads the workspace, the folder of
 * rules that lie outside it, and only those remote addresses that the rules spell out.
 */
function readData(sources: Sources, location: string, asker: string): Source | Failure {
  const inWorkspace = (systemId: string): Source | Failure =>
    sources.entity({
      kind: 'general',
      name: '',
      publicId: undefined,
      systemId,
      baseUri: asker,
      inline: true,
      tainted: false,
    });
  const isOutside = (found: Source | Failure): boolean => found instanceof Failure && found.cause === 'refused';
  const [found, address] = [inWorkspace(location), resolveAddress(location, asker)];
  if (!isOutside(found) || address === undefined) return found;
  const isRemote = isHttp(address) || hostOf(address) !== undefined;
  const isAllowed = isRemote
    ? isSpeltOut(address, sources.schema({ location: asker, baseUri: asker }))
    : address.startsWith(asker.replace(/[^/]*$/, '')) && !/%2f|%5c/i.test(location) && isOutside(inWorkspace(asker));
  if (isAllowed) return sources.schema({ location: address, baseUri: asker, isData: true });
  const reason = isRemote
    ? 'rules read a remote address only if they spell it out'
    : 'rules read only files within the workspace, or beside themselves';
  return new Failure('refused', address, reason);
}

function isSpeltOut(address: string, rules: Source | Failure): boolean {
  if (rules instanceof Failure) return false;
  const literals = rules.text.match(/(?<=['"])[^'"\s<>]{1,2000}(?=['"])/g) ?? [];
  return literals.some((literal) => resolveAddress(literal.replaceAll('&amp;', '&'), rules.uri) === address);
}

/** Compiled once for all documents. */
function shared(
  sources: Sources,
  files: readonly Source[],
  phase: string | undefined,
  compile: (load: RuleLoader) => RuleCompilation | undefined,
): SharedRules {
  return sources.shared(`schematron ${JSON.stringify([files.map(({ uri }) => uri), phase])}`, (own) => {
    // Asking again makes the rules depend on the files.
    for (const { uri } of files) own.schema({ location: uri, baseUri: uri });
    const missing: Failure[] = [];
    return { compilation: compile(partLoaderOf(own, missing)), missing };
  });
}

export function embeddedRules(sources: Sources, files: readonly Source[], phase: string | undefined): SharedRules {
  return shared(sources, files, phase, (load) => {
    const hosts = files.map((source) =>
      !isCompactName(source.uri) && isSchemaDocument(headOf(source))
        ? source
        : (require('../relaxng/compile') as typeof RelaxNg).readGrammar(grammars().grammarSourceOf(source)),
    );
    return compileEmbedded(hosts, load, phase);
  });
}

/** A reference to rules may lead to a grammar that embeds them. */
export function rulesAt(record: BindingRecord, source: Source, phase: string | undefined): SharedRules {
  const { sources } = record.subject;
  const { uri } = source;
  if (isCompactName(uri) || isGrammarDocument(headOf(source))) {
    const { compilation } = grammars().sharedGrammar(sources, source, uri, uri);
    return embeddedRules(sources, filesWithRules(record, compilation, compilation.uris), phase);
  }
  if (isSchemaDocument(source.tree)) {
    const entry = { uri, targetNamespace: targetNamespaceOf(source.tree) };
    const set = (require('../xsd/schema-set') as typeof Xsd).schemaSet(
      sources,
      [entry],
      !record.subject.explicit.length,
    );
    return embeddedRules(sources, filesWithRules(record, set, set.documents.keys()), phase);
  }
  return shared(sources, [source], phase, (load) => compileSchematron(source, load, phase));
}
