// What a DTD declares, and where.
import type { Problem, Span } from '../diagnostics/problem';
import type { XmlVersion } from '../scanner/characters';
import type { EntityRequest, Refusal } from './resolver';

/** A stretch of a real text. What comes out of an internal parameter entity is placed at the reference to it. */
export interface Place extends Span {
  /** The external file, whose text is in `Dtd.sources`. Undefined for the text that was given to the parser. */
  readonly uri: string | undefined;
}

export interface NameUse extends Place {
  readonly name: string;
}

export interface Declared extends NameUse {
  /** In the same file as the declaration. */
  readonly nameSpan: Span;
  /** Where to report on it in the text that was given to the parser: its name, or the reference that led to it. */
  readonly anchor: Span;
  /** The comment just before it. */
  readonly comment: string | undefined;
  /** Whether it stands in the external subset or in a parameter entity, which a standalone document cannot rely on. */
  readonly external: boolean;
}

export type Occurrence = '' | '?' | '*' | '+';

export interface NameParticle extends NameUse {
  readonly kind: 'name';
  readonly occurrence: Occurrence;
}

/** A group of one is a sequence. */
export interface GroupParticle {
  readonly kind: 'sequence' | 'choice';
  readonly particles: readonly Particle[];
  readonly occurrence: Occurrence;
}

export type Particle = NameParticle | GroupParticle;

export type ContentSpec =
  | { readonly kind: 'empty' | 'any' }
  | { readonly kind: 'mixed'; readonly names: readonly NameUse[] }
  | { readonly kind: 'children'; readonly particle: GroupParticle };

export interface ElementDeclaration extends Declared {
  readonly kind: 'element';
  /** Undefined when it has a mistake, or rests on a parameter entity that is not known. */
  readonly content: ContentSpec | undefined;
}

export const ATTRIBUTE_TYPES = [
  'CDATA',
  'ID',
  'IDREF',
  'IDREFS',
  'ENTITY',
  'ENTITIES',
  'NMTOKEN',
  'NMTOKENS',
  'NOTATION',
] as const;

export type AttributeType = (typeof ATTRIBUTE_TYPES)[number] | 'enumeration';

export interface AttributeDefinition extends Declared {
  readonly elementName: string;
  readonly type: AttributeType;
  /** The choices of an enumeration or of a NOTATION type. */
  readonly values: readonly string[];
  readonly presence: 'required' | 'implied' | 'fixed' | 'default';
  /** Normalised as its type asks, with references replaced. */
  readonly defaultValue: string | undefined;
}

/** Its `name` is the element's. */
export interface AttributeListDeclaration extends Declared {
  readonly kind: 'attlist';
  readonly attributes: readonly AttributeDefinition[];
}

export interface ExternalId {
  /** With its white space normalised. */
  readonly publicId: string | undefined;
  readonly systemId: string | undefined;
  /** Inside the quotes. */
  readonly systemIdPlace: Place | undefined;
}

export interface EntityDeclaration extends Declared, ExternalId {
  readonly kind: 'entity';
  readonly isParameter: boolean;
  /** The replacement text of an internal entity. */
  readonly value: string | undefined;
  /** Set for an unparsed entity. */
  readonly notationName: string | undefined;
  readonly baseUri: string | undefined;
  /** Whether the text of an external entity was pasted into its value or its system identifier. */
  readonly tainted: boolean;
}

export interface NotationDeclaration extends Declared, ExternalId {
  readonly kind: 'notation';
}

export type Declaration = ElementDeclaration | AttributeListDeclaration | EntityDeclaration | NotationDeclaration;

/** A comment or a processing instruction. */
export interface Remark {
  readonly kind: 'comment' | 'instruction';
  /** `''` for a comment. */
  readonly target: string;
  readonly text: string;
}

/** `section-start` is `<![ INCLUDE [`, `section-end` is its `]]>`, and `ignored-section` is a whole section. */
export interface Piece extends Span {
  readonly kind:
    | Declaration['kind']
    | Remark['kind']
    | 'text-declaration'
    | 'reference'
    | 'section-start'
    | 'section-end'
    | 'ignored-section'
    | 'garbage';
}

/** `%name;`, from `%` to `;`. */
export interface ParameterReference extends NameUse {
  readonly entity: EntityDeclaration | undefined;
}

export interface Unread {
  readonly request: EntityRequest;
  /** The resolver's own answer. */
  readonly refusal: Refusal;
  /** In the text that was given to the parser. */
  readonly anchor: Span;
}

export interface DoctypeHeader extends ExternalId {
  readonly name: string;
  readonly nameSpan: Span;
  /** Between the brackets. */
  readonly internalSubset: Span | undefined;
}

export class Dtd {
  /** Undefined for a DTD file. */
  header: DoctypeHeader | undefined;
  /** Every declaration in the order read, repeated ones included. */
  readonly declarations: Declaration[] = [];
  /** The declarations, comments and instructions in the order read. */
  readonly markup: (Declaration | Remark)[] = [];

  // The declarations that bind: the first of each name.
  readonly elements = new Map<string, ElementDeclaration>();
  /** By element name, then by attribute name. */
  readonly attributes = new Map<string, Map<string, AttributeDefinition>>();
  readonly entities = new Map<string, EntityDeclaration>();
  readonly parameterEntities = new Map<string, EntityDeclaration>();
  readonly notations = new Map<string, NotationDeclaration>();

  /** The top level of the DTD file or the internal subset, in order. Only white space lies between pieces. */
  readonly pieces: Piece[] = [];
  /** The references that are written in a file, rather than made by an entity. */
  readonly references: ParameterReference[] = [];
  /** The names of notations in NDATA and in NOTATION types. */
  readonly notationUses: NameUse[] = [];
  /** The text of each external file that was read, by URI. */
  readonly sources = new Map<string, string>();
  readonly unread: Unread[] = [];

  /** Well-formedness errors. One in another file stands at the reference that led there, with a related place. */
  readonly problems: Problem[] = [];
  /** The validity errors that the declarations do not show: improper nesting and undeclared entities. */
  readonly validityProblems: Problem[] = [];
  hasParameterReferences = false;
  hasExternalSubset = false;
  /** Whether a limit, or a mistake in the DOCTYPE's identifiers, kept declarations from being read. */
  isCutShort = false;

  constructor(
    readonly version: XmlVersion = '1.0',
    readonly standalone = false,
  ) {}

  /** Whether nothing that it refers to was left unread. */
  get isComplete(): boolean {
    return this.unread.length === 0 && !this.isCutShort;
  }

  /** WFC: Entity Declared. Otherwise an undeclared entity makes the document invalid, but leaves it well-formed. */
  get requiresDeclaredEntities(): boolean {
    return this.standalone || (!this.hasExternalSubset && !this.hasParameterReferences);
  }
}
