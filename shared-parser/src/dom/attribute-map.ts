import type { Attr } from './attr';
import type { Element } from './element';
import { NamedNodeMap } from './lists';

/** A live view of the attributes of an element. */
export class AttributeMap extends NamedNodeMap<Attr> {
  constructor(private readonly element: Element) {
    super();
  }

  get length(): number {
    return this.element.slots.length;
  }

  item(index: number): Attr | null {
    return this.element.nodeAt(index);
  }

  getNamedItem(name: string): Attr | null {
    return this.element.getAttributeNode(name);
  }

  getNamedItemNS(namespaceURI: string | null, localName: string): Attr | null {
    return this.element.getAttributeNodeNS(namespaceURI, localName);
  }

  setNamedItem(node: Attr): Attr | null {
    return this.element.setAttributeNode(node);
  }

  setNamedItemNS(node: Attr): Attr | null {
    return this.element.setAttributeNodeNS(node);
  }

  removeNamedItem(name: string): Attr {
    return this.element.removeAttributeNode(this.getNamedItem(name));
  }

  removeNamedItemNS(namespaceURI: string | null, localName: string): Attr {
    return this.element.removeAttributeNode(this.getNamedItemNS(namespaceURI, localName));
  }
}
