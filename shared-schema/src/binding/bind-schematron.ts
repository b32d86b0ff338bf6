// Chooses the Schematron rule sets of a document. All that are named apply, beside any grammar.
import { excerpt, isError, listOf, problem, type Problem, quoted, span } from '@xylem/parser/diagnostics';
import { check, holdsPlaceholder, type SyntaxTree, type Task } from '@xylem/parser/syntax';
import { Kind, nodesOf, type XNode, XPathError } from '@xylem/xpath/engine';
import { checkRuleDocument } from '../schematron/check';
import { isNamedPhase } from '../schematron/compile';
import type { Fault } from '../schematron/files';
import type { RuleSet } from '../schematron/model';
import { problemOf } from '../schematron/problems';
import { runRules } from '../schematron/run';
import { isQuietOn } from '../schematron/screen';
import { fileNameOf } from '../sources/address';
import { Failure, sentenceOf } from '../sources/sources';
import type { BindingRecord } from './binding';
import type { Check } from './bound';
import type { Binder } from './languages';
import { brokenSchema, notLoaded } from './problems';
import type { SchemaReference, Subject } from './references';
import { dataLoaderOf, embeddedRules, partLoaderOf, rulesAt, type SharedRules } from './rule-sets';

const MOST_WHOLES = 10;

interface Candidate extends SharedRules {
  readonly reference: SchemaReference;
  readonly uri: string;
  /** Whether the reference is to a grammar, and nobody has asked for the rules in it. */
  readonly isImplied: boolean;
}

function bind(record: BindingRecord, references: readonly SchemaReference[]): void {
  const { sources, settings, uri: baseUri } = record.subject;
  const chosen = settings.validation.phase || undefined;
  const candidates: Candidate[] = [];
  const seen = new Set<string>();
  for (const reference of references) {
    const source = sources.schema({ location: reference.location, baseUri });
    const { uri } = source;
    const phase = chosen ?? reference.phase;
    if (seen.size === seen.add(`${uri} ${phase}`).size) record.told.add(reference);
    else if (source instanceof Failure) record.notRead(reference, source);
    else candidates.push({ reference, uri, isImplied: false, ...rulesAt(record, source, phase) });
  }
  for (const { reference, uri, files } of record.embeddings) {
    if (!candidates.some((other) => other.uri === uri))
      candidates.push({ reference, uri, isImplied: true, ...embeddedRules(sources, files, chosen) });
  }
  // One phase is given for all rule sets, and those that do not know it run as usual.
  const isChosenKnown = candidates.some(({ compilation }) => compilation?.phases.includes(chosen ?? ''));
  for (const candidate of candidates) {
    const isExcused = chosen !== undefined && (isChosenKnown || candidate.isImplied);
    putInForce(record, candidate, isExcused ? undefined : (chosen ?? candidate.reference.phase));
  }
}

/** `phase` is one that it must have. */
function putInForce(record: BindingRecord, candidate: Candidate, phase: string | undefined): void {
  const { uri, compilation, missing, isImplied } = candidate;
  const reference = { ...candidate.reference, language: 'schematron' } as const;
  record.told.add(candidate.reference);
  // Generated grammars are named for their rules whether or not they have any.
  if (compilation === undefined) return;
  const { rules, faults, errors, phases } = compilation;
  const part = missing.find(({ cause }) => cause === 'downloading') ?? missing.at(0);
  if (part !== undefined) record.notRead(reference, part, !isImplied);
  else if (rules === undefined) {
    const first = errors.at(0) ?? faults[0];
    const found = brokenSchema(reference, first.place.uri, lineOf(first, record), first.problem, errors.length);
    const message = isImplied ? found.message.replace(/^The schema/, 'The Schematron in') : found.message;
    const code = errors.length === 0 ? 'unsupported-schema' : found.code;
    record.notInForce(reference, uri, { ...found, code, message }, !isImplied);
  } else if (isNamedPhase(phase) && !phases.includes(phase)) {
    const known = phases.length > 0 ? `It has ${listOf(phases.map(quoted), 'and')}.` : 'It has no phases.';
    const message = `${excerpt(fileNameOf(uri))} has no phase ${quoted(phase)}, so its rules are not checked. ${known}`;
    record.notInForce(reference, uri, problem('unknown-phase', reference, message));
  } else {
    record.inForce(reference, uri, isImplied ? 'embedded in the grammar' : undefined);
    record.checks.push(checkOf(record, candidate, rules, faults));
  }
}

