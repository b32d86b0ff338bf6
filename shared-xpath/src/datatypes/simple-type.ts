import { listOf } from '@xylem/parser/diagnostics';
import type { ExpandedName, Scope } from '@xylem/parser/syntax';
import type { Documented } from './documented';
import { type Expectation, oneOf } from './expectation';
import { type Check, checksOf, type Enumerated, type Facets } from './facets';
import type { Pattern } from './pattern/pattern';
import { type Primitive, STRING } from './primitives';
import { collapse, itemsOf, normalize, type WhiteSpace } from './white-space';

/** Why a value is refused. `item` is the one at fault in a list. */
export interface Refusal extends Expectation {
  readonly item?: string;
}

export type Identity = 'id' | 'idref' | 'entity';

/** It starts as a restriction of `base` that restricts nothing, and must not change once it has checked a value. */
export class SimpleType {
  readonly kind = 'simple';
  name: ExpandedName | undefined;
  source: Documented | undefined;
  final: ReadonlySet<Derivation> = new Set();
  /** Whether its definition has an error, so that nothing should be concluded from it. */
  isBroken: boolean;
  /** `any` is for anySimpleType alone. */
  variety: 'any' | 'atomic' | 'list' | 'union';
  primitive: Primitive;
  /** The lexical rule of the nearest built-in type. */
  isLexical: Primitive['isValid'];
  expected: string;
  identity: Identity | undefined;
  itemType: SimpleType | undefined;
  members: readonly SimpleType[];
  whiteSpace: WhiteSpace;
  /** Those in force, inherited ones included. */
  facets: Facets;
  /** A value must match one pattern of each step of the derivation. */
  patterns: readonly (readonly Pattern[])[];
  enumeration: readonly Enumerated[] | undefined;
  /** The assertion facets of every step of the derivation. */
  assertions: readonly Check[];
  /** Set on a union with facets. In XML Schema 1.1 its members cannot stand in for it. */
  hidesMembers: boolean;
  private knownChecks: readonly Check[] | undefined;
  private knownIdentities: boolean | undefined;

  constructor(readonly base?: SimpleType) {
    this.isBroken = base?.isBroken ?? false;
    this.variety = base?.variety ?? 'any';
    this.primitive = base?.primitive ?? STRING;
    this.isLexical = base?.isLexical;
    this.expected = base?.expected ?? STRING.expected;
    this.identity = base?.identity;
    this.itemType = base?.itemType;
    this.members = base?.members ?? [];
    this.whiteSpace = base?.whiteSpace ?? 'preserve';
    this.facets = base?.facets ?? {};
    this.patterns = base?.patterns ?? [];
    this.enumeration = base?.enumeration;
    this.assertions = base?.assertions ?? [];
    this.hidesMembers = base?.hidesMembers ?? false;
  }

  private get checks(): readonly Check[] {
    return (this.knownChecks ??= checksOf(this));
  }

  /** Whether a value need not even be read. */
  get takesAnything(): boolean {
    const isAtomic = this.itemType === undefined && this.variety !== 'union';
    return isAtomic && this.isLexical === undefined && this.checks.length === 0;
  }

  /** Whether a value can be or hold an ID, an IDREF or an ENTITY. */
  get hasIdentities(): boolean {
    return (this.knownIdentities ??=
      this.identity !== undefined || [this.itemType, ...this.members].some((type) => type?.hasIdentities));
  }

  /** Undefined for a valid value. */
  refuse(raw: string, scope: Scope): Refusal | undefined {
    if (this.variety === 'union') {
      const member = this.memberFor(raw, scope);
      return member === undefined
        ? this.refusalOfUnion(raw, scope)
        : this.applyFacets(member.normalize(raw, scope), scope);
    }
    const text = normalize(raw, this.whiteSpace);
    if (this.itemType !== undefined) {
      for (const item of itemsOf(text)) {
        const refusal = this.itemType.refuse(item, scope);
        if (refusal !== undefined) return { expected: refusal.expected, choices: refusal.choices, item };
      }
    } else if (this.isLexical !== undefined && !this.isLexical(text, scope)) {
      return (
        this.checks.find(({ choices }) => choices !== undefined) ?? {
          expected: this.expected,
          choices: this.primitive.choices,
        }
      );
    }
    return this.applyFacets(text, scope);
  }

  normalize(raw: string, scope: Scope): string {
    return this.memberFor(raw, scope)?.normalize(raw, scope) ?? normalize(raw, this.whiteSpace);
  }

  /** For a valid value: the same text for equal values of any types, and only for those. */
  keyOf(raw: string, scope: Scope): string {
    const { itemType, primitive } = this;
    if (itemType !== undefined)
      return JSON.stringify(itemsOf(collapse(raw)).map((item) => itemType.keyOf(item, scope)));
    const member = this.memberFor(raw, scope);
    return (
      member?.keyOf(raw, scope) ?? `${primitive.name}:${primitive.canonical(normalize(raw, this.whiteSpace), scope)}`
    );
  }

  /** Passes on the IDs, IDREFs and ENTITYs of a valid value. */
  identities(raw: string, scope: Scope, visit: (identity: Identity, value: string) => void): void {
    if (this.identity !== undefined) visit(this.identity, collapse(raw));
    else if (this.itemType === undefined) this.memberFor(raw, scope)?.identities(raw, scope, visit);
    else for (const item of itemsOf(collapse(raw))) this.itemType.identities(item, scope, visit);
  }

  /** The member of a union that takes the value. */
  memberFor(raw: string, scope: Scope): SimpleType | undefined {
    for (const member of this.members) if (member.refuse(raw, scope) === undefined) return member;
    return undefined;
  }

  private applyFacets(text: string, scope: Scope): Refusal | undefined {
    const { checks } = this;
    for (let i = 0; i < checks.length; i++) if (!checks[i].passes(text, scope)) return checks[i];
    return undefined;
  }

  private refusalOfUnion(raw: string, scope: Scope): Refusal {
    const refusals = this.members.flatMap((member) => member.refuse(raw, scope) ?? []);
    const expected = listOf([...new Set(refusals.map((refusal) => refusal.expected))], 'or');
    const isListed = refusals.every((refusal) => refusal.choices !== undefined);
    const choices = refusals.flatMap((refusal) => refusal.choices ?? []);
    return (
      this.checks.find((check) => check.choices !== undefined) ?? (isListed ? oneOf(choices) : { expected, choices })
    );
  }
}

export type Derivation = 'extension' | 'restriction' | 'substitution' | 'list' | 'union';
