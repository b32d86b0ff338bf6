// A stylesheet or a rule set with the modules around it, and what each of its names stands for.
import type { Span } from '@xylem/parser/diagnostics';
import type { Element, Task } from '@xylem/parser/syntax';
import { Failure } from '@xylem/schema/core';
import { PREDECLARED } from '@xylem/xpath/syntax';
import { assembliesAround, family, type File, type Neighbours } from '../assemblies';
import type { Place } from '../document';
import { type Mention, portsMeet } from './model';
import { type Module, moduleOf, type Unit, unitAt } from './module';
import { holdsCode, isRuleSet } from './recognize';

const MOST_MODULES = 2000;
/** How many of the stylesheets that use a module are read for the names that it lacks. */
const MOST_WHOLES = 3;

/** A mention with the place that its offsets count from. */
export interface Found {
  readonly module: Module;
  readonly unit: Unit;
  readonly mention: Mention;
}

export const spanOf = ({ unit: { start }, mention }: Found): Span => ({
  start: start + mention.start,
  end: start + mention.end,
});
export const elementOf = (found: Found): Element | undefined => found.module.tree.elementAt(spanOf(found).start);

/** Whether every module can see it. */
export const isGlobal = ({ kind, visible, binding, isParameter, isDeclaration }: Mention): boolean =>
  kind !== 'variable' || (visible === undefined && binding === undefined && (isDeclaration === true || !isParameter));

export function* globalsOf(modules: Iterable<Module>): Generator<Found> {
  for (const module of modules)
    for (const unit of module.units) for (const mention of unit.reading.globals) yield { module, unit, mention };
}

export function mentionsOf(modules: Iterable<Module>, test: (mention: Mention) => boolean): Found[] {
  const found: Found[] = [];
  for (const module of modules)
    for (const unit of module.units)
      for (const mention of unit.reading.mentions) if (test(mention)) found.push({ module, unit, mention });
  return found;
}

const distinct = (modules: readonly Module[]): Module[] => [
  ...new Map(modules.map((each) => [each.uri, each])).values(),
];

export class Program {
  /** The imports and includes that could not be followed. */
  readonly gaps: { readonly module: Module; readonly offset: number; readonly failure: Failure }[] = [];
  /** From Schematron's `ns` elements. */
  readonly prefixes = new Map<string, string>();

  private constructor(
    readonly own: Module,
    readonly neighbours: Neighbours,
  ) {
    this.notePrefixes(own);
  }

  static *of(file: File, neighbours: Neighbours): Task<Program> {
    return new Program(yield* moduleOf(file), neighbours);
  }

  /** The name at the cursor, or after a `$` there. A prefix is a name of its own. */
  at(offset: number): Found | undefined {
    const unit = unitAt(this.own, offset);
    if (unit === undefined) return undefined;
    const at = offset - unit.start + Number(this.own.tree.slice(offset, offset + 1) === '$');
    const mention = unit.reading.mentions.find(
      ({ localStart, end, isInEntity }) => !isInEntity && localStart <= at && at <= end,
    );
    return mention && mention.kind !== 'element' && mention.kind !== 'attribute'
      ? { module: this.own, unit, mention }
      : undefined;
  }

  placeOf(found: Found): Place {
    return found.module.uri === this.own.uri ? spanOf(found) : { uri: found.module.uri, ...spanOf(found) };
  }

  uriOf({ uri, prefix }: Pick<Mention, 'uri' | 'prefix'>): string | undefined {
    return uri ?? this.prefixes.get(prefix) ?? PREDECLARED.get(prefix);
  }

  sameName(a: Mention, b: Mention): boolean {
    if (a.local !== b.local || a.kind !== b.kind) return false;
    const [ours, theirs] = [this.uriOf(a), this.uriOf(b)];
    return ours === undefined || theirs === undefined ? a.prefix === b.prefix : ours === theirs;
  }

  /** Those whose names it can see, by falling import precedence: its own assembly, and then some that it is a part of. */
  *visibleModules(): Task<Module[]> {
    const own = yield* this.assemble(this.own);
    const outer = yield* assembliesAround(this.own.uri, this.neighbours, (file) => this.assemble(file), MOST_WHOLES);
    return distinct([...own, ...outer.flat()]);
  }

  /** All in which one of its names may be used. */
  *relatives(name: Mention): Task<Module[]> {
    const holds = (module: Module): boolean =>
      mentionsOf(
        [module],
        (each) => this.sameName(each, name) && (isGlobal(name) ? isGlobal(each) : each.ports !== undefined),
      ).length > 0;
    return distinct((yield* family(this.own, this.neighbours, (file) => this.assemble(file), holds)).flat());
  }

