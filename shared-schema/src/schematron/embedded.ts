// Rules in the annotations of a RELAX NG grammar or an XML Schema.
import { XSD_NAMESPACE } from '@xylem/parser/syntax';
import { QName, TreeBuilder, type XNode } from '@xylem/xpath/engine';
import { descendantsOf, type ForeignElement, type GrammarDocument } from '../relaxng/syntax/model';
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
  for (const { annotations } of descendantsOf(root)) {
    for (const annotation of annotations) {
      const { namespace, localName } = annotation.name;
      if (isSchematronNamespace(namespace) || TOP_LEVEL.includes(`xsl:${localName}`)) copy(annotation, builder);
    }
  }
  builder.finish();
  return rulesUnder(document, () => true);
}

function copy(top: ForeignElement, builder: TreeBuilder): void {
  const pending: (ForeignElement | string | undefined)[] = [top];
  while (pending.length > 0) {
    const next = pending.pop();
    if (next === undefined) builder.close();
    else if (typeof next === 'string') Object.assign(builder.text(next) ?? {}, placeOf(builder.parent));
    else {
      const { name, scope, start, end } = next;
      Object.assign(builder.openElement(new QName(name.namespace, name.localName)), { scope, start, end });
      for (const each of next.attributes)
        Object.assign(
          builder.attribute(new QName(each.name.namespace, each.name.localName), each.value),
          placeOf(each),
        );
      pending.push(undefined);
      for (const child of next.children.toReversed()) pending.push(child);
    }
  }
}

const placeOf = (from: { start: number; end: number } | undefined): object => ({ start: from?.start, end: from?.end });
