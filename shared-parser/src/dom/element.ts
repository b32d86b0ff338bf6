import { XML_NAMESPACE, XMLNS_NAMESPACE, prefixOf } from '../namespaces/names';
import { Attr } from './attr';
import { AttributeMap } from './attribute-map';
import type { Document } from './document';
import { DOMException } from './exception';
import { isReadOnly, makeReadOnly, requireSameDocument, requireWritable } from './hierarchy';
import { elementsByExpandedName, elementsByName, indexed, type NamedNodeMap, type NodeList } from './lists';
import { NamedNode } from './named-node';
import type { Node } from './node';
import { checkedName, hasExpandedName, namespacedName, type NodeName, plainName, splitName } from './node-name';
import { NodeType } from './node-type';

/** An attribute is only its name and value until someone asks for its node. */
export type AttributeSlot = Attr | { readonly naming: NodeName; readonly value: string };

/** Shared by all elements without attributes. */
const NO_SLOTS: AttributeSlot[] = [];

const attributeMaps = new WeakMap<Element, NamedNodeMap<Attr>>();

export class Element extends NamedNode {
  /** @internal */
  declare slots: AttributeSlot[];

  /** @internal */
  constructor(document: Document, naming: NodeName) {
    super(document, naming);
    this.slots = NO_SLOTS;
  }

  get nodeType(): number {
    return NodeType.Element;
  }

  get tagName(): string {
    return this.naming.qualifiedName;
  }

  override get attributes(): NamedNodeMap<Attr> {
    let map = attributeMaps.get(this);
    if (map === undefined) attributeMaps.set(this, (map = indexed(new AttributeMap(this))));
    return map;
  }

  override hasAttributes(): boolean {
    return this.slots.length > 0;
  }

  hasAttribute(name: string): boolean {
    return this.indexOf(name) >= 0;
  }

  hasAttributeNS(namespaceURI: string | null, localName: string): boolean {
    return this.indexOfNS(namespaceURI, localName) >= 0;
  }

  /** `''` when there is none, as DOM Level 2 has it. */
  getAttribute(name: string): string {
    return this.valueAt(this.indexOf(name));
  }

  getAttributeNS(namespaceURI: string | null, localName: string): string {
    return this.valueAt(this.indexOfNS(namespaceURI, localName));
  }

  getAttributeNode(name: string): Attr | null {
    return this.nodeAt(this.indexOf(name));
  }

  getAttributeNodeNS(namespaceURI: string | null, localName: string): Attr | null {
    return this.nodeAt(this.indexOfNS(namespaceURI, localName));
  }

  setAttribute(name: string, value: string): void {
    const index = this.indexOf(checkedName(name));
    this.setValue(index, index < 0 ? plainName(name) : this.slots[index].naming, value);
  }

  setAttributeNS(namespaceURI: string | null, qualifiedName: string, value: string): void {
    const naming = namespacedName(namespaceURI, qualifiedName);
    this.setValue(this.indexLike(naming), naming, value);
  }

  /** Gives the attribute that it replaces. */
  setAttributeNode(attribute: Attr): Attr | null {
    return this.setNode(this.indexOf(attribute.nodeName), attribute);
  }

  setAttributeNodeNS(attribute: Attr): Attr | null {
    return this.setNode(attribute instanceof Attr ? this.indexLike(attribute.naming) : -1, attribute);
  }

  /** If the DTD has a default for it, that takes its place. */
  removeAttribute(name: string): void {
    this.removeAt(this.indexOf(name));
  }

  removeAttributeNS(namespaceURI: string | null, localName: string): void {
    this.removeAt(this.indexOfNS(namespaceURI, localName));
  }

  removeAttributeNode(attribute: Attr | null): Attr {
    this.removeAt(attribute === null ? -1 : this.slots.indexOf(attribute), true);
    return attribute as Attr;
  }

  getElementsByTagName(name: string): NodeList<Element> {
    return elementsByName(this, name);
  }

  getElementsByTagNameNS(namespaceURI: string | null, localName: string): NodeList<Element> {
    return elementsByExpandedName(this, namespaceURI, localName);
  }

  /** @internal */
  override attributeNodes(): Attr[] {
    return this.slots.filter((slot) => slot instanceof Attr);
  }

  /** @internal */
  nodeAt(index: number): Attr | null {
    const slot = this.slots[index] as AttributeSlot | undefined;
    if (slot === undefined || slot instanceof Attr) return slot ?? null;
    const attribute = (this.slots[index] = this.own(slot.naming, slot.value, true));
    if (isReadOnly(this)) makeReadOnly(attribute);
    return attribute;
  }

