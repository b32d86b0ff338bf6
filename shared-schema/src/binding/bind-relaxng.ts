// Chooses the RELAX NG grammars of a document.
import { isError, type Problem } from '@xylem/parser/diagnostics';
import { keyOf } from '@xylem/parser/syntax';
import type { GrammarCompilation } from '../relaxng/compile';
import { isGrammarDocument } from '../relaxng/recognize';
import { headOf } from '../sources/head';
import { Failure } from '../sources/sources';
import type { BindingRecord } from './binding';
import { noteEmbedding } from './embedded-rules';
import { grammarProblems } from './grammar-document';
import { grammarSourceOf, sharedGrammar } from './grammars';
import type { Binder } from './languages';
import { brokenSchema, notAGrammar } from './problems';
import type { SchemaReference, Subject } from './references';

type Outcome = { readonly reference: SchemaReference; readonly uri: string } & (
  { readonly compilation: GrammarCompilation } | { readonly cause: Failure | Problem }
);

function load({ sources, uri: baseUri }: Subject, reference: SchemaReference): Outcome {
  const { location } = reference;
  const source = sources.schema({ location, baseUri });
  const { uri } = source;
  if (source instanceof Failure) return { reference, uri, cause: source };
  if ('tree' in grammarSourceOf(source) && !isGrammarDocument(headOf(source)))
    return { reference, uri, cause: notAGrammar(reference, uri, source.tree.root) };
  // One built-in grammar serves the versions of a format that differ only in their namespace.
  const namespace = reference.origin === 'guess' ? reference.namespace : undefined;
  const { compilation, missing } = sharedGrammar(sources, source, location, baseUri, namespace);
  if (compilation.usable) return { reference, uri, compilation };
  const part = missing.find(({ cause }) => cause === 'downloading') ?? missing.at(0);
  return { reference, uri, cause: part ?? firstError(reference, compilation) };
}

function firstError(reference: SchemaReference, { problems, files }: GrammarCompilation): Problem {
  const errors = [...problems].flatMap(([uri, all]) => all.filter(isError).map((found) => ({ uri, found })));
  const [{ uri, found }] = errors;
  return brokenSchema(reference, uri, files.lineOf(uri, found.start), found, errors.length);
}

/** All that the command line or the document names apply together. The settings and catalogs only stand in. */
function bind(record: BindingRecord, references: readonly SchemaReference[]): void {
  const isNamed = ({ origin }: SchemaReference): boolean => origin === 'option' || origin === 'xml-model';
  const works = (outcome: Outcome): boolean => 'compilation' in outcome;
  const outcomes = references.filter(isNamed).map((reference) => load(record.subject, reference));
  let hasStandIn = false;
  for (const reference of outcomes.some(works) ? [] : references.filter((each) => !isNamed(each))) {
    outcomes.push(load(record.subject, reference));
    if ((hasStandIn = outcomes.some(works))) break;
  }
  for (const outcome of outcomes) {
    const { reference, uri } = outcome;
    if ('compilation' in outcome) {
      const { schema } = outcome.compilation;
      if (record.validators.includes(schema)) continue;
      record.inForce(reference, uri);
      record.validators.push(schema);
      noteEmbedding(record, outcome, outcome.compilation, outcome.compilation.uris);
      continue;
    }
    const { cause } = outcome;
    // A local copy is the usual answer to an address that cannot be read, so only the status tells of that.
    if (cause instanceof Failure && hasStandIn)
      record.notInForce(reference, uri, record.describe(reference, cause).message);
    else if (cause instanceof Failure) record.notRead(reference, cause);
    else record.notInForce(reference, uri, cause, !hasStandIn);
  }
}

function isInstance(subject: Subject): boolean {
  const { explicit, tree, isCompactGrammar } = subject;
  const { root } = tree;
  if (root === undefined || isCompactGrammar) return false;
  const name = { namespace: root.namespaceUri ?? '', localName: root.localName };
  return explicit.some((location) => {
    const outcome = load(subject, { start: 0, end: 0, origin: 'option', language: 'relaxng', location });
    return (
      'compilation' in outcome &&
      outcome.compilation.schema.allowsRoot({ ...name, key: keyOf(name.namespace, name.localName) })
    );
  });
}

export const binder: Binder = {
  bind,
  isInstance,
  *ownProblems(subject) {
    yield;
    return grammarProblems(subject);
  },
};
