// The library's DOM as XPath sees it. The copy is kept until the document changes.
import { type Attr, type Element, type Node, NodeType } from '@xylem/parser/dom';
import type { Binding } from '@xylem/parser/syntax';
import { fail } from '../model/errors';
import { Kind, type XNode } from '../model/node';
import { TreeBuilder } from './builder';

interface Copy {
  readonly root: XNode;
  readonly edits: number;
  bySource?: Map<unknown, XNode>;
}

const copies = new WeakMap<Node, Copy>();
const declares = (name: string): boolean => name.startsWith('xmlns') && (name.length === 5 || name[5] === ':');
const isText = (node: Node | null): boolean => node?.nodeType === NodeType.Text || node?.nodeType === NodeType.CData;

export function fromDom(node: Node, uri?: string): XNode {
  const owner = node.nodeType === NodeType.Attribute ? (node as Attr).owner : null;
  if (owner !== null)
    return fromDom(owner, uri).attributes.find(({ name }) => String(name) === node.nodeName) ?? notInModel(node);
  let top = node;
  while (top.parent !== null) top = top.parent;
  let copy = copies.get(top);
  const { edits } = top.document;
  if (copy?.edits !== edits || (uri !== undefined && copy.root.tree.uri !== uri))
    copies.set(top, (copy = { root: build(top, uri) ?? notInModel(top), edits }));
  if (node === top) return copy.root;
  const { nodes } = copy.root.tree;
  if (node.parent === top)
    for (const child of copy.bySource ? [] : copy.root.children().slice(0, 8)) if (child.source === node) return child;
  const bySource = (copy.bySource ??= new Map(nodes.map((each) => [each.source, each])));
  // Text that is joined is known by its first part.
  let part: Node | null = node;
  while (part !== null && isText(part) && !bySource.has(part)) part = part.previous;
  return bySource.get(part) ?? notInModel(node);
}

/** Undefined for a node that the DOM does not have: a namespace, or one that an expression made. */
export function toDom(node: XNode): Node | undefined {
  if (node.kind !== Kind.Attribute || node.parent === undefined) return node.source as Node | undefined;
  return (node.parent.source as Element | undefined)?.getAttributeNode(String(node.name)) ?? undefined;
}

const notInModel = (node: Node): never => fail('XPTY0004', `XPath has no node for this ${node.nodeName}.`);

function build(top: Node, uri: string | undefined): XNode | undefined {
  const builder = new TreeBuilder(uri);
  const declared = top.document.dtd?.attributes;
  if (declared?.size)
    builder.tree.attributeType = ({ parent, name }) => declared.get(String(parent?.name))?.get(String(name))?.type;
  for (let node = top; ;) {
    const made = enter(builder, node);
    if (made !== undefined) made.source ??= node;
    let next = node.nodeType === NodeType.Attribute ? null : node.firstChild;
    while (next === null) {
      if (builder.parent?.source === node) builder.close();
      if (node === top || node.parent === null) return builder.finish();
      next = node.next;
      node = node.parent;
    }
    node = next;
  }
}

function enter(builder: TreeBuilder, node: Node): XNode | undefined {
  switch (node.nodeType) {
    case NodeType.Element:
      return enterElement(builder, node as Element);
    case NodeType.Text:
    case NodeType.CData:
      return builder.text(node.nodeValue ?? '');
    case NodeType.Comment:
      return builder.leaf(Kind.Comment, node.nodeValue ?? '');
    case NodeType.Instruction:
      return builder.leaf(Kind.Instruction, node.nodeValue ?? '', builder.name('', node.nodeName));
    case NodeType.Attribute:
      return builder.attribute(builder.name(node.namespaceURI ?? '', node.nodeName), node.nodeValue ?? '');
    case NodeType.Document:
    case NodeType.Fragment:
      return builder.openDocument();
    default:
      return undefined;
  }
}

function enterElement(builder: TreeBuilder, { naming, slots }: Element): XNode {
  const element = builder.openElement(builder.name(naming.namespaceURI ?? '', naming.qualifiedName));
  let bindings: Binding[] | undefined;
  for (const {
    naming: { qualifiedName, namespaceURI },
    value,
  } of slots) {
    if (declares(qualifiedName)) (bindings ??= []).push({ prefix: qualifiedName.slice('xmlns:'.length), uri: value });
    else builder.attribute(builder.name(namespaceURI ?? '', qualifiedName), value);
  }
  if (bindings !== undefined) element.scope = element.scope.extend(bindings);
  // An element that a program made may lack the declaration of its own prefix.
  const { prefix, uri } = element.name;
  if ((element.scope.uriOf(prefix) ?? '') !== uri) element.scope = element.scope.extend([{ prefix, uri }]);
  return element;
}
