// Walks without recursion, since documents may be nested to any depth.
import type { Node } from './node';
import { NodeType } from './node-type';

/** The node after `node` in document order, within `root`. */
export function following(node: Node, root: Node): Node | null {
  if (node.firstChild !== null) return node.firstChild;
  for (let at: Node | null = node; at !== null && at !== root; at = at.parent) if (at.next !== null) return at.next;
  return null;
}

/** Calls `enter` for `root` and all below it. Where that gives true, the children follow and then `leave`. */
export function walk(root: Node, enter: (node: Node) => boolean, leave: (node: Node) => void): void {
  for (let node = root; ;) {
    if (enter(node)) {
      if (node.firstChild !== null) {
        node = node.firstChild;
        continue;
      }
      leave(node);
    }
    while (node !== root && node.next === null && node.parent !== null) leave((node = node.parent));
    if (node === root || node.next === null) return;
    node = node.next;
  }
}

export const isText = ({ nodeType }: Node): boolean => nodeType === NodeType.Text || nodeType === NodeType.CData;

export function textWithin(root: Node): string {
  let text = '';
  for (let node: Node | null = root.firstChild; node !== null; node = following(node, root)) {
    if (isText(node)) text += node.nodeValue;
  }
  return text;
}
