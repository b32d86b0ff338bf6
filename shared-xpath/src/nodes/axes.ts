// The thirteen axes. None recurses, and each can stop early.
import type { Context } from '../model/context';
import { Kind, type XNode } from '../model/node';
import type { Axis } from '../syntax/ast';

export type NodeFilter = (node: XNode, context: Context) => boolean;

/** Adds the nodes that pass to `out`, in the order of the axis, until `out` has `most`. */
export type Walk = (from: XNode, context: Context, out: XNode[], most: number) => void;

export const isReverse = (axis: Axis): boolean => axis.startsWith('ancestor') || axis.startsWith('preceding');

/** From this many descendants, an index is quicker than a look at each. */
const INDEXED_SIZE = 200;

/** The first place in `nodes` whose index is at least `index`. */
function placeOf(nodes: readonly XNode[], index: number): number {
  let [low, high] = [0, nodes.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (nodes[middle].index < index) low = middle + 1;
    else high = middle;
  }
  return low;
}

function scan(
  nodes: readonly XNode[],
  start: number,
  end: number,
  passes: NodeFilter,
  context: Context,
  out: XNode[],
  most: number,
): void {
  let at = start;
  for (; at < end && out.length < most; at++) if (passes(nodes[at], context)) out.push(nodes[at]);
  context.session.spend(at - start + 1);
}

/** `key` is the name of the elements, where only elements of one name can pass. */
export function walkOf(axis: Axis, passes: NodeFilter, key: string | undefined): Walk {
  switch (axis) {
    case 'self':
      return (from, context, out) => void (passes(from, context) && out.push(from));
    case 'parent':
      return ({ parent }, context, out) => void (parent && passes(parent, context) && out.push(parent));
    case 'attribute':
      return ({ attributes }, context, out, most) => scan(attributes, 0, attributes.length, passes, context, out, most);
    case 'namespace':
      return (from, context, out, most) => {
        const nodes = from.tree.namespacesOf(from);
        scan(nodes, 0, nodes.length, passes, context, out, most);
      };
    case 'child':
      return (from, context, out, most) => {
        const { tree, index, after } = from;
        if (key === undefined || after - index < INDEXED_SIZE)
          return siblings(tree.nodes, index + 1, after, passes, context, out, most);
        const named = tree.childrenNamed(from, key);
        scan(named, 0, named.length, passes, context, out, most);
      };
    case 'following-sibling':
      return ({ tree, parent, rank, after }, context, out, most) => {
        if (parent === undefined || rank > 0) return;
        if (key === undefined || parent.after - after < INDEXED_SIZE)
          return siblings(tree.nodes, after, parent.after, passes, context, out, most);
        const named = tree.childrenNamed(parent, key);
        scan(named, placeOf(named, after), named.length, passes, context, out, most);
      };
    case 'preceding-sibling':
      return ({ tree, parent, rank, index }, context, out, most) => {
        if (parent === undefined || rank > 0) return;
        if (key !== undefined && index - parent.index >= INDEXED_SIZE)
          return backwards(tree.childrenNamed(parent, key), index, passes, context, out, most);
        for (let at = index - 1; at > parent.index && out.length < most; at--) {
          let node = tree.nodes[at];
          while (node.parent !== parent && node.parent !== undefined) node = node.parent;
          context.session.spend(1);
          if (passes(node, context)) out.push(node);
          at = node.index;
        }
      };
    case 'descendant':
    case 'following':
      return ({ tree, index, after }, context, out, most) => {
        const start = axis === 'following' ? after : index + 1;
        const end = axis === 'following' ? tree.nodes.length : after;
        if (key === undefined || end - start < INDEXED_SIZE)
          return scan(tree.nodes, start, end, passes, context, out, most);
        const named = tree.elementsNamed(key);
        scan(named, placeOf(named, start), placeOf(named, end), passes, context, out, most);
      };
    case 'preceding':
      return ({ tree, index }, context, out, most) =>
        backwards(key === undefined ? tree.nodes : tree.elementsNamed(key), index, passes, context, out, most);
    case 'ancestor':
      return (from, context, out, most) => {
        for (let node = from.parent; node !== undefined && out.length < most; node = node.parent) {
          context.session.spend(1);
          if (passes(node, context)) out.push(node);
        }
      };
    default: {
      const others = walkOf(axis === 'ancestor-or-self' ? 'ancestor' : 'descendant', passes, key);
      return (from, context, out, most) => {
        if (passes(from, context)) out.push(from);
        others(from, context, out, most);
      };
    }
  }
}

function siblings(
  nodes: readonly XNode[],
  start: number,
  end: number,
  passes: NodeFilter,
  context: Context,
  out: XNode[],
  most: number,
): void {
  let steps = 1;
  for (let at = start; at < end && out.length < most; steps++) {
    const node = nodes[at];
    if (passes(node, context)) out.push(node);
    at = node.after;
  }
  context.session.spend(steps);
}

/** The nodes that end before `index`, the nearest first. */
function backwards(
  nodes: readonly XNode[],
  index: number,
  passes: NodeFilter,
  context: Context,
  out: XNode[],
  most: number,
): void {
  const start = placeOf(nodes, index);
  let at = start - 1;
  for (; at >= 0 && out.length < most; at--)
    if (nodes[at].after <= index && passes(nodes[at], context)) out.push(nodes[at]);
  context.session.spend(start - at);
}

export const principalKind = (axis: Axis): Kind =>
  axis === 'attribute' ? Kind.Attribute : axis === 'namespace' ? Kind.Namespace : Kind.Element;
