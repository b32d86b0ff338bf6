import type { Dtd } from '../dtd/model';
import { collapseSpaces } from '../dtd/normalize';
import { Attr } from './attr';
import { CDATASection, Comment, ProcessingInstruction, Text } from './character-data';
import { DocumentType, EntityReference } from './document-type';
import { Element } from './element';
import { DOMException } from './exception';
import { hasFeature } from './features';
import { elementsByExpandedName, elementsByName, type NodeList } from './lists';
import { copyTree, type Node, ParentNode } from './node';
import { checkedName, checkedQualifiedName, namespacedName, plainName } from './node-name';
import { NodeType } from './node-type';

export class DOMImplementation {
  hasFeature(feature: string, version?: string | null): boolean {
    return hasFeature(feature, version);
  }

  createDocumentType(qualifiedName: string, publicId?: string | null, systemId?: string | null): DocumentType {
    const name = checkedQualifiedName(qualifiedName);
    return new DocumentType(null, { name, publicId: publicId || null, systemId: systemId || null });
  }

  /** Without a name, the document has no root element yet. */
  createDocument(namespaceURI: string | null, qualifiedName: string | null, doctype?: DocumentType | null): Document {
    const document = new Document();
    const root =
      qualifiedName || namespaceURI ? document.createElementNS(namespaceURI, qualifiedName ?? '') : undefined;
    if (doctype) document.appendChild(doctype);
    if (root) document.appendChild(root);
    return document;
  }
}

const IMPLEMENTATION = new DOMImplementation();

export class DocumentFragment extends ParentNode {
  get nodeType(): number {
    return NodeType.Fragment;
  }

  get nodeName(): string {
    return '#document-fragment';
  }

  /** @internal */
  copy(document: Document): Node {
    return new DocumentFragment(document);
  }
}

export class Document extends ParentNode {
  /** From the XML declaration; null when there is none. It is written out again when set. */
  xmlVersion: string | null = null;
  xmlStandalone: boolean | null = null;
  /** @internal Whether its names are subject to Namespaces in XML. */
  namespaces = true;
  /** @internal Changes whenever elements come, go or are renamed. */
  revision = 0;
  /** @internal Counts every change to any of its nodes, so that what is derived from them can be kept. */
  edits = 0;
  private ids: Map<string, Element> | undefined;

  /** An empty document. */
  constructor() {
    super(undefined as never);
    this.document = this;
  }

  get nodeType(): number {
    return NodeType.Document;
  }

  get nodeName(): string {
    return '#document';
  }

  override get ownerDocument(): null {
    return null;
  }

  override get textContent(): null {
    return null;
  }

  override set textContent(_text: string | null) {
    // Setting a value that is defined to be null has no effect.
  }

  get implementation(): DOMImplementation {
    return IMPLEMENTATION;
  }

  get doctype(): DocumentType | null {
    let child = this.first;
    while (child !== null && !(child instanceof DocumentType)) child = child instanceof Element ? null : child.next;
    return child;
  }

  get documentElement(): Element | null {
    let child = this.first;
    while (child !== null && !(child instanceof Element)) child = child.next;
    return child;
  }

  /** @internal */
  get dtd(): Dtd | undefined {
    return this.doctype?.declarations?.dtd;
  }

  createElement(tagName: string): Element {
    return new Element(this, plainName(checkedName(tagName))).withDefaults();
  }

  createElementNS(namespaceURI: string | null, qualifiedName: string): Element {
    return new Element(this, namespacedName(namespaceURI, qualifiedName)).withDefaults();
  }

  createAttribute(name: string): Attr {
    return new Attr(this, plainName(checkedName(name)), '');
  }

  createAttributeNS(namespaceURI: string | null, qualifiedName: string): Attr {
    return new Attr(this, namespacedName(namespaceURI, qualifiedName), '');
  }

  createDocumentFragment(): DocumentFragment {
    return new DocumentFragment(this);
  }

  createTextNode(data: string): Text {
    return new Text(this, String(data));
  }

  createCDATASection(data: string): CDATASection {
    return new CDATASection(this, String(data));
  }

  createComment(data: string): Comment {
    return new Comment(this, String(data));
  }

  createProcessingInstruction(target: string, data: string): ProcessingInstruction {
    return new ProcessingInstruction(this, checkedName(target), String(data));
  }

  createEntityReference(name: string): EntityReference {
    return new EntityReference(this, checkedName(name)).filledFrom(this.doctype?.entities.getNamedItem(name));
  }

  /** A copy of a node of any document that belongs to this one. */
  importNode<Imported extends Node>(node: Imported, deep = false): Imported {
    if (node.nodeType !== NodeType.Document && node.nodeType !== NodeType.DocumentType) {
      return copyTree(node, this, deep, true) as Imported;
    }
    throw new DOMException('A document or a document type cannot be imported.', 'NotSupportedError');
  }

  getElementsByTagName(name: string): NodeList<Element> {
    return elementsByName(this, name);
  }

  getElementsByTagNameNS(namespaceURI: string | null, localName: string): NodeList<Element> {
    return elementsByExpandedName(this, namespaceURI, localName);
  }

  /** The first element with this `xml:id`, or this value in an attribute that the DTD declares as ID. */
  getElementById(id: string): Element | null {
    return (this.ids ??= this.findIds()).get(id) ?? null;
  }

  /** @internal */
  elementsChanged(): void {
    this.revision++;
    this.edits++;
    this.ids = undefined;
  }

  /** @internal */
  attributeChanged(element: Element, name: string): void {
    this.edits++;
    if (this.ids !== undefined && isId(this.dtd, element, name)) this.ids = undefined;
  }

  /** @internal Its document type decides which attributes are ids. */
  override childrenChanged(): void {
    this.elementsChanged();
  }

  /** @internal */
  copy(): Node {
    const { xmlVersion, xmlStandalone, namespaces } = this;
    return Object.assign(new Document(), { xmlVersion, xmlStandalone, namespaces });
  }

  private findIds(): Map<string, Element> {
    const { dtd } = this;
    const ids = new Map<string, Element>();
    for (const element of this.getElementsByTagName('*')) {
      for (const slot of element.slots) {
        const id = isId(dtd, element, slot.naming.qualifiedName) ? collapseSpaces(slot.value) : undefined;
        if (id !== undefined && !ids.has(id)) ids.set(id, element);
      }
    }
    return ids;
  }
}

const isId = (dtd: Dtd | undefined, element: Element, name: string): boolean =>
  name === 'xml:id' || dtd?.attributes.get(element.tagName)?.get(name)?.type === 'ID';
