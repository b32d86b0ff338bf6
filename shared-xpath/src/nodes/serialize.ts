import { characterReference, type Context, entityFor, replaceUnusual } from '@xylem/parser/format';
import { Kind, type XNode } from '../model/node';

/** It refuses no character, since the node may come from XML 1.1 or from a broken document. */
const escaped = (text: string, context: Context): string =>
  replaceUnusual(
    text,
    context,
    (character) => entityFor(character) ?? (character < ' ' ? characterReference(character.charCodeAt(0)) : character),
  );

const attributeText = (name: string, value: string): string => `${name}="${escaped(value, 'value')}"`;
const declaration = (prefix: string, uri: string): string =>
  attributeText(prefix === '' ? 'xmlns' : `xmlns:${prefix}`, uri);

function startTag(element: XNode, outer: XNode | undefined): string {
  const parts = [String(element.name)];
  if (element.scope !== outer?.scope) {
    if (element.scope.uriOf('') === '' && outer?.scope.uriOf('')) parts.push(declaration('', ''));
    for (const { prefix, uri } of element.scope.bindings())
      if (prefix !== 'xml' && outer?.scope.uriOf(prefix) !== uri) parts.push(declaration(prefix, uri));
  }
  for (const { name, value } of element.attributes) parts.push(attributeText(String(name), value));
  return `<${parts.join(' ')}${element.after === element.index + 1 ? '/' : ''}>`;
}

/** A node as XML, with the namespace declarations that it needs. An attribute comes as `name="value"`. */
export function serializeNode(top: XNode): string {
  if (top.kind === Kind.Attribute) return attributeText(String(top.name), top.value);
  if (top.kind === Kind.Namespace) return declaration(top.name.local, top.value);
  const open: XNode[] = [];
  let text = '';
  for (let at = top.index; at < top.after; at++) {
    const node = top.tree.nodes[at];
    if (node.kind === Kind.Element) {
      text += startTag(node, open.at(-1));
      if (node.after > at + 1) open.push(node);
    } else if (node.kind === Kind.Text) text += escaped(node.value, 'text');
    else if (node.kind === Kind.Comment) text += `<!--${node.value}-->`;
    else if (node.kind === Kind.Instruction) text += `<?${node.name.local}${node.value && ' '}${node.value}?>`;
    while (open.at(-1)?.after === at + 1) text += `</${String(open.pop()?.name)}>`;
  }
  return text;
}
