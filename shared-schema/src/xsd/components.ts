// The schema components of XML Schema Part 1. They are filled in while a schema is compiled, and never change after.
import { type ExpandedName, keyOf, type Scope, XSD_NAMESPACE } from '@xylem/parser/syntax';
import {
  type Derivation,
  type Documented,
  type Group,
  isGroup,
  type Repeated,
  type SchemaPlace,
  type SimpleType,
  type XsdVersion,
} from '@xylem/xpath/datatypes';
import { ContentModel, type Leaf, type OpenContent } from '../content/model';
import type { ElementInfo } from '../schema';
import { describeElement } from './describe';
import type { Test } from './expressions/test';
import { Wildcard } from './wildcard';
import type { Path } from './xpath';

export type Type = SimpleType | ComplexType;
export type Term = ElementDeclaration | Wildcard;
export type Particle = Repeated<Term>;
export type ModelGroup = Group<Term>;

export const keyOfName = ({ namespace, localName }: ExpandedName): string => keyOf(namespace, localName);

export const NO_DERIVATIONS: ReadonlySet<Derivation> = new Set();

export interface ValueConstraint {
  readonly isFixed: boolean;
  readonly value: string;
  /** For the prefixes in the value. */
  readonly scope: Scope;
}

export interface AttributeDeclaration {
  readonly name: ExpandedName;
  readonly type: SimpleType;
  readonly constraint: ValueConstraint | undefined;
  readonly source: Documented | undefined;
  /** Whether the type alternatives of descendants see it. */
  readonly isInheritable?: boolean;
}

export interface AttributeUse {
  readonly declaration: AttributeDeclaration;
  readonly required: boolean;
  /** Its own, or else that of the declaration. */
  readonly constraint: ValueConstraint | undefined;
  readonly source: Documented | undefined;
  /** Whether the type alternatives of descendants see it. */
  readonly isInheritable?: boolean;
}

export interface IdentityConstraint {
  readonly name: ExpandedName;
  readonly category: 'key' | 'keyref' | 'unique';
  readonly selector: readonly Path[];
  readonly fields: readonly { readonly text: string; readonly paths: readonly Path[] }[];
  readonly source: Documented;
  refers: IdentityConstraint | undefined;
}

export interface TypeAlternative {
  /** Undefined for the default. */
  readonly test: Test | undefined;
  readonly type: Type;
  readonly source: Documented;
}

const NONE: readonly never[] = [];

/** The `xs:element ref` of a particle, where that has an annotation. */
export const ANNOTATED_REFERENCES = new WeakMap<Particle, Documented>();

export class ComplexType {
  readonly kind = 'complex';
  name: ExpandedName | undefined;
  source: Documented | undefined;
  /** Undefined for anyType alone. */
  base: Type | undefined;
  derivation: 'extension' | 'restriction' = 'restriction';
  final = NO_DERIVATIONS;
  block = NO_DERIVATIONS;
  isAbstract = false;
  /** Whether its definition has an error, so that nothing should be concluded from it. */
  isBroken = false;
  content: ElementInfo['content'] = 'empty';
  /** Set when the content is `text`. */
  simpleType: SimpleType | undefined;
  /** Set when the content is `elements` or `mixed`. */
  particle: Particle | undefined;
  /** By the key of the name. */
  attributes: ReadonlyMap<string, AttributeUse> = new Map();
  wildcard: Wildcard | undefined;
  openContent: OpenContent<Wildcard> | undefined;
  /** Its own and those of its base. */
  assertions: readonly Test[] = NONE;
  version: XsdVersion = '1.0';
  private knownChildren: ReadonlyMap<string, ElementDeclaration> | undefined;
  private knownReferences: ReadonlyMap<string, Documented> | undefined;
  private knownModel: ContentModel<Term> | undefined;
  private knownRequired = -1;
  private knownDefaults: readonly AttributeUse[] | undefined;

  get model(): ContentModel<Term> | undefined {
    return (this.knownModel ??= this.particle && modelOf(this.particle, this.version, this.openContent));
  }

  /** The declarations that its content model has, substitutes included. */
  get children(): ReadonlyMap<string, ElementDeclaration> {
    return (this.knownChildren ??= declarationsIn(this.particle ?? sequenceOf()));
  }

  /** The annotated references in its content model, by the key of the element's name. */
  get references(): ReadonlyMap<string, Documented> {
    return (this.knownReferences ??= referencesIn(this.particle ?? sequenceOf()));
  }

