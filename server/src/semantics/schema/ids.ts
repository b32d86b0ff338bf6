// Ids, keys and their uses, as validation meets them. Any schema language that reports mentions gets this.
import { excerpt, type Problem, span, type Span } from '@xylem/parser/diagnostics';
import { type SyntaxTree, type Task, TokenKind, TOKENS_PER_STEP } from '@xylem/parser/syntax';
import { type Binding, type Mention, type Schema, validate } from '@xylem/schema/core';
import { Refusal } from '../document';
import { Id, idAt } from '../names/id';
import type { Named, Occurrence } from '../names/named';
import type { IdFinder } from '../names/named-at';
import { whole } from '../search/sieve';
import { touches, trimmed, wordsIn } from '../words';

/** What a new name can cause. */
const NAMING_CODES = new Set(['duplicate-id', 'duplicate-key', 'invalid-value', 'unresolved-reference']);
/** These can keep a whole element, or one value, from being validated. */
const HIDING_ELEMENT = new Set(['unexpected-element', 'undeclared-element', 'invalid-type']);
const HIDING_CODES = new Set([...HIDING_ELEMENT, 'unknown-attribute', 'invalid-value']);
const MOST_PROBLEMS_COMPARED = 20_000;
/** Mentions are kept for the next request only in a document up to this length. */
const LONGEST_KEPT = 1 << 21;

const known = new WeakMap<SyntaxTree, { validators: readonly Schema[]; mentions: readonly Mention[] }>();

export function idFinderOf({ validators, guess }: Binding): IdFinder | undefined {
  // The built-in grammars declare no ids, and asking one would read the whole document.
  return validators.length === 0 || guess?.kind === 'built-in'
    ? undefined
    : (tree, offset) => schemaIdAt(tree, offset, validators);
}

function* mentionsIn(tree: SyntaxTree, validators: readonly Schema[]): Task<readonly Mention[]> {
  const kept = known.get(tree);
  if (kept?.validators === validators) return kept.mentions;
  const mentions: Mention[] = [];
  for (const schema of validators)
    yield* validate(tree, schema, { ignores: () => true, mention: (found) => void mentions.push(found) });
  if (tree.length <= LONGEST_KEPT) known.set(tree, { validators, mentions });
  return mentions;
}

function* filtered(mentions: readonly Mention[], test: (mention: Mention) => boolean): Task<Mention[]> {
  const found: Mention[] = [];
  for (let i = 0; i < mentions.length; i++) {
    if (test(mentions[i])) found.push(mentions[i]);
    if (i % TOKENS_PER_STEP === 0) yield;
  }
  return found;
}

function isInValue(tree: SyntaxTree, offset: number): boolean {
  const tokens = [tree.tokenAt(offset - 1), tree.tokenAt(offset)];
  const attribute = tokens[0]?.attributeAt(offset);
  if (attribute) return offset >= attribute.valueStart;
  return tokens.some((token) => token?.kind === TokenKind.CData || (token?.kind === TokenKind.Text && !token.isBlank));
}

/** Where the name stands as it is. Nowhere, if a default or a reference supplies it. */
function spansOf(tree: SyntaxTree, mention: Mention): Span[] {
  if (mention.isImplied) return [];
  const all = trimmed(tree, mention);
  const text = tree.textOf(all);
  if (text === mention.name) return [all];
  const words = text.includes('<') ? [] : [...wordsIn(text, all.start)];
  return words.filter((word) => word.text === mention.name).map(({ start, end }) => span(start, end));
}

function* schemaIdAt(tree: SyntaxTree, offset: number, validators: readonly Schema[]): Task<Named | undefined> {
  if (!isInValue(tree, offset)) return undefined;
  const all = yield* mentionsIn(tree, validators);
  const isAt = (mention: Mention, at: number): boolean =>
    touches(mention, at) && tree.slice(at - mention.name.length, at + mention.name.length).includes(mention.name);
  for (const mention of yield* filtered(all, (each) => isAt(each, offset))) {
    const at = spansOf(tree, mention).find((each) => touches(each, offset));
    if (at) return yield* SchemaId.of(tree, validators, all, mention, at);
  }
  // No schema knows that `#intro` is a use, but it knows the id that is meant.
  const use = idAt(tree, offset);
  if (use === undefined) return undefined;
  const given = yield* use.definitions();
  const meant = yield* filtered(all, (mention) => {
    if (!mention.isDeclaration || mention.name !== use.name) return false;
    return given.length === 0 ? mention.key === undefined : given.some(({ start }) => touches(mention, start));
  });
  if (meant.length === 0) return undefined;
  const named = yield* SchemaId.of(tree, validators, all, meant[0], use);
  return (yield* named.occurrences(use)).length > 0 ? named : undefined;
}

