// The nodes that stand for a DTD and its parts. All are read-only.
import type { Dtd } from '../dtd/model';
import type { Document } from './document';
import { DOMException } from './exception';
import { makeReadOnly } from './hierarchy';
import { indexed, NamedNodeMap } from './lists';
import { copyChildren, Node, ParentNode } from './node';
import { NodeType } from './node-type';

/** @internal */
export interface Identity {
  readonly name: string;
  readonly publicId?: string | null;
  readonly systemId?: string | null;
  readonly notationName?: string | null;
}

class DeclarationMap<Item extends Node> extends NamedNodeMap<Item> {
  private readonly byName: ReadonlyMap<string, Item>;

  constructor(private readonly items: readonly Item[]) {
    super();
    this.byName = new Map(items.map((item) => [item.nodeName, item]));
    items.forEach(makeReadOnly);
  }

  get length(): number {
    return this.items.length;
  }

  item(index: number): Item | null {
    return this.items[index] ?? null;
  }

  getNamedItem(name: string): Item | null {
    return this.byName.get(name) ?? null;
  }

  getNamedItemNS(namespaceURI: string | null, localName: string): Item | null {
    return namespaceURI ? null : this.getNamedItem(localName);
  }

  setNamedItem = refuseChange;
  setNamedItemNS = refuseChange;
  removeNamedItem = refuseChange;
  removeNamedItemNS = refuseChange;
}

function refuseChange(): never {
  throw new DOMException('The entities and notations of a DTD are read-only.', 'NoModificationAllowedError');
}

/** @internal What a parsed DOCTYPE adds to a document type. */
export interface Declarations {
  readonly dtd: Dtd;
  readonly internalSubset: string | null;
  entitiesFor(document: Document): Entity[];
}

export class DocumentType extends Node {
  readonly name: string;
  readonly publicId: string | null;
  readonly systemId: string | null;
  /** @internal */
  readonly declarations: Declarations | undefined;
  private knownEntities: NamedNodeMap<Entity> | undefined;
  private knownNotations: NamedNodeMap<Notation> | undefined;

  /** @internal */
  constructor(document: Document | null, { name, publicId, systemId }: Identity, declarations?: Declarations) {
    // This is the one kind of node that can be without a document.
    super(document as Document);
    this.name = name;
    this.publicId = publicId ?? null;
    this.systemId = systemId ?? null;
    this.declarations = declarations;
  }

  get nodeType(): number {
    return NodeType.DocumentType;
  }

  get nodeName(): string {
    return this.name;
  }

  /** What stands between the brackets. */
  get internalSubset(): string | null {
    return this.declarations?.internalSubset ?? null;
  }

  /** The general entities. */
  get entities(): NamedNodeMap<Entity> {
    return (this.knownEntities ??= indexed(new DeclarationMap(this.declarations?.entitiesFor(this.document) ?? [])));
  }

  get notations(): NamedNodeMap<Notation> {
    const declared = this.declarations?.dtd.notations.values() ?? [];
    const create = (identity: Identity): Notation => new Notation(this.document, identity);
    return (this.knownNotations ??= indexed(new DeclarationMap(Array.from(declared, create))));
  }

  /** @internal */
  copy(document: Document): Node {
    return new DocumentType(document, this, this.declarations);
  }
}

export class Notation extends Node {
  readonly publicId: string | null;
  readonly systemId: string | null;
  private readonly name: string;

  /** @internal */
  constructor(document: Document, { name, publicId, systemId }: Identity) {
    super(document);
    this.name = name;
    this.publicId = publicId ?? null;
    this.systemId = systemId ?? null;
  }

  get nodeType(): number {
    return NodeType.Notation;
  }

  get nodeName(): string {
    return this.name;
  }

  /** @internal */
  copy(document: Document): Node {
    return new Notation(document, { name: this.name, publicId: this.publicId, systemId: this.systemId });
  }
}

/** An internal entity has its content as children. */
export class Entity extends ParentNode {
  private readonly identity: Identity;

  /** @internal */
  constructor(document: Document, identity: Identity) {
    super(document);
    this.identity = identity;
  }

  get nodeType(): number {
    return NodeType.Entity;
  }

  get nodeName(): string {
    return this.identity.name;
  }

  get publicId(): string | null {
    return this.identity.publicId ?? null;
  }

  get systemId(): string | null {
    return this.identity.systemId ?? null;
  }

  get notationName(): string | null {
    return this.identity.notationName ?? null;
  }

  /** @internal */
  copy(document: Document): Node {
    return new Entity(document, this.identity);
  }
}

/** Its children are those of the entity, as far as they are known. */
export class EntityReference extends ParentNode {
  private readonly name: string;

  /** @internal */
  constructor(document: Document, name: string) {
    super(document);
    this.name = name;
  }

  get nodeType(): number {
    return NodeType.EntityReference;
  }

  get nodeName(): string {
    return this.name;
  }

  /** @internal Takes copies of the children of `model`, and becomes read-only. */
  filledFrom(model: Node | null | undefined): this {
    if (model) copyChildren(model, this, false);
    makeReadOnly(this);
    return this;
  }

  /** @internal */
  copy(document: Document, isImport: boolean): Node {
    return isImport
      ? document.createEntityReference(this.name)
      : new EntityReference(document, this.name).filledFrom(this);
  }
}
