// Reads and compiles RELAX NG grammars through a document's sources.
import { compileRelaxNg, type GrammarCompilation, type GrammarLoader, type GrammarSource } from '../relaxng/compile';
import { isCompactName, startsAsXml } from '../relaxng/recognize';
import { Failure, sentenceOf, type Source, type Sources } from '../sources/sources';

export interface SharedGrammar {
  readonly compilation: GrammarCompilation;
  /** The parts that could not be read. */
  readonly missing: readonly Failure[];
}

/** The engine keeps what it has read of a text under the object that holds it. */
const compactSources = new WeakMap<Source, GrammarSource>();

/** A catalog may lead from one syntax to the other, and an address need not have an extension. */
export function grammarSourceOf(source: Source): GrammarSource {
  const { uri, text } = source;
  if (!isCompactName(uri) && (/\.rng$/i.test(uri) || startsAsXml(text))) return source;
  const compact = compactSources.get(source) ?? { uri, text };
  compactSources.set(source, compact);
  return compact;
}

export const loaderOf =
  (sources: Sources, missing: Failure[]): GrammarLoader =>
  ({ location, baseUri }) => {
    const source = sources.schema({ location, baseUri });
    if (!(source instanceof Failure)) return grammarSourceOf(source);
    missing.push(source);
    return { failure: sentenceOf(source) };
  };

/** Compiled once for all documents. */
export function sharedGrammar(
  sources: Sources,
  source: Source,
  location: string,
  baseUri: string,
  namespace = '',
): SharedGrammar {
  return sources.shared(`relaxng ${source.uri} ${namespace}`, (own) => {
    // Asking again makes the grammar depend on the file.
    own.schema({ location, baseUri });
    const missing: Failure[] = [];
    return { compilation: compileRelaxNg(grammarSourceOf(source), loaderOf(own, missing), { namespace }), missing };
  });
}
