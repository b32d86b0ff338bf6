import { type Binding, localNameOf, prefixOf } from '@xylem/parser/syntax';
import { FIRST_ATTRIBUTE_RANK, Kind, NO_NAME, NO_NODES, Tree, XNode } from '../model/node';
import { QName } from '../names';

/** Makes a tree from events in document order. The first node is the root, and need not be a document. */
export class TreeBuilder {
  readonly tree: Tree;
  /** The document or element that is open. */
  parent: XNode | undefined;
  private readonly names = new Map<string, QName>();
  private readonly hiddenNames = new Map<string, QName>();

  constructor(uri?: string) {
    this.tree = new Tree(uri);
  }

  /** Nodes with the same name share one. */
  name(uri: string, qualifiedName: string): QName {
    const last = this.names.get(qualifiedName);
    if (last?.uri === uri) return last;
    if (last !== undefined) this.hiddenNames.set(`${qualifiedName} ${last.uri}`, last);
    const name =
      this.hiddenNames.get(`${qualifiedName} ${uri}`) ??
      new QName(uri, localNameOf(qualifiedName), prefixOf(qualifiedName));
    this.names.set(qualifiedName, name);
    return name;
  }

  openDocument(): XNode {
    return (this.parent = this.leaf(Kind.Document, ''));
  }

  openElement(name: QName, bindings?: readonly Binding[]): XNode {
    const element = (this.parent = this.leaf(Kind.Element, '', name));
    if (bindings !== undefined) element.scope = element.scope.extend(bindings);
    return element;
  }

  /** Of the element that was just opened. */
  attribute(name: QName, value: string): XNode {
    const { parent } = this;
    if (parent === undefined) return this.leaf(Kind.Attribute, value, name);
    const attribute = new XNode(this.tree, Kind.Attribute, name, parent, value);
    attribute.index = parent.index;
    attribute.after = parent.index + 1;
    attribute.rank = FIRST_ATTRIBUTE_RANK + parent.attributes.length;
    if (parent.attributes === NO_NODES) parent.attributes = [attribute];
    else (parent.attributes as XNode[]).push(attribute);
    return attribute;
  }

  /** Text beside text joins it, and empty text makes no node. */
  text(value: string): XNode | undefined {
    if (value === '') return undefined;
    const last = this.tree.nodes.at(-1);
    if (last?.kind !== Kind.Text || last.parent !== this.parent) return this.leaf(Kind.Text, value);
    last.value += value;
    return last;
  }

  leaf(kind: Kind, value: string, name = NO_NAME): XNode {
    const node = new XNode(this.tree, kind, name, this.parent, value);
    this.tree.nodes.push(node);
    return node;
  }

  close(): void {
    if (this.parent !== undefined) this.parent.after = this.tree.nodes.length;
    this.parent = this.parent?.parent;
  }

  /** Closes what is open, and gives the root. */
  finish(): XNode {
    while (this.parent !== undefined) this.close();
    return this.tree.nodes[0];
  }
}
