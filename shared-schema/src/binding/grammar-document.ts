// A document that is itself a RELAX NG grammar: its mistakes, and the whole that it is a part of.
import type { Problem } from '@xylem/parser/diagnostics';
import type { SyntaxTree } from '@xylem/parser/syntax';
import { checkGrammarDocument, type GrammarCompilation, type GrammarSource } from '../relaxng/compile';
import { Failure, sentenceOf } from '../sources/sources';
import { grammarSourceOf, loaderOf } from './grammars';
import { languageByExtension } from './languages';
import { hostToAllow, notLoaded } from './problems';
import type { Subject } from './references';

const MOST_WHOLES = 10;

const compactSources = new WeakMap<SyntaxTree, GrammarSource>();

export function ownGrammarSource({
  uri,
  tree,
  isCompactGrammar,
}: Pick<Subject, 'uri' | 'tree' | 'isCompactGrammar'>): GrammarSource {
  if (!isCompactGrammar) return { uri, tree };
  const known = compactSources.get(tree);
  const source = known?.uri === uri ? known : { uri, text: tree.toString() };
  compactSources.set(tree, source);
  return source;
}

/** The grammars in use that may include this one. */
function* wholesOf({ sources, uri, explicit, companions }: Subject): Generator<GrammarSource> {
  const others = [...new Set([...explicit, ...companions()])].filter(
    (other) => other !== uri && languageByExtension(other) === 'relaxng',
  );
  for (const location of others.slice(0, MOST_WHOLES)) {
    const source = sources.schema({ location, baseUri: location, isOffline: true });
    if (!(source instanceof Failure)) yield grammarSourceOf(source);
  }
}

export function checkedGrammar(subject: Subject): { problems: Problem[]; compilation: GrammarCompilation } {
  const { sources, settings } = subject;
  const missing: Failure[] = [];
  const isStrict = settings.validation.requireSchema;
  const options = { partOf: wholesOf(subject), allowsModule: !isStrict };
  const { problems, compilation } = checkGrammarDocument(
    ownGrammarSource(subject),
    loaderOf(sources, missing),
    options,
  );
  if (missing.some(({ cause }) => cause === 'downloading')) return { problems: [], compilation };
  // A host that would have to be allowed is offered as in any other document, once.
  const hosts = new Set<string | undefined>();
  const told = problems.flatMap((found) => {
    const failure = missing.find((each) => each.host !== undefined && found.message.endsWith(sentenceOf(each)));
    if (failure === undefined) return found;
    const unread = notLoaded(found, 'schema', failure, sources.catalogFailure());
    if (hosts.size === hosts.add(hostToAllow(unread)).size) return [];
    return isStrict ? { ...unread, severity: found.severity } : unread;
  });
  return { problems: told, compilation };
}
