// The nodes of the data model. Every source is copied to this one shape, in one pass, so that evaluation is fast.
import { Scope, XML_NAMESPACE } from '@xylem/parser/syntax';
import { QName } from '../names';
import type { AtomicValue } from './items';

export const enum Kind {
  Document,
  Element,
  Attribute,
  Text,
  Comment,
  Instruction,
  Namespace,
}

export const NO_NODES: readonly XNode[] = [];
export const NO_NAME = new QName('', '');
const NO_BINDINGS = new Scope();
/** Attributes come after every namespace node of their element. */
export const FIRST_ATTRIBUTE_RANK = 1 << 24;
let treeCount = 0;
/** Any tree that is made from now on has a higher `id`. */
export const lastTreeId = (): number => treeCount;

export class XNode {
  // Declared and then assigned, which makes a node much quicker to build than initialisers do.
  declare readonly tree: Tree;
  declare readonly kind: Kind;
  /** `NO_NAME` where it has none. */
  declare readonly name: QName;
  declare readonly parent: XNode | undefined;
  /** Its place in `tree.nodes`. An attribute or a namespace has that of its element, and a `rank` above 0. */
  declare index: number;
  declare rank: number;
  /** The index after its last descendant. */
  declare after: number;
  declare attributes: readonly XNode[];
  /** The text of a node that cannot have children. */
  declare value: string;
  declare scope: Scope;
  /** Its range in the source text, or -1 where the source has no ranges. */
  declare start: number;
  declare end: number;
  /** The node that it was made from, if there is one. */
  declare source: unknown;

  constructor(tree: Tree, kind: Kind, name: QName, parent: XNode | undefined, value: string) {
    this.tree = tree;
    this.kind = kind;
    this.name = name;
    this.parent = parent;
    this.index = tree.nodes.length;
    this.rank = 0;
    this.after = this.index + 1;
    this.attributes = NO_NODES;
    this.value = value;
    this.scope = parent?.scope ?? NO_BINDINGS;
    this.start = this.end = -1;
    this.source = undefined;
  }

  get isDocument(): boolean {
    return this.kind === Kind.Document;
  }

  /** Whether its typed value is its string value, as xs:untypedAtomic. */
  get isUntyped(): boolean {
    return this.kind < Kind.Comment && this.tree.typedValue === undefined;
  }

  get root(): XNode {
    return this.tree.nodes[0];
  }

  get stringValue(): string {
    if (this.kind > Kind.Element) return this.value;
    const { nodes } = this.tree;
    if (this.after === this.index + 2 && nodes[this.index + 1].kind === Kind.Text) return nodes[this.index + 1].value;
    let text = '';
    for (let at = this.index + 1; at < this.after; at++) if (nodes[at].kind === Kind.Text) text += nodes[at].value;
    return text;
  }

  children(): XNode[] {
    const { nodes } = this.tree;
    const children: XNode[] = [];
    for (let at = this.index + 1; at < this.after; at = nodes[at].after) children.push(nodes[at]);
    return children;
  }

  /** By `QName.key`. */
  attribute(key: string): XNode | undefined {
    return this.attributes.find(({ name }) => name.key === key);
  }

  /** The value of an `xml:` attribute on this node or the nearest ancestor that has it. */
  inherited(local: string): string | undefined {
    const key = `Q{${XML_NAMESPACE}}${local}`;
    let found = this.attribute(key);
    for (let node = this.parent; node && !found; node = node.parent) found = node.attribute(key);
    return found?.value;
  }
}

export const compareNodes = (a: XNode, b: XNode): number =>
  a.tree === b.tree ? a.index - b.index || a.rank - b.rank : a.tree.id - b.tree.id;

