// The rules about references to general entities. Each name is judged once; only blocks that use a faulty one are read.
import { type Fix, inserting, type Problem, type Span } from '../diagnostics/problem';
import { closestName, excerpt } from '../diagnostics/wording';
import { costOf, type Verdict } from '../dtd/entities';
import { NeedsCollector, NO_NEEDS } from '../dtd/needs';
import * as report from '../dtd/problems';
import { TokenFlag } from '../scanner/token';
import { doctypeToken } from '../syntax/doctype';
import type { Element } from '../syntax/element';
import { type EntityUse, entityUsesIn, isCostly, usesEntity } from '../syntax/entity-uses';
import { blocksWhere } from '../syntax/rope';
import type { SyntaxTree } from '../syntax/tree';
import type { Uses } from '../syntax/uses';
import { afterLastWord } from './layout';
import { Repeats } from './repeats';

const PREDEFINED = ['amp', 'lt', 'gt', 'quot', 'apos'];
/** Looking for a likely name costs a pass over all names. */
const MOST_SUGGESTIONS = 20;
const MOST_WARNINGS = 100;
const PLACES = ['entitiesInText', 'entitiesInValues'] as const;

function overlap(a: ReadonlySet<string>, b: ReadonlySet<string>): boolean {
  if (a.size > b.size) return overlap(b, a);
  for (const name of a) if (b.has(name)) return true;
  return false;
}

export function* checkEntities(tree: SyntaxTree): Generator<Problem> {
  const { entitiesInText, entitiesInValues } = tree.rope.uses;
  if (entitiesInText.size + entitiesInValues.size === 0) return;
  yield* checkExpansion(tree);
  const { entities } = tree.doctype;
  const judge = new ReferenceJudge(tree);
  const scanner = tree.newScanner();
  const warnings: Problem[] = [];
  for (const { block, start } of blocksWhere(tree.rope, ({ uses }) => judge.hasSuspects(uses))) {
    for (const use of entityUsesIn(block, start, scanner, entities)) {
      const found = judge.problemOf(use);
      if (found?.severity === 'warning') warnings.push(found);
      else if (found !== undefined) yield found;
    }
  }
  // Last, so that a cap on the number of problems cannot hide an error behind them.
  yield* warnings;
}

/** Every reference to an entity that the document itself makes. */
export function* referencesTo(tree: SyntaxTree, name: string): Generator<Span> {
  const scanner = tree.newScanner();
  for (const { block, start } of blocksWhere(tree.rope, ({ uses }) => PLACES.some((where) => uses[where].has(name)))) {
    for (const use of entityUsesIn(block, start, scanner, tree.doctype.entities)) if (use.name === name) yield use;
  }
}

function* checkExpansion(tree: SyntaxTree): Generator<Problem> {
  const { entities, expansion } = tree.doctype;
  if (!usesEntity(tree.rope.uses, entities, isCostly) || expansion.of(tree.rope) <= entities.limit) return;
  const { block, start, left } = expansion.passing(tree.rope, entities.limit);
  let sum = 0;
  for (const use of entityUsesIn(block, start, tree.newScanner(), entities)) {
    if ((sum += costOf(use.name, use.verdict)) <= left) continue;
    yield report.expansionTooLarge(use, entities.limit);
    return;
  }
}

class ReferenceJudge {
  /** Names whose every use must be looked at. */
  private readonly suspects = { entitiesInText: new Set<string>(), entitiesInValues: new Set<string>() };
  /** Names that are yet to get their one warning. */
  private readonly unwarned = new Set<string>();
  private readonly repeats = new Repeats();
  private readonly suggestions = new Map<string, string | undefined>();
  private declaring: ((name: string) => Fix[]) | undefined;
  private readonly root: Element | undefined;

  constructor(private readonly tree: SyntaxTree) {
    this.root = tree.root;
    const { entities } = tree.doctype;
    for (const where of PLACES) {
      for (const name of tree.rope.uses[where]) {
        const verdict = where === 'entitiesInText' ? entities.inText(name) : entities.inValue(name);
        if (this.isSuspect(verdict)) this.suspects[where].add(name);
        else if (this.unwarned.size < MOST_WARNINGS && this.deservesWarning(verdict)) this.unwarned.add(name);
      }
    }
  }

  hasSuspects(uses: Uses): boolean {
    return PLACES.some((where) => overlap(uses[where], this.suspects[where]) || overlap(uses[where], this.unwarned));
  }

  private isSuspect(verdict: Verdict): boolean {
    const { dtd } = this.tree.doctype.entities;
    if (verdict.fault !== undefined || (verdict.declaredExternally !== undefined && dtd.standalone)) return true;
    if (verdict.undeclared !== undefined && this.isUndeclaredAnError) return true;
    return verdict.needs !== NO_NEEDS && !this.holdsEverywhere(verdict);
  }

