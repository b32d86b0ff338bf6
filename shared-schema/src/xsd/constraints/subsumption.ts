// XML Schema 1.1, 3.4.6.4 Content Type Restricts (Complex Content): the base must take every sequence of children that
// the restriction takes. The two automata are run side by side, on one name of each kind that they can tell apart.
import { excerpt } from '@xylem/parser/diagnostics';
import type { ExpandedName } from '@xylem/parser/syntax';
import { isGroup } from '@xylem/xpath/datatypes';
import type { ContentModel, ContentState, OpenContent } from '../../content/model';
import type { Name } from '../../schema';
import { ANY_TYPE, type ElementDeclaration, keyOfName, modelOf, type Particle, type Term } from '../components';
import type { Wildcard } from '../wildcard';
import { leavesOf } from './ambiguity';
import { type Breach, compareElements, describeRange, type Range, times } from './restriction';

export interface Content {
  readonly particle: Particle;
  readonly openContent?: OpenContent<Wildcard>;
}

/** Past this, a restriction in which no fault has shown is taken to be right. */
const MOST_STEPS = 100_000;
/** Stands for every name and namespace that neither model mentions. */
const OTHER = '#other';

const tagOf = ({ localName }: ExpandedName): string => `<${excerpt(localName)}>`;

function termsOf({ particle, openContent }: Content): Term[] {
  const own = leavesOf(particle).flatMap(({ term }) => (isGroup(term) ? [] : term));
  return openContent ? [...own, openContent.wildcard] : own;
}

function alphabetOf(terms: readonly Term[]): Name[] {
  const wildcards = terms.filter((term) => term.kind === 'wildcard');
  const named = terms.flatMap((term) =>
    term.kind === 'element' ? term.group.map(({ name }) => name) : [...term.disallowed.names.values()],
  );
  const namespaces = wildcards.length > 0 ? [OTHER, ...wildcards.flatMap((each) => [...each.namespaces])] : [];
  const globals = wildcards.some(({ disallowed }) => disallowed.defined)
    ? wildcards.flatMap(({ declared }) => declared)
    : [];
  const names = [...named, ...namespaces.map((namespace) => ({ namespace, localName: OTHER })), ...globals];
  const byKey = new Map(names.map((name) => [keyOfName(name), name]));
  return [...byKey].map(([key, { namespace, localName }]) => ({ namespace, localName, qualifiedName: localName, key }));
}

/** How often the names that `head` takes can occur. For a model without wildcards. */
function occurrences({ min, max, term }: Particle, head: ElementDeclaration): Range {
  if (!isGroup(term)) {
    const matches = term.kind === 'element' ? term.group.map(({ name }) => head.match(name) !== undefined) : [];
    return { min: matches.includes(false) ? 0 : min, max: matches.includes(true) ? max : 0 };
  }
  const ranges = term.particles.filter((each) => each.max > 0).map((each) => occurrences(each, head));
  const join = (a: Range, b: Range): Range =>
    term.compositor === 'choice'
      ? { min: Math.min(a.min, b.min), max: Math.max(a.max, b.max) }
      : { min: a.min + b.min, max: a.max + b.max };
  const once = ranges.length === 0 ? { min: 0, max: 0 } : ranges.reduce(join);
  return { min: times(min, once.min), max: times(max, once.max) };
}

/** Why what governs a child in the base does not subsume what governs it in the restriction. */
function compareTerms(mine: Term, theirs: Term, name: Name): string | undefined {
  if (theirs.kind === 'wildcard') {
    if (mine.kind === 'element' || !mine.isWeakerThan(theirs) || theirs === ANY_TYPE.wildcard) return undefined;
    return `The wildcard of the base type has processContents="${theirs.process}", which is stricter`;
  }
  const declaration = mine.kind === 'element' ? mine : mine.declarationFor(name.key);
  const cause = declaration ? compareElements(declaration, theirs, '1.1') : 'is declared, and here a wildcard takes it';
  return cause && `In the base type ${tagOf(name)} ${cause}`;
}

class Comparison {
  private readonly mine: ContentModel<Term>;
  private readonly theirs: ContentModel<Term>;
  private readonly leaves: readonly Particle[];

