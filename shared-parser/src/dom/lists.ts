import type { Document } from './document';
import type { Element } from './element';
import type { Node } from './node';
import { NodeType } from './node-type';
import { following } from './traversal';

const indexIn = (key: string | symbol): number =>
  typeof key === 'string' && key.charCodeAt(0) <= 0x39 && /^(?:0|[1-9]\d*)$/.test(key) ? Number(key) : -1;

/** Makes `list[i]` as live as `list.item(i)`. */
const INDEXED: ProxyHandler<Collection<Node>> = {
  get: (list, key): unknown => (indexIn(key) < 0 ? Reflect.get(list, key) : (list.item(indexIn(key)) ?? undefined)),
  has: (list, key) => (indexIn(key) < 0 ? key in list : indexIn(key) < list.length),
};

export const indexed = <List extends Collection<Node>>(list: List): List => new Proxy<List>(list, INDEXED);

/** What `NodeList` and `NamedNodeMap` have in common. */
export abstract class Collection<Item extends Node> implements Iterable<Item> {
  readonly [index: number]: Item;

  abstract get length(): number;

  /** Null when there is none at that index. */
  abstract item(index: number): Item | null;

  /** Goes through the items as they are now, so the loop may move or remove them. */
  [Symbol.iterator](): Iterator<Item> {
    return Array.from({ length: this.length }, (_, index) => this.item(index) as Item)[Symbol.iterator]();
  }
}

/** A live list: it always shows the document as it is. */
export abstract class NodeList<Item extends Node = Node> extends Collection<Item> {}

/** @internal */
export class ChildList extends NodeList {
  readonly view: NodeList = indexed(this);
  private count = 0;
  private nodes: Node[] | undefined;

  constructor(private readonly parent: Node) {
    super();
    for (let child = parent.firstChild; child !== null; child = child.next) this.count++;
  }

  get length(): number {
    return this.count;
  }

  item(index: number): Node | null {
    // The two ends need no array, so that emptying or filling a node through its list stays linear.
    if (index === 0) return this.parent.firstChild;
    if (index === this.count - 1) return this.parent.lastChild;
    if (this.nodes === undefined) {
      this.nodes = [];
      for (let child = this.parent.firstChild; child !== null; child = child.next) this.nodes.push(child);
    }
    return this.nodes[index] ?? null;
  }

  changeBy(count: number): void {
    this.count += count;
    this.nodes = undefined;
  }
}

class ElementList extends NodeList<Element> {
  private found: Element[] = [];
  /** The next node to look at. The search goes only as far as has been asked for. */
  private rest: Node | null = null;
  private revision = -1;

  constructor(
    private readonly root: Element | Document,
    private readonly matches: (element: Element) => boolean,
  ) {
    super();
  }

  get length(): number {
    return this.search(Infinity).length;
  }

  item(index: number): Element | null {
    return this.search(index)[index] ?? null;
  }

  private search(index: number): Element[] {
    const { root } = this;
    if (this.revision !== root.document.revision) {
      this.revision = root.document.revision;
      this.found = [];
      this.rest = firstElement(root.firstChild, root);
    }
    for (let node; (node = this.rest as Element | null) !== null && this.found.length <= index;) {
      if (this.matches(node)) this.found.push(node);
      this.rest = firstElement(following(node, root), root);
    }
    return this.found;
  }
}

function firstElement(node: Node | null, root: Node): Node | null {
  while (node !== null && node.nodeType !== NodeType.Element) node = following(node, root);
  return node;
}

/** @internal */
export const elementsByName = (root: Element | Document, name: string): NodeList<Element> =>
  indexed(new ElementList(root, ({ tagName }) => name === '*' || tagName === name));

/** @internal */
export function elementsByExpandedName(root: Element | Document, uri: string | null, local: string): NodeList<Element> {
  const matches = ({ namespaceURI, localName, tagName }: Element): boolean =>
    (uri === '*' || namespaceURI === (uri || null)) && (local === '*' || (localName ?? tagName) === local);
  return indexed(new ElementList(root, matches));
}

export abstract class NamedNodeMap<Item extends Node = Node> extends Collection<Item> {
  abstract getNamedItem(name: string): Item | null;
  abstract getNamedItemNS(namespaceURI: string | null, localName: string): Item | null;
  /** Gives the node that it replaces. */
  abstract setNamedItem(node: Item): Item | null;
  abstract setNamedItemNS(node: Item): Item | null;
  abstract removeNamedItem(name: string): Item;
  abstract removeNamedItemNS(namespaceURI: string | null, localName: string): Item;
}