  private get isUndeclaredAnError(): boolean {
    const { dtd } = this.tree.doctype.entities;
    return dtd.requiresDeclaredEntities || (dtd.isComplete && this.tree.options.validating === true);
  }

  private deservesWarning({ undeclared, unread }: Verdict): boolean {
    if (undeclared !== undefined && this.tree.doctype.entities.dtd.isComplete) return true;
    return unread !== undefined && this.tree.options.resolver !== undefined;
  }

  /** In XML 1.0, a prefix that the root binds is bound wherever a reference may stand. */
  private holdsEverywhere({ needs }: Verdict): boolean {
    if (needs.rivals.size > 0 || this.tree.version !== '1.0') return false;
    return [...needs.prefixes].every((prefix) => this.root?.scope.uriOf(prefix) !== undefined);
  }

  problemOf(use: EntityUse): Problem | undefined {
    const { verdict, name } = use;
    const { entities } = this.tree.doctype;
    const { undeclared, unread } = verdict;
    if (verdict.fault === undefined && undeclared !== undefined && this.isUndeclaredAnError) {
      return this.once(use, this.undeclared(use, undeclared));
    }
    const found = entities.objection(verdict, use) ?? this.unmetNeed(use);
    if (found !== undefined || !this.unwarned.has(name)) return found;
    if (unread !== undefined) {
      this.unwarned.delete(name);
      return report.unreadableEntity(use, unread.name, unread.refusal.reason);
    }
    const warning = this.undeclared(use, undeclared ?? name);
    return this.once(use, warning && { ...warning, severity: 'warning' });
  }

  private once({ name, verdict }: EntityUse, found: Problem | undefined): Problem | undefined {
    const first = found && this.repeats.add(name, found);
    if (found !== undefined && !this.repeats.isFull(name)) return first;
    this.unwarned.delete(name);
    // An entity that only holds an undeclared one may have other faults in other places.
    if (verdict.undeclared === name) for (const where of PLACES) this.suspects[where].delete(name);
    return first;
  }

  private unmetNeed(use: EntityUse): Problem | undefined {
    const { needs } = use.verdict;
    const scope = needs === NO_NEEDS ? undefined : this.tree.elementAt(use.start)?.scope;
    if (scope === undefined) return undefined;
    const lookup = (prefix: string): string => scope.uriOf(prefix) ?? '';
    const found = new NeedsCollector().settle(needs.prefixes, needs.rivals.values(), lookup, use);
    return found && report.inEntity(use, { ...found, code: 'malformed-entity' }, `&${use.name};`);
  }

  private undeclared(use: EntityUse, name: string): Problem | undefined {
    const { dtd } = this.tree.doctype.entities;
    // The scanner has objected to the colon; a broken DOCTYPE that mentions the name has its own error.
    if (use.name.includes(':') && this.tree.options.namespaces) return undefined;
    if (dtd.problems.length > 0 && (dtd.isCutShort || this.isMentioned(name))) return undefined;
    const fixes = (this.declaring ??= declaringIn(this.tree, this.root))(name);
    if (name !== use.name) {
      return { ...report.inEntity(use, report.undeclaredEntity(use, `&${name};`), `&${use.name};`), fixes };
    }
    if (!this.suggestions.has(name) && this.suggestions.size < MOST_SUGGESTIONS) {
      // `&le;` is an entity of its own, and no slip for `&lt;`.
      const predefined = PREDEFINED.filter((known) => known.length > 2 || known === name.toLowerCase());
      this.suggestions.set(name, closestName(name, [...dtd.entities.keys(), ...predefined]));
    }
    const meant = this.suggestions.get(name);
    return report.undeclaredEntity(use, `&${name};`, meant && `&${meant};`, ...fixes);
  }

  private isMentioned(name: string): boolean {
    return doctypeToken(this.tree)?.text.includes(` ${name} `) === true;
  }
}

/** Gives the fix that declares an entity, in a new DOCTYPE or internal subset if need be. */
function declaringIn(tree: SyntaxTree, root: Element | undefined): (name: string) => Fix[] {
  const token = doctypeToken(tree);
  const subset = tree.doctype.dtd?.header?.internalSubset;
  const lineEnd = tree.lineEnd;
  const between =
    (at: number, before: string, after: string) =>
    (name: string): Fix[] => [
      inserting(`Declare &${excerpt(name)};`, at, `${before}${lineEnd}  <!ENTITY ${name} "">${after}`),
    ];
  if (token === undefined) {
    return root === undefined
      ? (): Fix[] => []
      : between(root.start, `<!DOCTYPE ${root.name} [`, `${lineEnd}]>${lineEnd}`);
  }
  if (token.has(TokenFlag.Damaged)) return () => [];
  if (subset === undefined) return between(afterLastWord(tree, token.end - 1), ' [', `${lineEnd}]`);
  const end = token.start + subset.end;
  const at = afterLastWord(tree, end);
  return between(at, '', at === end ? lineEnd : '');
}
