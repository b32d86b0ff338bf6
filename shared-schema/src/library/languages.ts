// The schema languages that `compileSchema` knows. Binding does the validating, so a language needs only a row here.
import type { Problem } from '@xylem/parser/diagnostics';
import { parseDtd } from '@xylem/parser/dtd';
import { check, finish } from '@xylem/parser/syntax';
import { schemaProblems } from '../binding/bind';
import { doctypeOptionsFor } from '../binding/doctype-options';
import { notLoaded } from '../binding/problems';
import type { Subject } from '../binding/references';
import { declarationProblems } from '../dtd/declarations';
import { checkGrammarDocument, type GrammarLoader } from '../relaxng/compile';
import { Failure, failureOf, sentenceOf, type Source } from '../sources/sources';
import { isSchemaDocument } from '../xsd/documents/recognize';

export interface SchemaLanguage {
  /** By this, binding knows the language. */
  readonly extension: string;
  readonly recognizes: (source: Source) => boolean;
  /** What is wrong with the schema's own file. It is asked only when binding has refused the schema. */
  readonly problems: (file: Subject) => Problem[];
}

/** The first that recognizes a text has it. */
export const LANGUAGES: readonly SchemaLanguage[] = [
  { extension: 'rnc', recognizes: ({ text }) => /^[^<%]/.test(startOf(text)), problems: compactProblems },
  { extension: 'dtd', recognizes: ({ text }) => /^(?:$|%|<!(?!DOCTYPE))/.test(startOf(text)), problems: dtdProblems },
  { extension: 'xsd', recognizes: ({ tree }) => isSchemaDocument(tree), problems: xmlProblems },
  { extension: 'rng', recognizes: rootIn('http://relaxng.org/ns/structure/1.0'), problems: xmlProblems },
];

function rootIn(namespace: string): SchemaLanguage['recognizes'] {
  return ({ tree }) => tree.root?.namespaceUri === namespace;
}

/** The text from its first character that is neither white space nor part of an XML comment or instruction. */
function startOf(text: string): string {
  const skipped = /\s*(?:<!--.*?-->|<\?.*?\?>)/sy;
  let start = 0;
  while (skipped.test(text)) start = skipped.lastIndex;
  return text.slice(start).trimStart();
}

function xmlProblems(file: Subject): Problem[] {
  return [...check(file.tree), ...finish(schemaProblems(file))];
}

function dtdProblems(file: Subject): Problem[] {
  const { namespaces } = file.settings;
  const dtd = parseDtd(file.tree.toString(), { ...doctypeOptionsFor(file), namespaces });
  const unread = dtd.unread.map((each) => notLoaded(each.anchor, 'entity', failureOf(each), undefined));
  const errors = unread.map((found): Problem => ({ ...found, severity: 'error' }));
  return [...dtd.problems, ...errors, ...declarationProblems(dtd, namespaces)];
}

function compactProblems({ uri, tree, sources }: Subject): Problem[] {
  const load: GrammarLoader = (request) => {
    const source = sources.schema(request);
    return source instanceof Failure ? { failure: sentenceOf(source) } : { uri: source.uri, text: source.text };
  };
  return checkGrammarDocument({ uri, text: tree.toString() }, load, { allowsModule: false }).problems;
}
