// Rules in the annotations of a RELAX NG grammar or an XML Schema.
import type { Span } from '@xylem/parser/diagnostics';
import { XSD_NAMESPACE } from '@xylem/parser/syntax';
import { TreeBuilder, type XNode } from '@xylem/xpath/engine';
import type { ForeignElement, GrammarDocument, GrammarNode } from '../relaxng/syntax/model';
import { isSchematron, roleOf } from './files';
import { isSchematronNamespace } from './namespaces';

/** What stands alone elsewhere, such as a `rule` or a `title`, is no part of any pattern. */
const TOP_LEVEL = ['ns', 'let', 'pattern', 'phase', 'diagnostics', 'properties', 'include', 'xsl:key', 'xsl:function'];

/** The outermost elements of Schematron, where `isPlaced`. A `schema` stands for its children. */
function rulesUnder(document: XNode, isPlaced: (element: XNode) => boolean): XNode[] {
  const { nodes } = document.tree;
  const found: XNode[] = [];
  for (let at = 0; at < nodes.length; at++) {
    const node = nodes[at];
    const role = roleOf(node);
    if (role === '' || role === 'schema') continue;
    const holder = node.parent && isSchematron(node.parent) ? node.parent : node;
    if (TOP_LEVEL.includes(role) && isPlaced(holder)) found.push(node);
    at = node.after - 1;
  }
  return found;
}

export const rulesInXsd = (document: XNode): XNode[] =>
  rulesUnder(document, ({ parent }) => parent?.name.uri === XSD_NAMESPACE && parent.name.local === 'appinfo');

/** In either syntax. An element has the place of its name, and an attribute that of its value. */
export function rulesInGrammar({ uri, root }: GrammarDocument): XNode[] {
  const builder = new TreeBuilder(uri);
  const document = builder.openDocument();
  if (root !== undefined) copyRules(root, builder);
  builder.finish();
  return rulesUnder(document, () => true);
}

/** The readers bound the depth of nodes. */
function copyRules({ annotations, children }: GrammarNode, builder: TreeBuilder): void {
  for (let i = 0; i < annotations.length; i++) {
    const { namespace, localName } = annotations[i].name;
    if (isSchematronNamespace(namespace) || localName === 'key' || localName === 'function')
      copy(annotations[i], builder);
  }
  for (let i = 0; i < children.length; i++) {
    const child = children[i];
    if (child.children.length + child.annotations.length > 0) copyRules(child, builder);
  }
}

function copy(top: ForeignElement, builder: TreeBuilder): void {
  const pending: (ForeignElement | string | undefined)[] = [top];
  while (pending.length > 0) {
    const next = pending.pop();
    if (next === undefined) builder.close();
    else if (typeof next === 'string') place(builder.text(next), builder.parent);
    else {
      const { name, attributes, children } = next;
      const element = builder.openElement(builder.name(name.namespace, name.localName));
      element.scope = next.scope;
      place(element, next);
      for (const each of attributes)
        place(builder.attribute(builder.name(each.name.namespace, each.name.localName), each.value), each);
      pending.push(undefined);
      for (let i = children.length - 1; i >= 0; i--) pending.push(children[i]);
    }
  }
}

function place(node: XNode | undefined, at: Span | undefined): void {
  if (node === undefined || at === undefined) return;
  node.start = at.start;
  node.end = at.end;
}