/** In document order and without repeats. Nodes that are in order already, as most are, cost one pass. */
export function inDocumentOrder(nodes: readonly XNode[]): readonly XNode[] {
  let at = 1;
  while (at < nodes.length && compareNodes(nodes[at - 1], nodes[at]) < 0) at++;
  return at >= nodes.length
    ? nodes
    : nodes.toSorted(compareNodes).filter((node, i, all) => i === 0 || node !== all[i - 1]);
}

function byName(nodes: readonly XNode[]): Map<string, XNode[]> {
  const named = new Map<string, XNode[]>();
  for (const node of nodes) {
    if (node.kind !== Kind.Element) continue;
    const list = named.get(node.name.key);
    if (list === undefined) named.set(node.name.key, [node]);
    else list.push(node);
  }
  return named;
}

function byAttributeName(nodes: readonly XNode[]): Map<string, XNode[]> {
  const owners = new Map<string, XNode[]>();
  for (const node of nodes) {
    for (const { name } of node.attributes) {
      const list = owners.get(name.key);
      if (list === undefined) owners.set(name.key, [node]);
      else if (list[list.length - 1] !== node) list.push(node);
    }
  }
  return owners;
}

/** A tree never changes once it is built. Its indexes are made when first needed. */
export class Tree {
  readonly id = ++treeCount;
  /** In document order, without attributes and namespaces. */
  readonly nodes: XNode[] = [];
  /** The type that a DTD gives an attribute, such as `ID`. */
  attributeType: ((attribute: XNode) => string | undefined) | undefined;
  /** Typed values from a host that validates. Other nodes are untyped. */
  typedValue: ((node: XNode) => readonly AtomicValue[] | undefined) | undefined;
  /** From the same host: whether the type of a node is a built-in one, by local name, or is derived from that. */
  hasType: ((node: XNode, type: string) => boolean | undefined) | undefined;
  private elements: Map<string, XNode[]> | undefined;
  private owners: Map<string, XNode[]> | undefined;
  private childElements: Map<XNode, Map<string, XNode[]>> | undefined;
  private namespaces: Map<XNode, XNode[]> | undefined;
  private ids: Map<string, XNode> | undefined;

  constructor(readonly uri: string | undefined) {}

  elementsNamed(key: string): readonly XNode[] {
    return (this.elements ??= byName(this.nodes)).get(key) ?? NO_NODES;
  }

  /** The elements that have this attribute. */
  elementsWith(key: string): readonly XNode[] {
    return (this.owners ??= byAttributeName(this.nodes)).get(key) ?? NO_NODES;
  }

  childrenNamed(parent: XNode, key: string): readonly XNode[] {
    let named = (this.childElements ??= new Map<XNode, Map<string, XNode[]>>()).get(parent);
    if (named === undefined) this.childElements.set(parent, (named = byName(parent.children())));
    return named.get(key) ?? NO_NODES;
  }

  namespacesOf(element: XNode): readonly XNode[] {
    if (element.kind !== Kind.Element) return NO_NODES;
    let nodes = (this.namespaces ??= new Map<XNode, XNode[]>()).get(element);
    nodes ??= element.scope.bindings().map(({ prefix, uri, declaration }, at) => {
      const node = new XNode(this, Kind.Namespace, prefix === '' ? NO_NAME : new QName('', prefix), element, uri);
      const { start, end } = declaration ?? element;
      return Object.assign(node, { index: element.index, after: element.index + 1, rank: at + 1, start, end });
    });
    this.namespaces.set(element, nodes);
    return nodes;
  }

  elementWithId(id: string): XNode | undefined {
    if (this.ids === undefined) {
      this.ids = new Map();
      for (const element of this.nodes) {
        for (const attribute of element.attributes) {
          const { uri, local } = attribute.name;
          const isId = (uri === XML_NAMESPACE && local === 'id') || this.attributeType?.(attribute) === 'ID';
          if (isId && !this.ids.has(attribute.value.trim())) this.ids.set(attribute.value.trim(), element);
        }
      }
    }
    return this.ids.get(id);
  }
}