const targetOf = ({ key, name }: Mention): number | string => key ?? name;

/** All that must change together. One value may be an id and a key, or both refer to a key and be one. */
function* linkedTo(all: readonly Mention[], first: Mention): Task<Mention[]> {
  const targets = new Set([targetOf(first)]);
  for (let size = 0, linked: Mention[] = []; ;) {
    if (targets.size === size) return linked;
    size = targets.size;
    linked = yield* filtered(all, (mention) => targets.has(targetOf(mention)));
    const names = new Map(linked.map(({ start, name }) => [start, name]));
    for (const twin of yield* filtered(all, ({ start, name }) => names.get(start) === name))
      targets.add(targetOf(twin));
  }
}

class SchemaId implements Named {
  readonly start: number;
  readonly end: number;
  readonly name: string;

  private constructor(
    private readonly tree: SyntaxTree,
    private readonly validators: readonly Schema[],
    at: Span,
    private readonly mentions: readonly Mention[],
    /** Whether the schema knows another thing of this name, to which `#name` might point as well. */
    private readonly hasNamesake: boolean,
    /** Where the name stands for such other things. */
    private readonly foreign: ReadonlySet<number>,
  ) {
    [this.start, this.end, this.name] = [at.start, at.end, tree.textOf(at)];
  }

  static *of(
    tree: SyntaxTree,
    validators: readonly Schema[],
    all: readonly Mention[],
    mention: Mention,
    at: Span,
  ): Task<SchemaId> {
    const linked = new Set(yield* linkedTo(all, mention));
    const others = yield* filtered(all, (other) => other.name === mention.name && !linked.has(other));
    // Any key may hold the same text as an id by chance, but only an id can be pointed to.
    const isId = [...linked].some(({ key }) => key === undefined);
    const foreign = new Set(others.flatMap((other) => spansOf(tree, other)).map(({ start }) => start));
    return new SchemaId(tree, validators, at, [...linked], !isId && others.length > 0, foreign);
  }

  *definitions(): Task<Span[]> {
    const given = yield* filtered(this.mentions, ({ isDeclaration }) => isDeclaration);
    // A value that is a key and also refers to one leads on to that.
    const uses = new Set(this.mentions.filter(({ isDeclaration }) => !isDeclaration).map(({ start }) => start));
    const first = given.filter(({ start }) => !uses.has(start));
    const places = (first.length > 0 ? first : given).flatMap((mention) => spansOf(this.tree, mention));
    return [...new Map(places.map((place) => [place.start, place])).values()];
  }

  *occurrences(within: Span): Task<Occurrence[]> {
    const found = new Map<number, Occurrence>();
    for (const [i, mention] of this.mentions.entries()) {
      for (const at of spansOf(this.tree, mention))
        found.set(at.start, { ...at, isDeclaration: mention.isDeclaration || !!found.get(at.start)?.isDeclaration });
      if (i % TOKENS_PER_STEP === 0) yield;
    }
    for (const use of yield* this.usesByConvention(found, within)) found.set(use.start, use);
    const isWithin = ({ start, end }: Span): boolean => end >= within.start && start <= within.end;
    return [...found.values()].filter(isWithin).sort((a, b) => a.start - b.start);
  }

  /** Such as `#name`, unless they may be meant for something else. */
  private *usesByConvention(own: ReadonlyMap<number, Occurrence>, within: Span): Task<Occurrence[]> {
    const id = new Id(this.tree, this.start, this.name);
    const given = (yield* id.definitions()).filter(({ start }) => !this.foreign.has(start));
    const isId = given.length > 0 || this.mentions.some(({ key }) => key === undefined);
    if (!isId || this.hasNamesake || given.some(({ start }) => !own.has(start))) return [];
    const found = yield* id.occurrences(within, Infinity);
    return found.filter(({ start }) => !own.has(start) && !this.foreign.has(start));
  }