  get requiredAttributeCount(): number {
    if (this.knownRequired < 0)
      this.knownRequired = [...this.attributes.values()].filter(({ required }) => required).length;
    return this.knownRequired;
  }

  /** The attributes that have a value even when they are not written. */
  get defaultedAttributes(): readonly AttributeUse[] {
    return (this.knownDefaults ??= [...this.attributes.values()].filter(({ constraint }) => constraint !== undefined));
  }
}

export class ElementDeclaration implements Leaf<Term> {
  readonly kind = 'element';
  readonly key: string;
  source: Documented | undefined;
  type: Type = ANY_TYPE;
  constraint: ValueConstraint | undefined;
  isNillable = false;
  isAbstract = false;
  block = NO_DERIVATIONS;
  final = NO_DERIVATIONS;
  /** The heads of its substitution groups. */
  heads: readonly ElementDeclaration[] = NONE;
  /** Its type table. The first whose test holds gives the type. */
  alternatives: readonly TypeAlternative[] = NONE;
  /** The other declarations that may stand in its place, by the key of their names. */
  substitutes: Map<string, ElementDeclaration> | undefined;
  identities: readonly IdentityConstraint[] = [];
  private knownInfo: ElementInfo | undefined;

  constructor(
    readonly name: ExpandedName,
    /** Those of its schema, from which `xsi:type` picks. */
    readonly globalTypes: ReadonlyMap<string, Type> = new Map(),
    /** The same for a wildcard of attributes. */
    readonly globalAttributes: ReadonlyMap<string, AttributeDeclaration> = new Map(),
  ) {
    this.key = keyOf(name.namespace, name.localName);
  }

  get place(): SchemaPlace | undefined {
    return this.source?.place;
  }

  get info(): ElementInfo {
    return (this.knownInfo ??= describeElement(this.name, this.type, this));
  }

  /** Itself and its substitutes. */
  get group(): ElementDeclaration[] {
    return [this, ...(this.substitutes?.values() ?? [])];
  }

  get elements(): ElementInfo[] {
    return this.group.filter(({ isAbstract }) => !isAbstract).map(({ info }) => info);
  }

  match({ namespace, localName }: ExpandedName): ElementDeclaration | undefined {
    if (localName === this.name.localName && namespace === this.name.namespace) return this;
    return this.substitutes?.get(keyOf(namespace, localName));
  }
}

function declarationsIn(
  { max, term }: Particle,
  found = new Map<string, ElementDeclaration>(),
): Map<string, ElementDeclaration> {
  if (max === 0) return found;
  if (isGroup(term)) for (const child of term.particles) declarationsIn(child, found);
  else if (term.kind === 'element') for (const element of term.group) found.set(element.key, element);
  return found;
}

function referencesIn(particle: Particle, found = new Map<string, Documented>()): Map<string, Documented> {
  const { term } = particle;
  const reference = ANNOTATED_REFERENCES.get(particle);
  if (isGroup(term)) for (const child of term.particles) referencesIn(child, found);
  else if (reference && term.kind === 'element' && !found.has(term.key)) found.set(term.key, reference);
  return found;
}

export function modelOf(particle: Particle, version: XsdVersion, open?: OpenContent<Wildcard>): ContentModel<Term> {
  if (version === '1.0') return new ContentModel<Term>(particle);
  const siblings = declarationsIn(particle);
  const placed = ({ min, max, term }: Particle): Particle => {
    if (isGroup(term)) return { min, max, term: { ...term, particles: term.particles.map(placed) } };
    return { min, max, term: term.kind === 'wildcard' ? term.among(siblings) : term };
  };
  const openContent = open && { mode: open.mode, wildcard: open.wildcard.among(siblings) };
  return new ContentModel<Term>(placed(particle), { prefersDeclarations: true, openContent });
}

export const simpleTypeOf = (type: Type): SimpleType | undefined => (type.kind === 'simple' ? type : type.simpleType);

export const sequenceOf = (...particles: Particle[]): Particle => ({
  min: 1,
  max: 1,
  term: { compositor: 'sequence', particles },
});

const ANYTHING = new Wildcard(true, new Set(), 'lax');

export const ANY_TYPE: ComplexType = Object.assign(new ComplexType(), {
  name: { namespace: XSD_NAMESPACE, localName: 'anyType' },
  content: 'mixed',
  particle: sequenceOf({ min: 0, max: Infinity, term: ANYTHING }),
  wildcard: ANYTHING,
} satisfies Partial<ComplexType>);