function lineOf({ place }: Fault, { subject }: BindingRecord): number {
  const source = subject.sources.schema({ location: place.uri, baseUri: place.uri });
  return source instanceof Failure ? 1 : source.tree.lineAt(place.start) + 1;
}

/** `passedOver` is what the rules hold that Xylem does not run. */
function checkOf(record: BindingRecord, candidate: Candidate, rules: RuleSet, passedOver: readonly Fault[]): Check {
  const { sources, uri, settings } = record.subject;
  const { reference, isImplied } = candidate;
  const run: Check['run'] = function* (tree, options) {
    // A rule may look anywhere, so there is no telling which failures only follow from a syntax error.
    if (!isWellFormed(tree, settings.limits.maxDepth, options.ignores)) return [];
    let root: XNode;
    try {
      root = yield* nodesOf(tree, uri);
    } catch (error) {
      if (!(error instanceof XPathError)) throw error;
      const at = tree.root?.startTag.nameSpan ?? span(0, 0);
      return [problem('rule-not-checked', at, `The rules are not checked. ${error.message}`)];
    }
    const missing: Failure[] = [];
    const { findings, faults } = yield* runRules(rules, root, { ...options, load: dataLoaderOf(sources, missing) });
    if (missing.some(({ cause }) => cause === 'downloading')) return [];
    const problems = findings
      .filter(({ node }) => node.tree !== root.tree || !isOpaque(node, tree))
      .map((finding) => problemOf(finding, root, tree));
    const unallowed = missing.find(({ cause }) => cause === 'not-allowed');
    if (unallowed) problems.push(notLoaded(reference, 'document', unallowed, undefined));
    // What was passed over may be why a name is unknown, so it is told first.
    const fault = [...passedOver, ...faults].at(0);
    if (fault === undefined) return problems;
    const { place, message } = fault;
    const where = `${excerpt(fileNameOf(place.uri))}, line ${lineOf(fault, record)}`;
    const code = fault.code === 'unsupported-schema' ? fault.code : 'broken-schema';
    const told = problem(code, reference, `Not all rules are checked, because of ${where}: ${message}`);
    const severity = faults.size > 0 && record.isStrict && !isImplied ? 'error' : 'warning';
    return [...problems, { ...told, severity, related: [{ ...place, message }] }];
  };
  return { run, isQuietOn: (skeleton) => passedOver.length === 0 && isQuietOn(rules, skeleton) };
}

/** Whether the node holds a placeholder, which may stand for just what a rule asks. */
function isOpaque(node: XNode, tree: SyntaxTree): boolean {
  if (tree.options.placeholders === undefined) return false;
  const whole = node.isDocument ? span(0, tree.length) : node.kind === Kind.Element ? tree.elementAt(node.start) : node;
  return whole !== undefined && holdsPlaceholder(tree, whole);
}

const isWellFormed = (tree: SyntaxTree, maxDepth: number, ignores?: (code: string) => boolean): boolean =>
  tree.root !== undefined && !check(tree, { maxDepth, ignores }).some(isError);

function* ownProblems({ uri, tree, sources, explicit, companions }: Subject): Task<Problem[]> {
  if (check(tree).some(isError)) return [];
  const wholes = [...explicit, ...companions()]
    .filter((other) => other !== uri && /\.sch$/i.test(other))
    .slice(0, MOST_WHOLES)
    .flatMap((location) => {
      const source = sources.schema({ location, baseUri: location });
      return source instanceof Failure ? [] : source;
    });
  const missing: Failure[] = [];
  const problems = yield* checkRuleDocument({ uri, tree }, partLoaderOf(sources, missing), wholes);
  if (missing.some(({ cause }) => cause === 'downloading')) return [];
  // A host that is not allowed is told as in any other document, with the offer to allow it.
  return problems.map((found) => {
    const failure = missing.find((each) => each.cause === 'not-allowed' && found.message.endsWith(sentenceOf(each)));
    return failure ? notLoaded(found, 'schema', failure, sources.catalogFailure()) : found;
  });
}

export const binder: Binder = { bind, ownProblems };
