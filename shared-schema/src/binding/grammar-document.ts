// A document that is itself a RELAX NG grammar: its mistakes, and the wholes that it is a part of.
import type { Problem } from '@xylem/parser/diagnostics';
import type { SyntaxTree } from '@xylem/parser/syntax';
import {
  compileRelaxNg,
  type GrammarCompilation,
  type GrammarLoader,
  type GrammarRequest,
  type GrammarSource,
  problemsIn,
  readGrammar,
} from '../relaxng/compile';
import { Failure, sentenceOf } from '../sources/sources';
import { grammarSourceOf, loaderOf } from './grammars';
import { languageByExtension } from './languages';
import { hostToAllow, notLoaded } from './problems';
import type { Subject } from './references';

const MOST_WHOLES = 10;

const compactSources = new WeakMap<SyntaxTree, GrammarSource>();

export function ownGrammarSource({ uri, tree, isCompactGrammar }: Subject): GrammarSource {
  if (!isCompactGrammar) return { uri, tree };
  const known = compactSources.get(tree);
  const source = known?.uri === uri ? known : { uri, text: tree.toString() };
  compactSources.set(tree, source);
  return source;
}

interface Kept {
  readonly compilation: GrammarCompilation;
  readonly source: GrammarSource;
  /** What was asked for, and what tells whether the answer is still the same. */
  readonly reads: readonly (readonly [GrammarRequest, unknown])[];
}

/** For each version of a document. Its problems, and each hover in it, would otherwise compile all over again. */
const kept = new WeakMap<SyntaxTree, Map<string, Kept>>();

const identityOf = (found: ReturnType<GrammarLoader>): unknown =>
  'failure' in found ? found.failure : 'tree' in found ? found.tree : found;

function compiled(subject: Subject, source: GrammarSource, missing: Failure[]): GrammarCompilation {
  const { uri, tree, sources, settings } = subject;
  const allowsModule = !settings.validation.requireSchema;
  const [own, read] = [ownGrammarSource(subject), loaderOf(sources, missing)];
  // The text at hand counts, whatever the sources have for the same file.
  const load: GrammarLoader = (request) => {
    const found = read(request);
    return 'uri' in found && found.uri === uri ? own : found;
  };
  const all = kept.get(tree) ?? new Map<string, Kept>();
  const key = `${allowsModule} ${source.uri}`;
  const known = all.get(key);
  const isSame = ([request, identity]: Kept['reads'][number]): boolean => identityOf(load(request)) === identity;
  if (known && identityOf(known.source) === identityOf(source) && known.reads.every(isSame)) return known.compilation;
  const reads: [GrammarRequest, unknown][] = [];
  const noting: GrammarLoader = (request) => {
    const found = load(request);
    reads.push([request, identityOf(found)]);
    return found;
  };
  const compilation = compileRelaxNg(source, noting, { allowsModule });
  kept.set(tree, all.set(key, { compilation, source, reads }));
  return compilation;
}

/** Those of the grammars in use that include the document, the largest first; or else its own. Never none. */
export function compilationsOf(subject: Subject, missing: Failure[] = []): GrammarCompilation[] {
  const { sources, uri, explicit, companions } = subject;
  const wholes = [...new Set([...explicit, ...companions()])]
    .filter((other) => other !== uri && languageByExtension(other) === 'relaxng')
    .map((location) => sources.schema({ location, baseUri: location, isOffline: true }))
    .flatMap((source) => (source instanceof Failure ? [] : grammarSourceOf(source)))
    .slice(0, MOST_WHOLES)
    .map((source) => compiled(subject, source, missing))
    .filter(({ uris }) => uris.includes(uri))
    .sort((a, b) => b.uris.length - a.uris.length);
  return wholes.length > 0 ? wholes : [compiled(subject, ownGrammarSource(subject), missing)];
}

export function grammarProblems(subject: Subject): Problem[] {
  const { uri, sources, settings } = subject;
  if (!settings.validation.enable) return [...readGrammar(ownGrammarSource(subject)).problems];
  const missing: Failure[] = [];
  const problems = problemsIn(compilationsOf(subject, missing)[0], uri);
  if (missing.some(({ cause }) => cause === 'downloading')) return [];
  // A host that would have to be allowed is offered as in any other document, once.
  const hosts = new Set<string | undefined>();
  return problems.flatMap((found) => {
    const failure = missing.find((each) => each.host !== undefined && found.message.endsWith(sentenceOf(each)));
    if (failure === undefined) return found;
    const unread = notLoaded(found, 'schema', failure, sources.catalogFailure());
    if (hosts.size === hosts.add(hostToAllow(unread)).size) return [];
    return settings.validation.requireSchema ? { ...unread, severity: found.severity } : unread;
  });
}
