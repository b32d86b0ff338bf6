import type { Attr } from './attr';
import type { Text } from './character-data';
import type { Document } from './document';
import { checkInsertion, isReadOnly, requireChild, requireWritable } from './hierarchy';
import { hasFeature } from './features';
import { ChildList, type NamedNodeMap, type NodeList } from './lists';
import { NodeType } from './node-type';
import { serialize } from './serialize';
import { following, textWithin, walk } from './traversal';

/** Few nodes are ever asked for their list, so they have no field for it. */
const childLists = new WeakMap<Node, ChildList>();

export abstract class Node {
  static readonly ELEMENT_NODE = 1;
  static readonly ATTRIBUTE_NODE = 2;
  static readonly TEXT_NODE = 3;
  static readonly CDATA_SECTION_NODE = 4;
  static readonly ENTITY_REFERENCE_NODE = 5;
  static readonly ENTITY_NODE = 6;
  static readonly PROCESSING_INSTRUCTION_NODE = 7;
  static readonly COMMENT_NODE = 8;
  static readonly DOCUMENT_NODE = 9;
  static readonly DOCUMENT_TYPE_NODE = 10;
  static readonly DOCUMENT_FRAGMENT_NODE = 11;
  static readonly NOTATION_NODE = 12;

  // Fields of nodes are declared and then assigned, which makes a node much quicker to build than initialisers do.
  /** @internal */
  declare document: Document;
  /** @internal */
  declare parent: Node | null;
  /** @internal */
  declare previous: Node | null;
  /** @internal */
  declare next: Node | null;

  /** @internal */
  constructor(document: Document) {
    this.document = document;
    this.parent = this.previous = this.next = null;
  }

  abstract get nodeType(): number;
  abstract get nodeName(): string;

  /** @internal A copy without children. An import leaves out what the old document's DTD supplied. */
  abstract copy(document: Document, isImport: boolean): Node;

  get nodeValue(): string | null {
    return null;
  }

  set nodeValue(_value: string | null) {
    // Setting a value that is defined to be null has no effect.
  }

  /** All the text within, as in DOM Level 3. Setting it replaces the children. */
  get textContent(): string | null {
    return this.nodeValue;
  }

  set textContent(text: string | null) {
    this.nodeValue = text;
  }

  get ownerDocument(): Document | null {
    return this.document;
  }

  get parentNode(): Node | null {
    return this.parent;
  }

  get previousSibling(): Node | null {
    return this.previous;
  }

  get nextSibling(): Node | null {
    return this.next;
  }

  get firstChild(): Node | null {
    return null;
  }

  get lastChild(): Node | null {
    return null;
  }

  get childNodes(): NodeList {
    let list = childLists.get(this);
    if (list === undefined) childLists.set(this, (list = new ChildList(this)));
    return list.view;
  }

  get attributes(): NamedNodeMap<Attr> | null {
    return null;
  }

  get namespaceURI(): string | null {
    return null;
  }

  get prefix(): string | null {
    return null;
  }

  set prefix(_prefix: string | null) {
    // Only elements and attributes have one.
  }

  get localName(): string | null {
    return null;
  }

  hasChildNodes(): boolean {
    return this.firstChild !== null;
  }

  hasAttributes(): boolean {
    return false;
  }

  isSupported(feature: string, version?: string | null): boolean {
    return hasFeature(feature, version);
  }

  appendChild<Child extends Node>(newChild: Child): Child {
    return this.insertBefore(newChild, null);
  }

  insertBefore<Child extends Node>(newChild: Child, refChild: Node | null): Child {
    const nodes = checkInsertion(this, newChild, refChild ?? null, null);
    if (refChild !== newChild) for (const node of nodes) move(node, this, refChild ?? null);
    return newChild;
  }

  /** Without a `refChild` it appends, as Qt's does. */
  insertAfter<Child extends Node>(newChild: Child, refChild: Node | null): Child {
    if (refChild) requireChild(this, refChild);
    return this.insertBefore(newChild, refChild?.nextSibling ?? null);
  }

  replaceChild<Child extends Node>(newChild: Node, oldChild: Child): Child {
    const nodes = checkInsertion(this, newChild, oldChild, oldChild);
    if (newChild === oldChild) return oldChild;
    for (const node of nodes) move(node, this, oldChild);
    detach(oldChild);
    return oldChild;
  }

  removeChild<Child extends Node>(oldChild: Child): Child {
    requireWritable(this);
    requireChild(this, oldChild);
    detach(oldChild);
    return oldChild;
  }

