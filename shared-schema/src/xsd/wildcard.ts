import { listOf } from '@xylem/parser/diagnostics';
import type { ExpandedName } from '@xylem/parser/syntax';
import type { Leaf } from '../content/model';
import type { ElementInfo } from '../schema';
import { describeNamespace } from '../wording';
import type { ElementDeclaration, Term } from './components';

/** From the weakest to the strongest. */
export const PROCESS_CONTENTS = ['skip', 'lax', 'strict'] as const;

export type ProcessContents = (typeof PROCESS_CONTENTS)[number];

/** Takes the listed namespaces or, when `isNegative`, all others. `''` is no namespace. */
export class Wildcard implements Leaf<Term> {
  readonly kind = 'wildcard';

  constructor(
    readonly isNegative: boolean,
    readonly namespaces: ReadonlySet<string>,
    readonly process: ProcessContents,
    /** The global declarations, which are what can be suggested for it. */
    private readonly globals: ReadonlyMap<string, ElementDeclaration> = new Map(),
  ) {}

  allows(namespace: string): boolean {
    return this.namespaces.has(namespace) !== this.isNegative;
  }

  match({ namespace }: ExpandedName): Wildcard | undefined {
    return this.allows(namespace) ? this : undefined;
  }

  get elements(): ElementInfo[] {
    const declarations = this.process === 'skip' ? [] : [...this.globals.values()];
    return declarations
      .filter(({ name, isAbstract }) => !isAbstract && this.allows(name.namespace))
      .map(({ info }) => info);
  }

  get wildcard(): string {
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

  private combine(other: Wildcard, join: (a: boolean, b: boolean) => boolean): Wildcard {
    const isNegative = join(this.isNegative, other.isNegative);
    const named = [...this.namespaces, ...other.namespaces];
    const exceptions = named.filter(
      (namespace) => join(this.allows(namespace), other.allows(namespace)) !== isNegative,
    );
    return new Wildcard(isNegative, new Set(exceptions), this.process);
  }
}
