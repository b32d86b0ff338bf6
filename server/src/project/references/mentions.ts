// Where a document has the names that a rule of the setting `references` pairs.
import { quoted, type Span } from '@xylem/parser/diagnostics';
import { skipSpace, type SyntaxTree, type Task, TOKENS_PER_STEP } from '@xylem/parser/syntax';
import { collapse } from '@xylem/xpath/datatypes';
import { compilePattern, Kind, nodesOf, type Pattern, Session, type XNode, XPathError } from '@xylem/xpath/engine';
import { PREDECLARED } from '@xylem/xpath/results';
import type { ReferenceRule } from '../../settings/references';

export interface Mention extends Span {
  readonly name: string;
  readonly isDeclaration: boolean;
  /** Whether the span holds just the name. Otherwise an entity, a default or markup has a part in it. */
  readonly isLiteral: boolean;
  /** The name of its element. */
  readonly owner: string;
}

export interface Mentions {
  readonly uses: readonly Mention[];
  readonly targets: readonly Mention[];
  readonly names: ReadonlySet<string>;
  /** Why the patterns could not be applied, as a sentence. The lists are then empty. */
  readonly failure?: string;
}

const LIMITS = { maxItems: 5_000_000, maxBytes: 200_000_000, maxStringLength: 10_000_000 };
/** A predicate cannot pause, so the test of one node gets only so long. */
const LONGEST_TEST_MS = 1000;
/** For a pattern on one document, without the pauses. */
const LONGEST_SEARCH_MS = 10_000;
const MOST_DEFAULT_NAMESPACES = 16;

export const failed = (failure: string): Mentions => ({ uses: [], targets: [], names: new Set(), failure });

/** What each prefix first stands for, and under `''` every default namespace. */
function* bindingsOf({ tree }: XNode): Task<Map<string, Set<string>>> {
  const bindings = new Map<string, Set<string>>();
  for (const { kind, scope, parent, index } of tree.nodes) {
    if (index % (TOKENS_PER_STEP * 8) === 0) yield;
    if (kind !== Kind.Element || (scope === parent?.scope && !parent.isDocument)) continue;
    for (const { prefix, uri } of [...scope.bindings(), { prefix: '', uri: scope.uriOf('') ?? '' }]) {
      const uris = bindings.get(prefix) ?? new Set();
      if (uris.size < MOST_DEFAULT_NAMESPACES) bindings.set(prefix, uris.add(uri));
    }
  }
  return bindings;
}

/** Names mean what they do in the document, so a pattern is written as the tags are. */
function patternsFor(source: string, bindings: ReadonlyMap<string, ReadonlySet<string>>): Pattern[] {
  // No document can hold a NUL, so a prefix that this one lacks matches nothing.
  const bound = (prefix: string): string =>
    [...(bindings.get(prefix) ?? [])].at(0) ?? PREDECLARED.get(prefix) ?? `\0${prefix}`;
  return [...(bindings.get('') ?? [''])].map((uri) =>
    compilePattern(source, { namespaceOf: (prefix) => (prefix === '' ? uri : bound(prefix)) }),
  );
}

function* matching(top: XNode, patterns: readonly Pattern[]): Task<XNode[]> {
  const found = new Set<XNode>();
  let [spent, started] = [0, performance.now()];
  const checkCancelled = (): void => {
    const slice = performance.now() - started;
    if (slice > LONGEST_TEST_MS || spent > LONGEST_SEARCH_MS)
      throw new XPathError('timeout', 'It takes too long. Make its predicates simpler.');
  };
  const evaluation = { session: new Session({ limits: LIMITS, checkCancelled }) };
  for (const pattern of patterns) {
    for (const node of pattern.candidates(top)) {
      if (pattern.matches(node, evaluation)) found.add(node);
      const slice = performance.now() - started;
      if (slice < 1) continue;
      spent += slice;
      yield;
      started = performance.now();
      checkCancelled();
    }
  }
  return [...found].sort((a, b) => a.start - b.start);
}

/** Where the value of an attribute, or the text of an element, is written. */
function valueSpanOf(node: XNode, tree: SyntaxTree): Span {
  if (node.kind === Kind.Element && node.after > node.index + 1)
    return { start: node.tree.nodes[node.index + 1].start, end: node.tree.nodes[node.after - 1].end };
  if (node.kind !== Kind.Attribute) return node;
  const raw = tree.slice(node.start, node.end);
  const [opening, quote] = /^[^<&=]*=\s*(["']?)/.exec(raw) ?? [];
  if (opening === undefined) return node;
  const isClosed = quote !== '' && raw.length > opening.length && raw.endsWith(quote);
  return { start: node.start + opening.length, end: node.end - Number(isClosed) };
}

/** A word without the prefix, such as a web address among `#ids`, is no reference. */
function mentionsAt(node: XNode, tree: SyntaxTree, isDeclaration: boolean, rule: ReferenceRule): Mention[] {
  const prefix = isDeclaration ? '' : (rule.prefix ?? '');
  const value = collapse(node.stringValue);
  const whole = valueSpanOf(node, tree);
  const raw = tree.slice(whole.start, whole.end);
  const owner = String((node.kind === Kind.Element ? node : node.parent)?.name);
  const isList = rule.multiple === true && !isDeclaration;
  const mentions: Mention[] = [];
  const places = raw.matchAll(/[^ \t\r\n]+/g);
  const isLiteral = collapse(raw) === value;
  for (const word of isList ? value.split(' ') : [value]) {
    const at = isList ? (places.next().value?.index ?? 0) : skipSpace(raw, 0);
    if (!word.startsWith(prefix) || word === prefix) continue;
    const length = isList ? word.length : raw.trimEnd().length - at;
    const { start, end } = isLiteral
      ? { start: whole.start + at + prefix.length, end: whole.start + at + length }
      : whole;
    mentions.push({ name: word.slice(prefix.length), start, end, isDeclaration, isLiteral, owner });
  }
  return mentions;
}

export function* findMentions(tree: SyntaxTree, rule: ReferenceRule): Task<Mentions> {
  let source = rule.from;
  try {
    const top = yield* nodesOf(tree, undefined, new Session({ limits: LIMITS }));
    const bindings = yield* bindingsOf(top);
    const [uses, targets]: Mention[][] = [[], []];
    for (const isDeclaration of [false, true]) {
      source = isDeclaration ? rule.to : rule.from;
      const patterns = patternsFor(source, bindings);
      if (!(isDeclaration ? rule.hasTargets : rule.hasUses)) continue;
      for (const [count, node] of (yield* matching(top, patterns)).entries()) {
        for (const mention of mentionsAt(node, tree, isDeclaration, rule))
          (isDeclaration ? targets : uses).push(mention);
        if (count % 100 === 99) yield;
      }
    }
    return { uses, targets, names: new Set(targets.map(({ name }) => name)) };
  } catch (error) {
    if (!(error instanceof XPathError)) throw error;
    return failed(`The pattern ${quoted(source)} cannot be applied. ${error.message}`);
  }
}