  /** @internal A node for an attribute of this element. */
  own(naming: NodeName, value: string, specified: boolean): Attr {
    const attribute = new Attr(this.document, naming, value);
    attribute.owner = this;
    attribute.isSpecified = specified;
    return attribute;
  }

  /** @internal Adds the attributes that the DTD supplies and the element lacks. */
  withDefaults(): this {
    const definitions = this.document.dtd?.attributes.get(this.tagName);
    const defaults = [...(definitions?.values() ?? [])].flatMap(({ name, defaultValue: value }) =>
      value === undefined || this.hasAttribute(name) ? [] : [{ name, value }],
    );
    const declared = (prefix: string): string | undefined =>
      this.getAttribute(`xmlns:${prefix}`) || definitions?.get(`xmlns:${prefix}`)?.defaultValue;
    for (const { name, value } of defaults) {
      const prefix = prefixOf(name);
      const reserved = name === 'xmlns' || prefix === 'xmlns' ? XMLNS_NAMESPACE : prefix === 'xml' ? XML_NAMESPACE : '';
      const uri = reserved || (prefix === '' ? null : declared(prefix));
      const naming = uri === undefined || this.localName === null ? plainName(name) : splitName(uri, name);
      this.put(-1, this.own(naming, value, false));
    }
    return this;
  }

  /** @internal */
  copy(document: Document, isImport: boolean): Node {
    const copy = new Element(document, this.naming);
    for (const slot of this.slots) {
      if (!(slot instanceof Attr)) copy.put(-1, slot);
      else if (slot.specified || !isImport) {
        const attribute = slot.copy(document, isImport) as Attr;
        attribute.owner = copy;
        attribute.isSpecified = slot.specified;
        copy.put(-1, attribute);
      }
    }
    return isImport ? copy.withDefaults() : copy;
  }

  private indexOf(name: string): number {
    return this.slots.findIndex(({ naming }) => naming.qualifiedName === name);
  }

  private indexOfNS(uri: string | null, localName: string): number {
    return this.slots.findIndex(({ naming }) => hasExpandedName(naming, uri, localName));
  }

  /** The attribute that one of this name would replace. That may have been set without regard to namespaces. */
  private indexLike({ namespaceURI, localName, qualifiedName }: NodeName): number {
    const index = this.indexOfNS(namespaceURI, localName ?? qualifiedName);
    if (index >= 0) return index;
    return this.slots.findIndex(({ naming }) => naming.localName === null && naming.qualifiedName === qualifiedName);
  }

  private valueAt(index: number): string {
    return index < 0 ? '' : this.slots[index].value;
  }

  private put(index: number, slot: AttributeSlot): void {
    if (index >= 0) this.slots[index] = slot;
    else if (this.slots === NO_SLOTS) this.slots = [slot];
    else this.slots.push(slot);
  }

  private setValue(index: number, naming: NodeName, value: string): void {
    requireWritable(this);
    const slot = index < 0 ? undefined : this.slots[index];
    if (slot instanceof Attr) {
      slot.naming = naming;
      slot.value = value;
    } else this.put(index, { naming, value: String(value) });
    this.document.attributeChanged(this, naming.qualifiedName);
  }

  private setNode(index: number, attribute: Attr): Attr | null {
    requireWritable(this);
    if (!(attribute instanceof Attr))
      throw new DOMException('Only an Attr can be an attribute.', 'HierarchyRequestError');
    requireSameDocument(this, attribute);
    if (attribute.owner === this) return attribute;
    if (attribute.owner !== null) {
      throw new DOMException(`${attribute.name} is an attribute of another element. Clone it.`, 'InUseAttributeError');
    }
    const replaced = this.nodeAt(index);
    if (replaced !== null) release(replaced);
    attribute.owner = this;
    this.put(index, attribute);
    this.document.attributeChanged(this, attribute.name);
    return replaced;
  }

  private removeAt(index: number, mustExist = false): void {
    requireWritable(this);
    if (index < 0 && mustExist) throw new DOMException(`${this.tagName} has no such attribute.`, 'NotFoundError');
    if (index < 0) return;
    const slot = this.slots[index];
    const { naming } = slot;
    if (slot instanceof Attr) release(slot);
    const value = this.document.dtd?.attributes.get(this.tagName)?.get(naming.qualifiedName)?.defaultValue;
    if (value === undefined) this.slots.splice(index, 1);
    else this.slots[index] = this.own(naming, value, false);
    this.document.attributeChanged(this, naming.qualifiedName);
  }
}

function release(attribute: Attr): void {
  attribute.owner = null;
  attribute.isSpecified = true;
}
