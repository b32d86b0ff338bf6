import { span, type TextChange } from '@xylem/parser/diagnostics/problem';
import { excerpt } from '@xylem/parser/diagnostics/wording';
import { prefixOf } from '@xylem/parser/namespaces/names';
import { isName, isQName } from '@xylem/parser/scanner/characters';
import { doctypeToken } from '@xylem/parser/syntax/doctype';
import type { Element } from '@xylem/parser/syntax/element';
import type { Token } from '@xylem/parser/syntax/token';
import { isCertain } from '../support/doubt';
import { Refusal } from '../types';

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
