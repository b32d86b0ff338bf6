import { excerpt, span, type TextChange } from '@xylem/parser/diagnostics';
import { doctypeToken, type Element, isName, isQName, prefixOf, type Token } from '@xylem/parser/syntax';
import { Refusal } from '../document';
import { isCertain } from '../doubt';

/** The element of a tag, if its tags can be renamed without harm. */
export function renamableElement(tag: Token): Element {
  const element = tag.tree.elementOf(tag);
  if (element && isCertain(element)) return element;
  throw new Refusal(`It is not clear which tag pairs with this one. Mend the tags of <${excerpt(tag.name)}> first.`);
}

export function renamingElement(element: Element, newName: string): TextChange[] {
  const { tree, startTag, endTag } = element;
  const shown = excerpt(newName);
  if (!(tree.options.namespaces ? isQName : isName)(newName))
    throw new Refusal(
      `"${shown}" is not a valid element name. Start with a letter or _, and use no spaces and at most one colon.`,
    );
  const prefix = tree.options.namespaces ? prefixOf(newName) : '';
  if (prefix !== element.prefix && element.scope.uriOf(prefix) === undefined)
    throw new Refusal(`The prefix ${excerpt(prefix)} is not declared here. Declare it first, or choose another.`);
  // A DOCTYPE names the root, and must go on doing so.
  const doctype = element.parent === undefined ? doctypeToken(tree) : undefined;
  const tags = [doctype?.name === element.name ? doctype : undefined, startTag, endTag];
  return tags.flatMap((tag) => (tag ? [{ ...span(tag.nameStart, tag.nameEnd), text: newName }] : []));
}
