// Repairs of a tag that does not pair, beyond those that its layout suggests. They are offered only on evidence.
import { excerpt, type Fix, inserting, replacing } from '@xylem/parser/diagnostics';
import {
  afterLastWord,
  beforeNextWord,
  Element,
  newLineLike,
  removalOf,
  removingEarly,
  type Token,
  TokenKind,
} from '@xylem/parser/syntax';

/** How many children or siblings are tried as the place of a missing tag. */
const MOST_PLACES = 10;

const isContent = (node: Element | Token): boolean =>
  node instanceof Element || (!node.isBlank && node.kind !== TokenKind.Comment);

const describe = (node: Element | Token): string => (node instanceof Element ? `<${excerpt(node.name)}>` : 'the text');

export function rivalsOfUnclosed(element: Element): Fix[] {
  const { tree, startTag, name } = element;
  const endTag = `</${name}>`;
  const shown = excerpt(name);
  const fixes: Fix[] = [];
  if (startTag.attributes.length === 0) fixes.push(replacing(`Remove <${shown}>`, removalOf(tree, startTag), ''));
  let places = 0;
  const limit = element.parent?.contentEnd ?? element.end;
  for (const node of tree.nodesBetween(startTag.end, limit, element)) {
    if (!isContent(node)) continue;
    if (++places > MOST_PLACES) break;
    const isNamesake = node instanceof Element && node.name === name;
    if (isNamesake && node.attributes.length === 0 && node.endTag === undefined) {
      fixes.unshift(replacing(`Change ${excerpt(node.startTag.text)} to </${shown}>`, node.startTag, endTag));
    }
    const at = afterLastWord(tree, node.end, node.start);
    const hasOwnLines =
      startTag.indent >= 0 && tree.lineAt(beforeNextWord(tree, startTag.end)) > tree.lineAt(startTag.end);
    const text = (hasOwnLines ? newLineLike(tree, startTag.start) : '') + endTag;
    fixes.push(inserting(`Add </${shown}> after ${describe(node)}`, at, text));
  }
  return fixes;
}

export function rivalsOfStray(tag: Token): Fix[] {
  const { tree, name } = tag;
  const floor = tree.parentOf(tag)?.contentStart;
  const fixes: Fix[] = [];
  let token = tag.previous();
  for (let places = 0; token && floor !== undefined && token.start >= floor && places < MOST_PLACES;) {
    const node = tree.elementOf(token) ?? token;
    if (node instanceof Element && node.name === name && node.endTag) return [removingEarly(node.endTag), ...fixes];
    if (isContent(node)) {
      places++;
      const at = beforeNextWord(tree, node.start);
      const text = `<${name}>${tag.indent >= 0 ? newLineLike(tree, at) : ''}`;
      fixes.push(inserting(`Add <${excerpt(name)}> before ${describe(node)}`, at, text));
    }
    token = tree.tokenAt(node.start - 1);
  }
  return fixes;
}