  *checkRenamable(): Task<void> {
    const { tree, mentions } = this;
    const shown = `"${excerpt(this.name)}"`;
    const lineOf = ({ start }: Span): number => tree.lineAt(start) + 1;
    const given = new Map<number | string, Mention>();
    for (const mention of mentions.filter(({ isDeclaration }) => isDeclaration)) {
      const first = given.get(targetOf(mention)) ?? mention;
      if (first.start !== mention.start) {
        const lines = `lines ${lineOf(first)} and ${lineOf(mention)}`;
        throw new Refusal(`The id ${shown} is given more than once (${lines}), so its uses are in doubt.`);
      }
      given.set(targetOf(mention), first);
    }
    if (given.size === 0) throw new Refusal(`No element in this document has the id ${shown}.`);
    const hidden = (yield* filtered(mentions, (mention) => spansOf(tree, mention).length === 0)).at(0);
    if (hidden) {
      const cause = hidden.isImplied ? 'A default in the schema uses' : 'A reference or other markup spells';
      throw new Refusal(`${cause} the id ${shown} on line ${lineOf(hidden)}, so it has to be renamed by hand.`);
    }
    const obstacle = yield* this.errorThatHidesUse();
    if (obstacle) throw new Refusal(`The error on line ${lineOf(obstacle)} may hide a use of ${shown}. Mend it first.`);
  }

  private *errorThatHidesUse(): Task<Problem | undefined> {
    const { tree, name } = this;
    const problems = yield* this.problemsOf(tree, HIDING_CODES);
    if (problems.length === 0) return undefined;
    const seen = new Set([...this.foreign, ...(yield* this.occurrences(whole(tree))).map(({ start }) => start)]);
    let searched = 0;
    for (const found of problems) {
      const token = tree.tokenAt(found.start);
      const element = token && HIDING_ELEMENT.has(found.code) ? tree.elementOf(token) : undefined;
      const { start, end } = element ?? token?.attributeAt(found.start) ?? token ?? found;
      if (end <= searched) continue;
      searched = end;
      const text = tree.slice(start, end);
      for (let at = text.indexOf(name); at >= 0; at = text.indexOf(name, at + 1)) {
        const isWord = /^[\s"'>[]?$/.test(text.charAt(at - 1)) && /^[\s"'<\]]?$/.test(text.charAt(at + name.length));
        if (isWord && !seen.has(start + at)) return found;
      }
      yield;
    }
    return undefined;
  }

  /** The schema alone knows which names it takes and which are equal, so the renamed document is validated. */
  *checkNewName(newName: string, occurrences: readonly Occurrence[]): Task<void> {
    const shown = `"${excerpt(newName)}"`;
    if (newName === '' || newName !== newName.trim() || /[<>&"'\p{Cc}]/u.test(newName))
      throw new Refusal(`${shown} is not a valid id. Use no quotes, <, > or &, and no white space around it.`);
    let renamed = this.tree;
    for (const { start, end } of occurrences.toReversed()) {
      renamed = renamed.edit(start, end, newName);
      yield;
    }
    const before = yield* this.problemsOf(this.tree, NAMING_CODES);
    const after = yield* this.problemsOf(renamed, NAMING_CODES);
    const old = new Set(before.map(({ message }) => message));
    const caused = after.length > before.length && (after.find(({ message }) => !old.has(message)) ?? after[0]);
    if (caused) throw new Refusal(`${shown} would make the document invalid: ${caused.message}`);
  }

  private *problemsOf(tree: SyntaxTree, codes: ReadonlySet<string>): Task<Problem[]> {
    const options = { maxProblems: MOST_PROBLEMS_COMPARED, ignores: (code: string) => !codes.has(code) };
    const problems: Problem[][] = [];
    for (const schema of this.validators) problems.push(yield* validate(tree, schema, options));
    return problems.flat();
  }
}
