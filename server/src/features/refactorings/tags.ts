// Rewrites that change how an element is spelt, and nothing that it means.
import { excerpt } from '@xylem/parser/diagnostics';
import { afterLastWord, type Attribute, type Element, TokenFlag } from '@xylem/parser/syntax';
import { addingDeclaration, removingAttribute } from '../../semantics/attributes';
import type { CodeAction } from '../types';

export function expandOrCollapse(element: Element): CodeAction | undefined {
  const { tree, startTag, name, end } = element;
  if (startTag.has(TokenFlag.Damaged) || element.contentStart !== element.contentEnd) return undefined;
  const shown = excerpt(name);
  if (!element.isEmptyTag) {
    return {
      title: `Collapse to <${shown}/>`,
      kind: 'refactor.rewrite',
      changes: [{ start: startTag.end - 1, end, text: '/>' }],
    };
  }
  const changes = [{ start: afterLastWord(tree, end - '/>'.length), end, text: `></${name}>` }];
  return { title: `Expand to <${shown}></${shown}>`, kind: 'refactor.rewrite', changes };
}

/** Only for a prefix that nothing around the element binds. A default namespace would capture other names. */
export function moveDeclarationToRoot(element: Element, attribute: Attribute): CodeAction | undefined {
  const { tree, parent } = element;
  const prefix = attribute.declaredPrefix;
  if (!prefix || attribute.value === '' || parent === undefined || parent.scope.lookup(prefix)) return undefined;
  const { root } = tree;
  if (root === undefined || root.end < element.end || root.startTag.has(TokenFlag.Damaged)) return undefined;
  if (element.startTag.has(TokenFlag.Damaged) || tree.doctype.dtd?.attributes.get(element.name)?.has(attribute.name))
    return undefined;
  const changes = [addingDeclaration(root.startTag, tree.textOf(attribute)), removingAttribute(attribute)];
  return { title: `Move ${excerpt(attribute.name)} to the root element`, kind: 'refactor.move', changes };
}