  /** The one that wins or, for a mode, a key or a parameter that is passed, all of them. */
  *declarations(found: Found): Task<Found[]> {
    const { mention, unit } = found;
    if (mention.binding) return [{ ...found, mention: mention.binding }];
    const isMerged = ['mode', 'key', 'attribute-set'].includes(mention.kind);
    if (mention.isDeclaration && !isMerged) return [found];
    const declares = (each: Mention): boolean => each.isDeclaration === true && this.sameName(each, mention);
    if (!isGlobal(mention))
      return mentionsOf(yield* this.visibleModules(), (each) => declares(each) && portsMeet(each.ports, mention.ports));
    const fits = ({ mention: { arity } }: Found): boolean => mention.arity === undefined || arity === mention.arity;
    const among = (modules: readonly Module[]): Found[] =>
      [...globalsOf(modules)].filter((each) => declares(each.mention));
    // The other files are left unread when they cannot win.
    let modules = [this.own];
    if (!isMerged && !among(modules).some(fits)) modules = yield* this.assemble(this.own);
    if (isMerged || !among(modules).some(fits)) modules = yield* this.visibleModules();
    const all = among(modules);
    if (isMerged) return all;
    const best = all.find((each) => each.unit === unit) ?? all.find(fits);
    // A diagnostic or an abstract rule sees the variables of each rule that uses it.
    return best ? [best] : all.length === 0 && isRuleSet(this.own.tree) ? mentionsOf(modules, declares) : all;
  }

  /** Its declarations and uses, with the modules that were searched. Overloads and overrides count as one. */
  *occurrences(found: Found): Task<{ all: Found[]; searched: Module[] }> {
    const { mention } = found;
    const first = mention.binding ?? mention;
    const withUses = (each: Found): Found[] => [
      each,
      ...each.unit.reading.mentions.flatMap((use) => (use.binding === each.mention ? { ...each, mention: use } : [])),
    ];
    if (!isGlobal(first) && first.ports === undefined)
      return { all: inOrder(withUses({ ...found, mention: first })), searched: [] };
    const searched = yield* this.relatives(first);
    if (isGlobal(first))
      return { all: inOrder(mentionsOf(searched, (each) => this.sameName(each, first) && isGlobal(each))), searched };
    // An argument ties together all the parameters that it may reach, and those all their arguments.
    const rest = new Set(mentionsOf(searched, (each) => each.ports !== undefined && this.sameName(each, first)));
    const tied = [{ ...found, mention: first }];
    for (const { mention: one } of tied) {
      for (const other of rest) {
        if (other.mention.isDeclaration === one.isDeclaration || !portsMeet(one.ports, other.mention.ports)) continue;
        rest.delete(other);
        tied.push(other);
      }
      yield;
    }
    return { all: inOrder(tied.flatMap(withUses)), searched };
  }

  /** By falling import precedence: a module, what it includes, and then its imports from the last to the first. */
  private *assemble(start: File): Task<Module[]> {
    if (!holdsCode(start.tree)) return [];
    const modules = new Map<string, Module>();
    for (let imports = [start], next = imports.pop(); next; next = imports.pop()) {
      const level = [next];
      for (const file of level) {
        if (modules.has(file.uri) || modules.size >= MOST_MODULES) continue;
        const module = file.uri === this.own.uri ? this.own : yield* moduleOf(file);
        modules.set(file.uri, module);
        this.notePrefixes(module);
        for (const { start: base, reading } of module.units) {
          for (const { href, isImport, start: offset } of reading.links) {
            const target = this.neighbours.load(href.replace(/#.*/, ''), file.uri);
            if (target instanceof Failure) this.gaps.push({ module, offset: base + offset, failure: target });
            else if (holdsCode(target.tree)) (isImport ? imports : level).push(target);
          }
        }
        yield;
      }
    }
    return [...modules.values()];
  }

  private notePrefixes({ units }: Module): void {
    for (const { reading } of units)
      for (const [prefix, uri] of reading.prefixes) if (!this.prefixes.has(prefix)) this.prefixes.set(prefix, uri);
  }
}

/** Each place once, file by file. */
function inOrder(found: readonly Found[]): Found[] {
  const places = new Map(found.map((each) => [`${spanOf(each).start} ${each.module.uri}`, each]));
  const files = [...new Set(found.map(({ module }) => module.uri))];
  return [...places.values()].sort(
    (a, b) => files.indexOf(a.module.uri) - files.indexOf(b.module.uri) || spanOf(a).start - spanOf(b).start,
  );
}