  constructor(
    private readonly derived: Content,
    private readonly base: Content,
    private readonly alphabet: readonly Name[],
  ) {
    this.mine = modelOf(derived.particle, '1.1', derived.openContent);
    this.theirs = modelOf(base.particle, '1.1', base.openContent);
    this.leaves = leavesOf(derived.particle);
  }

  /** For models without wildcards. It holds for counts of any size, and is all that an `all` group asks. */
  byCounting(heads: readonly ElementDeclaration[]): Breach | undefined {
    for (const name of this.alphabet) {
      const [step, other] = [this.mine, this.theirs].map((model) => model.step(model.anywhere, name));
      if (step && !other) return this.breach(step.node.id, `The base type does not allow ${tagOf(name)} here`);
      const isOnly = heads.filter((head) => head.match(name)).length === 1;
      const cause = step && other && isOnly ? compareTerms(step.match, other.match, name) : undefined;
      if (step && cause) return this.breach(step.node.id, cause);
    }
    for (const head of heads) {
      const [mine, theirs] = [this.derived, this.base].map(({ particle }) => occurrences(particle, head));
      if (mine.min >= theirs.min && mine.max <= theirs.max) continue;
      const at = this.mine.leaves.find(({ leaf }) => leaf?.match(head.name))?.id;
      const counts = `has ${tagOf(head.name)} ${describeRange(theirs)}, not ${describeRange(mine)}`;
      return this.breach(at, `The base type ${mine.max === 0 ? `requires ${tagOf(head.name)}` : counts}`);
    }
    return undefined;
  }

  byRunning(): Breach | undefined {
    const { mine, theirs } = this;
    const seen = new Map<ContentState<Term>, Set<ContentState<Term>>>([[mine.start, new Set([theirs.start])]]);
    const open = [[mine.start, theirs.start]];
    let steps = 0;
    for (let pair; (pair = open.pop()) && steps < MOST_STEPS; steps += this.alphabet.length) {
      const [state, baseState] = pair;
      if (state.accepts && !baseState.accepts) return this.breach(undefined, this.requirement(baseState));
      for (const name of this.alphabet) {
        const step = mine.step(state, name);
        if (step === undefined) continue;
        const other = theirs.step(baseState, name);
        const what = name.localName === OTHER ? 'all that the wildcard takes' : tagOf(name);
        const cause = other ? compareTerms(step.match, other.match, name) : `The base type does not allow ${what} here`;
        if (cause !== undefined) return this.breach(step.node.id, cause);
        const partners = seen.get(step.state) ?? new Set();
        if (!other?.state.isKept || !step.state.isKept || partners.has(other.state)) continue;
        seen.set(step.state, partners.add(other.state));
        open.push([step.state, other.state]);
      }
    }
    return undefined;
  }

  private requirement(state: ContentState<Term>): string {
    const leaf = this.theirs.neededMoves(state).at(0)?.node.leaf;
    const element = leaf?.elements.at(0);
    return `The base type requires ${leaf?.wildcard ?? (element ? tagOf(element.name) : 'more children')}`;
  }

  private breach(leaf: number | undefined, cause: string): Breach {
    return { particle: this.leaves.at(leaf ?? Infinity) ?? this.derived.particle, cause };
  }
}

/** What the restriction allows and the base does not. */
export function findExcess(derived: Content, base: Content): Breach | undefined {
  const baseTerms = termsOf(base);
  const terms = [...termsOf(derived), ...baseTerms];
  const comparison = new Comparison(derived, base, alphabetOf(terms));
  const heads = [...new Set(baseTerms.filter((term) => term.kind === 'element'))];
  if (terms.some(({ kind }) => kind === 'wildcard') || heads.length * terms.length > 10 * MOST_STEPS)
    return comparison.byRunning();
  const { min, term } = base.particle;
  const isSettled =
    isGroup(term) && term.compositor === 'all' && (min > 0 || term.particles.every((each) => each.min === 0));
  return comparison.byCounting(heads) ?? (isSettled ? undefined : comparison.byRunning());
}