  cloneNode(deep = false): this {
    return copyTree(this, this.document, deep, false) as this;
  }

  /** Joins adjacent text nodes and removes empty ones, at every depth and in attributes. */
  normalize(): void {
    joinText(this);
    for (let node = this.firstChild; node !== null; node = following(node, this)) joinText(node);
  }

  /** @internal The attributes that have been made into nodes. */
  attributeNodes(): Attr[] {
    return [];
  }

  /** The node as XML. With `indent`, element content is laid out with that many spaces, or tabs if it is negative. */
  toString(indent?: number): string {
    return serialize(this, indent).toString();
  }

  /** The same as bytes. A document then starts with a declaration that names the encoding. */
  toBytes(options: { readonly encoding?: string; readonly indent?: number } = {}): Uint8Array {
    return serialize(this, options.indent, options.encoding ?? 'UTF-8').toBytes();
  }
}

/** A node of a type that can have children. */
export abstract class ParentNode extends Node {
  /** @internal */
  declare first: Node | null;
  /** @internal */
  declare last: Node | null;

  /** @internal */
  constructor(document: Document) {
    super(document);
    this.first = this.last = null;
  }

  override get firstChild(): Node | null {
    return this.first;
  }

  override get lastChild(): Node | null {
    return this.last;
  }

  override get textContent(): string | null {
    return textWithin(this);
  }

  override set textContent(text: string | null) {
    requireWritable(this);
    while (this.first !== null) detach(this.first);
    if (text !== null && text !== '') move(this.document.createTextNode(text), this, null);
  }

  /** @internal Adds a new last child without any check, to a node that nobody else has seen yet. */
  attach(child: Node): void {
    const { last } = this;
    child.parent = this;
    child.previous = last;
    if (last === null) this.first = child;
    else last.next = child;
    this.last = child;
  }

  /** @internal */
  childrenChanged(child: Node): void {
    this.document.edits++;
    if (child.nodeType === NodeType.Element || child.firstChild !== null) this.document.elementsChanged();
  }
}

function detach(node: Node): void {
  const { previous, next } = node;
  const parent = node.parent as ParentNode | null;
  if (parent === null) return;
  if (previous === null) parent.first = next;
  else previous.next = next;
  if (next === null) parent.last = previous;
  else next.previous = previous;
  node.parent = node.previous = node.next = null;
  childLists.get(parent)?.changeBy(-1);
  parent.childrenChanged(node);
}

function move(node: Node, into: Node, before: Node | null): void {
  const parent = into as ParentNode;
  detach(node);
  node.document = parent.document;
  if (before === null) parent.attach(node);
  else {
    node.parent = parent;
    node.previous = before.previous;
    node.next = before;
    if (before.previous === null) parent.first = node;
    else before.previous.next = node;
    before.previous = node;
  }
  childLists.get(parent)?.changeBy(1);
  parent.childrenChanged(node);
}

function joinText(parent: Node): void {
  if (isReadOnly(parent)) return;
  parent.attributeNodes().forEach(joinText);
  for (let node = parent.firstChild, next; node !== null; node = next) {
    next = node.next;
    if (node.nodeType !== NodeType.Text) continue;
    const { data, previous } = node as Text;
    if (previous?.nodeType === NodeType.Text) (previous as Text).data += data;
    if (previous?.nodeType === NodeType.Text || data === '') detach(node);
  }
}

/** @internal */
export function copyTree(root: Node, document: Document, deep: boolean, isImport: boolean): Node {
  const top = root.copy(document, isImport);
  // These copy their own children.
  const isWhole = ({ nodeType }: Node): boolean =>
    nodeType === NodeType.Attribute || nodeType === NodeType.EntityReference;
  if (!deep || isWhole(root)) return top;
  let parent = top as ParentNode;
  const enter = (node: Node): boolean => {
    if (node === root) return true;
    const copy = node.copy(top.document, isImport);
    parent.attach(copy);
    if (node.firstChild === null || isWhole(node)) return false;
    parent = copy as ParentNode;
    return true;
  };
  walk(root, enter, () => (parent = parent.parent as ParentNode));
  return top;
}

/** @internal */
export function copyChildren(from: Node, to: ParentNode, isImport: boolean): void {
  for (let child = from.firstChild; child !== null; child = child.next) {
    to.attach(copyTree(child, to.document, true, isImport));
  }
}
