// What a DTD says of one element, in the terms that all schema languages share.
import type {
  AttributeDefinition,
  ContentSpec,
  Declared,
  Dtd,
  ElementDeclaration,
  Particle as DeclaredParticle,
} from '@xylem/parser/dtd';
import type { ExpandedName } from '@xylem/parser/syntax';
import type { SchemaPlace } from '@xylem/xpath/datatypes';
import { ContentModel, type Leaf, type Particle } from '../content/model';
import type { AttributeInfo, ElementInfo, Name, ValueInfo } from '../schema';
import { contentText, documentationOf } from './notation';
import { comparable } from './values';

/** Where the text that was given to the DTD parser is: in a file of its own, or at an offset of the document. */
export interface DtdOrigin {
  readonly uri?: string;
  readonly offset: number;
}

export function placeOf({ uri, nameSpan }: Declared, origin: DtdOrigin): SchemaPlace {
  const shift = uri === undefined ? origin.offset : 0;
  return { uri: uri ?? origin.uri, start: nameSpan.start + shift, end: nameSpan.end + shift };
}

export interface DtdAttribute extends AttributeInfo {
  readonly definition: AttributeDefinition;
}

/** The element types of one DTD, each made when it is first asked for. */
export class ElementTypes {
  private readonly known = new Map<string, ElementType>();
  private knownAll: ElementType[] | undefined;
  private knownUnparsed: string[] | undefined;

  constructor(
    readonly dtd: Dtd,
    readonly origin: DtdOrigin,
  ) {}

  /** Also for a name that the DTD uses without declaring it. */
  named(name: string): ElementType {
    let type = this.known.get(name);
    if (type === undefined) this.known.set(name, (type = new ElementType(name, this)));
    return type;
  }

  declared(name: string): ElementType | undefined {
    return this.dtd.elements.has(name) ? this.named(name) : undefined;
  }

  get unparsedEntities(): readonly string[] {
    return (this.knownUnparsed ??= [...this.dtd.entities.values()].flatMap(({ name, notationName }) =>
      notationName === undefined ? [] : name,
    ));
  }

  get all(): readonly ElementType[] {
    return (this.knownAll ??= [...this.dtd.elements.keys()].map((name) => this.named(name)));
  }
}

export class ElementType implements ElementInfo, Leaf<ElementType> {
  readonly name: ExpandedName;
  readonly declaration: ElementDeclaration | undefined;
  readonly content: ElementInfo['content'];
  readonly elements: readonly ElementInfo[] = [this];
  private knownAttributes: ReadonlyMap<string, DtdAttribute> | undefined;
  private knownList: readonly DtdAttribute[] | undefined;
  private knownMixed: ReadonlyMap<string, ElementType> | undefined;
  private knownRequired: readonly DtdAttribute[] | undefined;
  private knownModel: ContentModel<ElementType> | undefined;

  constructor(
    name: string,
    private readonly types: ElementTypes,
  ) {
    this.name = { namespace: '', localName: name };
    this.declaration = types.dtd.elements.get(name);
    this.content = contentKind(this.declaration?.content);
  }

  get place(): SchemaPlace | undefined {
    return this.declaration && placeOf(this.declaration, this.types.origin);
  }

  get documentation(): string | undefined {
    return this.declaration && documentationOf(this.declaration);
  }

  get typeName(): string | undefined {
    const content = this.declaration?.content;
    return content && contentText(content);
  }

  get attributesByName(): ReadonlyMap<string, DtdAttribute> {
    const definitions = (): AttributeDefinition[] => [
      ...(this.types.dtd.attributes.get(this.name.localName)?.values() ?? []),
    ];
    return (this.knownAttributes ??= new Map(definitions().map((each) => [each.name, describe(each, this.types)])));
  }

  get attributes(): readonly DtdAttribute[] {
    return (this.knownList ??= [...this.attributesByName.values()]);
  }

  get requiredAttributes(): readonly DtdAttribute[] {
    return (this.knownRequired ??= this.attributes.filter(({ required }) => required));
  }

  get requiredChildren(): readonly ElementInfo[] {
    return this.model?.requiredChildren ?? [];
  }

  declaresChild(name: Name): boolean {
    const { content, model } = this;
    return content === 'elements' && model?.step(model.anywhere, name) !== undefined;
  }

  /** The children that mixed content lists. Their order is free, so it takes no automaton to know them. */
  get mixedChildren(): ReadonlyMap<string, ElementType> | undefined {
    const content = this.declaration?.content;
    if (content?.kind !== 'mixed') return undefined;
    return (this.knownMixed ??= new Map(content.names.map(({ name }) => [name, this.types.named(name)])));
  }

  /** Undefined unless its declaration lists children. Mixed content has one to explain errors by, if it is not huge. */
  get model(): ContentModel<ElementType> | undefined {
    if (this.knownModel !== undefined) return this.knownModel;
    const content = this.declaration?.content;
    if (content?.kind === 'children') return (this.knownModel = new ContentModel(this.particleOf(content.particle)));
    if (content?.kind !== 'mixed' || comparable(content.names).length === 0) return undefined;
    const particles = content.names.map(({ name }) => ({ min: 1, max: 1, term: this.types.named(name) }));
    return (this.knownModel = new ContentModel({ min: 0, max: Infinity, term: { compositor: 'choice', particles } }));
  }

  match({ localName }: ExpandedName): ElementType | undefined {
    return localName === this.name.localName ? this : undefined;
  }

  private particleOf(particle: DeclaredParticle): Particle<ElementType> {
    const { occurrence } = particle;
    const min = occurrence === '' || occurrence === '+' ? 1 : 0;
    const max = occurrence === '' || occurrence === '?' ? 1 : Infinity;
    if (particle.kind === 'name') return { min, max, term: this.types.named(particle.name) };
    const particles = particle.particles.map((each) => this.particleOf(each));
    return { min, max, term: { compositor: particle.kind, particles } };
  }
}

function contentKind(content: ContentSpec | undefined): ElementInfo['content'] {
  if (content?.kind === 'empty') return 'empty';
  if (content?.kind === 'children') return 'elements';
  return content?.kind === 'mixed' && content.names.length === 0 ? 'text' : 'mixed';
}

function describe(definition: AttributeDefinition, types: ElementTypes): DtdAttribute {
  const { name, type, values, presence, defaultValue } = definition;
  const value: ValueInfo = {
    typeName: type === 'enumeration' ? undefined : type,
    get choices() {
      const names = type === 'ENTITY' || type === 'ENTITIES' ? types.unparsedEntities : values;
      return names.map((choice) => ({ value: choice }));
    },
    default: presence === 'default' ? defaultValue : undefined,
    fixed: presence === 'fixed' ? defaultValue : undefined,
    identity: type === 'ID' ? 'id' : type === 'IDREF' || type === 'IDREFS' ? 'idref' : undefined,
  };
  return {
    name: { namespace: '', localName: name },
    required: presence === 'required',
    value,
    definition,
    place: placeOf(definition, types.origin),
    documentation: documentationOf(definition),
  };
}
