// 1.1.1 The DOM Structure Model: which nodes may be the children of which.
import { DOMException } from './exception';
import type { Node } from './node';
import { NodeType } from './node-type';
import { following } from './traversal';

const CONTENT = [
  NodeType.Element,
  NodeType.Text,
  NodeType.CData,
  NodeType.EntityReference,
  NodeType.Instruction,
  NodeType.Comment,
];

const CHILD_TYPES: Partial<Record<number, readonly NodeType[]>> = {
  [NodeType.Document]: [NodeType.Element, NodeType.Instruction, NodeType.Comment, NodeType.DocumentType],
  [NodeType.Attribute]: [NodeType.Text, NodeType.EntityReference],
  [NodeType.Element]: CONTENT,
  [NodeType.Fragment]: CONTENT,
  [NodeType.EntityReference]: CONTENT,
  [NodeType.Entity]: CONTENT,
};

/** Entities, references to them, and all that is in either. */
const readOnly = new WeakSet<Node>();

export function makeReadOnly(root: Node): void {
  for (let node: Node | null = root; node !== null; node = following(node, root)) readOnly.add(node);
}

export const isReadOnly = (node: Node): boolean => readOnly.has(node);

export function requireWritable(node: Node): void {
  if (!readOnly.has(node)) return;
  throw new DOMException(`${node.nodeName} is read-only, as part of an entity or a DTD.`, 'NoModificationAllowedError');
}

export function requireChild(parent: Node, child: Node): void {
  if (child.parent === parent) return;
  throw new DOMException(`${child.nodeName} is not a child of ${parent.nodeName}.`, 'NotFoundError');
}

export function requireSameDocument(parent: Node, node: Node): void {
  // A document type belongs to no document until it is put into one.
  if (node.document === parent.document || node.document === null) return;
  throw new DOMException(`${node.nodeName} belongs to another document. Use importNode.`, 'WrongDocumentError');
}

function refuse(message: string): never {
  throw new DOMException(message, 'HierarchyRequestError');
}

/** Throws unless `node` can go into `parent` before `before`, in place of `replaced`. Gives the nodes that would move. */
export function checkInsertion(parent: Node, node: Node, before: Node | null, replaced: Node | null): Node[] {
  requireWritable(parent);
  const nodes = node.nodeType === NodeType.Fragment ? [...node.childNodes] : [node];
  for (const { nodeType, nodeName } of nodes) {
    if (!CHILD_TYPES[parent.nodeType]?.includes(nodeType)) refuse(`${parent.nodeName} cannot hold ${nodeName}.`);
  }
  for (let above: Node | null = parent; above !== null; above = node.firstChild && above.parent) {
    if (above === node) refuse(`${node.nodeName} cannot be put inside itself.`);
  }
  requireSameDocument(parent, node);
  if (node.parent !== null) requireWritable(node.parent);
  if (before !== null) requireChild(parent, before);
  if (parent.nodeType === NodeType.Document) checkDocument(parent, nodes, before, replaced);
  return nodes;
}

function checkDocument(document: Node, nodes: readonly Node[], before: Node | null, replaced: Node | null): void {
  if (nodes.every(({ nodeType }) => nodeType !== NodeType.Element && nodeType !== NodeType.DocumentType)) return;
  const stays = (child: Node): Node[] => (child === replaced || child === nodes[0] ? [] : [child]);
  const children = [...document.childNodes].flatMap((child) => [...(child === before ? nodes : []), ...stays(child)]);
  const types = [...children, ...(before === null ? nodes : [])].map(({ nodeType }) => nodeType);
  const [root, doctype] = [types.indexOf(NodeType.Element), types.indexOf(NodeType.DocumentType)];
  if (root !== types.lastIndexOf(NodeType.Element)) refuse('A document has only one root element.');
  if (doctype !== types.lastIndexOf(NodeType.DocumentType)) refuse('A document has only one document type.');
  if (root >= 0 && doctype > root) refuse('The document type must come before the root element.');
}
