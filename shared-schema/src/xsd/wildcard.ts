import { listOf } from '@xylem/parser/diagnostics';
import { type ExpandedName, keyOf } from '@xylem/parser/syntax';
import type { Leaf } from '../content/model';
import type { ElementInfo } from '../schema';
import { describeNamespace } from '../wording';
import type { ElementDeclaration, Term } from './components';

/** From the weakest to the strongest. */
export const PROCESS_CONTENTS = ['skip', 'lax', 'strict'] as const;

export type ProcessContents = (typeof PROCESS_CONTENTS)[number];

/** What `notQName` keeps from a wildcard. */
export interface DisallowedNames {
  /** By their keys. */
  readonly names: ReadonlyMap<string, ExpandedName>;
  /** For `##defined`, the global declarations. */
  readonly defined?: ReadonlyMap<string, unknown>;
  /** For `##definedSibling`, the keys of what the content model declares. It is empty outside a model. */
  readonly siblings?: ReadonlyMap<string, unknown>;
}

const NO_NAMES: DisallowedNames = { names: new Map() };

/** Takes the listed namespaces or, when `isNegative`, all others. `''` is no namespace. */
export class Wildcard implements Leaf<Term> {
  readonly kind = 'wildcard';

  constructor(
    readonly isNegative: boolean,
    readonly namespaces: ReadonlySet<string>,
    readonly process: ProcessContents,
    /** The global declarations, which are what can be suggested for it. */
    private readonly globals: ReadonlyMap<string, ElementDeclaration> = new Map(),
    readonly disallowed = NO_NAMES,
  ) {}

  allows(namespace: string): boolean {
    return this.namespaces.has(namespace) !== this.isNegative;
  }

  // Validation Rule: Item Valid (Wildcard)
  takes({ namespace, localName }: ExpandedName): boolean {
    if (!this.allows(namespace)) return false;
    if (this.disallowed === NO_NAMES) return true;
    const { names, defined, siblings } = this.disallowed;
    const key = keyOf(namespace, localName);
    return !names.has(key) && !defined?.has(key) && !siblings?.has(key);
  }

  match(name: ExpandedName): Wildcard | undefined {
    return this.takes(name) ? this : undefined;
  }

  /** The wildcard as it is in a content model that has these declarations. */
  among(siblings: ReadonlyMap<string, unknown>): Wildcard {
    if (this.disallowed.siblings === undefined) return this;
    return new Wildcard(this.isNegative, this.namespaces, this.process, this.globals, { ...this.disallowed, siblings });
  }

  /** The declaration that governs an element which it takes. */
  declarationFor(key: string): ElementDeclaration | undefined {
    return this.process === 'skip' ? undefined : this.globals.get(key);
  }

  /** The names of all global elements. */
  get declared(): ExpandedName[] {
    return [...this.globals.values()].map(({ name }) => name);
  }

  get elements(): ElementInfo[] {
    const declarations = this.process === 'skip' ? [] : [...this.globals.values()];
    return declarations.filter(({ name, isAbstract }) => !isAbstract && this.takes(name)).map(({ info }) => info);
  }

  get wildcard(): string {
    return this.disallowed === NO_NAMES ? this.byNamespace : `${this.byNamespace} that notQName does not exclude`;
  }

  private get byNamespace(): string {
    if (this.isNegative) return this.namespaces.size === 0 ? 'any element' : 'an element from another namespace';
    return `an element in ${listOf([...this.namespaces].map(describeNamespace), 'or') || 'none of the namespaces'}`;
  }

  /** XML Schema 1.0 cannot exclude a namespace and still allow none, nor exclude two. */
  get isExpressible(): boolean {
    const { size } = this.namespaces;
    return !this.isNegative || size === 0 || (size <= 2 && this.namespaces.has(''));
  }

  overlaps(other: Wildcard): boolean {
    const common = this.intersection(other);
    return common.isNegative || common.namespaces.size > 0;
  }

  // Schema Component Constraint: Wildcard Subset
  isSubsetOf(other: Wildcard): boolean {
    const [mine, theirs] = [this.disallowed, other.disallowed];
    if ((theirs.defined && !mine.defined) || (theirs.siblings && !mine.siblings)) return false;
    if ([...theirs.names.values()].some((name) => this.allowsName(name))) return false;
    if (!this.isNegative) return [...this.namespaces].every((namespace) => other.allows(namespace));
    return other.isNegative && [...other.namespaces].every((namespace) => !this.allows(namespace));
  }

  isWeakerThan(other: Wildcard): boolean {
    return PROCESS_CONTENTS.indexOf(this.process) < PROCESS_CONTENTS.indexOf(other.process);
  }

  union(other: Wildcard): Wildcard {
    return this.combine(other, (a, b) => a || b);
  }

  intersection(other: Wildcard): Wildcard {
    return this.combine(other, (a, b) => a && b);
  }

  // Validation Rule: Wildcard allows Expanded Name
  private allowsName({ namespace, localName }: ExpandedName): boolean {
    return this.allows(namespace) && !this.disallowed.names.has(keyOf(namespace, localName));
  }

  private combine(other: Wildcard, join: (a: boolean, b: boolean) => boolean): Wildcard {
    const isNegative = join(this.isNegative, other.isNegative);
    const named = [...this.namespaces, ...other.namespaces];
    const exceptions = named.filter(
      (namespace) => join(this.allows(namespace), other.allows(namespace)) !== isNegative,
    );
    const [mine, theirs] = [this.disallowed, other.disallowed];
    const names = [...mine.names, ...theirs.names].filter(
      ([, name]) => !join(this.allowsName(name), other.allowsName(name)),
    );
    const [defined, siblings] = (['defined', 'siblings'] as const).map((keyword) =>
      join(!mine[keyword], !theirs[keyword]) ? undefined : (mine[keyword] ?? theirs[keyword]),
    );
    const disallowed =
      names.length > 0 || defined || siblings ? { names: new Map(names), defined, siblings } : NO_NAMES;
    return new Wildcard(isNegative, new Set(exceptions), this.process, this.globals, disallowed);
  }
}
