import { check } from '../../src/check/check';
import { Element } from '../../src/syntax/element';
import type { SyntaxTree } from '../../src/syntax/tree';

/** Everything that a tree says, as plain data. */
export function snapshot(tree: SyntaxTree) {
  const tokens = [];
  for (let token = tree.tokenAt(0); token; token = token.next()) {
    const element = tree.elementOf(token);
    const attributes = token.attributes.map((a) => [a.start, a.nameEnd, a.valueStart, a.valueEnd, a.end, a.flags]);
    const place = [element?.start, element?.end, tree.parentOf(token)?.start, tree.positionAt(token.start)];
    tokens.push([token.kind, token.flags, token.text, token.name, token.indent, attributes, ...place]);
  }
  return { tokens, problems: check(tree) };
}

/** The text again, from the nodes and not from the blocks. */
export function printNodes(tree: SyntaxTree) {
  let text = '';
  const open = [{ children: tree.children(), closing: '' }];
  while (open.length > 0) {
    const { value: node, done } = open.at(-1)!.children.next();
    if (done) text += open.pop()!.closing;
    else if (node instanceof Element) {
      text += node.startTag.text;
      open.push({ children: node.children(), closing: node.endTag?.text ?? '' });
    } else text += node.text;
  }
  return text;
}
