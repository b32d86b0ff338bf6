// XSLT 3.0, 5.7: the nodes that the content of a variable or a function makes.
import {
  atomize,
  fail,
  isAtomic,
  Kind,
  type QName,
  type Sequence,
  type Session,
  stringOf,
  TreeBuilder,
  XNode,
} from '@xylem/xpath/engine';

export const textNode = (text: string): XNode => new TreeBuilder().leaf(Kind.Text, text);

/** Constructing simple content: text nodes that follow each other get no separator. */
export function joined(items: Sequence, separator: string, session: Session): string {
  let text = '';
  let wasText = false;
  for (const [at, item] of items.entries()) {
    const isText = item instanceof XNode && item.kind === Kind.Text;
    const part = atomize([item], session).map(stringOf).join(separator);
    text += at === 0 || (isText && wasText) ? part : separator + part;
    session.spend(part.length >> 3);
    if (text.length > session.limits.maxStringLength) session.spendText(text.length);
    wasText = isText;
  }
  return text;
}

function copy(top: XNode, builder: TreeBuilder, session: Session): void {
  session.hold(top.after - top.index);
  if (top.kind === Kind.Namespace) return;
  if (top.kind === Kind.Attribute) {
    const { parent } = builder;
    if (parent?.kind !== Kind.Element || builder.tree.nodes.at(-1) !== parent)
      fail('XTDE0410', 'An attribute must come before the children of an element.');
    builder.attribute(top.name, top.value);
    return;
  }
  const ends: number[] = [];
  for (let at = top.index; at <= top.after; at++) {
    for (; ends.at(-1) === at; ends.pop()) builder.close();
    const node = at < top.after ? top.tree.nodes[at] : undefined;
    if (node?.kind === Kind.Element) {
      builder.openElement(node.name).scope = node.scope;
      for (const { name, value } of node.attributes) builder.attribute(name, value);
      ends.push(node.after);
    } else if (node?.kind === Kind.Text) builder.text(node.value);
    else if (node !== undefined && !node.isDocument) builder.leaf(node.kind, node.value, node.name);
  }
}

function filled(builder: TreeBuilder, content: Sequence, session: Session): XNode {
  session.hold(1);
  content.forEach((item, at) => {
    if (item instanceof XNode) copy(item, builder, session);
    else builder.text((at > 0 && isAtomic(content[at - 1]) ? ' ' : '') + stringOf(item));
  });
  return builder.finish();
}

export function documentOf(content: Sequence, session: Session): XNode {
  const builder = new TreeBuilder();
  builder.openDocument();
  return filled(builder, content, session);
}

export function elementLike(
  model: XNode,
  attributes: readonly (readonly [QName, string])[],
  content: Sequence,
  session: Session,
): XNode {
  const builder = new TreeBuilder();
  builder.openElement(model.name).scope = model.scope;
  for (const [name, value] of attributes) builder.attribute(name, value);
  return filled(builder, content, session);
}
