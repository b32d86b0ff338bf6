// Indents one line while the document is being typed. It goes by the lines around it, not by depth, since the rest
// may be unfinished; and it looks only nearby for signs that white space is data, so that it costs a keystroke.
import type { TextChange } from '@xylem/parser/diagnostics';
import {
  DEEPEST_INDENTED,
  ElementTypes,
  type FormatStyle,
  preservesSpace,
  switchesFormatting,
} from '@xylem/parser/format';
import { type Element, opensElement, type SyntaxTree, Token, TokenFlag, TokenKind } from '@xylem/parser/syntax';

/** How far back an element's text, or a comment that turns formatting off, is sought. */
const TOKENS_LOOKED_BACK = 400;
/** How many of an element's first children are looked at for text. */
const CHILDREN_LOOKED_AT = 8;

const unitOf = ({ indent }: FormatStyle): string => (indent === 'tab' ? '\t' : ' '.repeat(indent));

const isText = (node: Element | Token | undefined): boolean =>
  node instanceof Token && (node.kind === TokenKind.CData || (node.kind === TokenKind.Text && !node.isBlank));

export function indentAfterEnter(tree: SyntaxTree, offset: number, style: FormatStyle): TextChange[] {
  const line = tree.lineAt(offset);
  const lineStart = tree.lineSpan(line).start;
  const token = tree.tokenAt(lineStart - 1);
  if (token === undefined) return [];
  const before = token.isBlank ? token.previous() : undefined;
  const tag = opensElement(token.kind) ? token : before?.has(TokenFlag.Unterminated) ? before : undefined;
  if (tag !== undefined) return indentAttribute(tag, lineStart, style);
  if (!token.isBlank) return [];

  const opened = before?.kind === TokenKind.StartTag ? tree.elementOf(before) : undefined;
  const parent = opened ?? tree.parentOf(token);
  if (!isLayout(token, parent, style)) return [];
  if (parent === undefined) return indenting(tree, lineStart, '');
  const outer = tree.indentationAt(parent.start);
  const endTagLine = parent.endTag?.start === token.end ? tree.lineAt(token.end) : -1;
  if (endTagLine === line) return indenting(tree, lineStart, outer);
  const changes = indenting(tree, lineStart, outer + unitOf(style));
  // Between two tags that touch an editor opens two lines, and misplaces the second if the start tag has several.
  const hasOpenedTwo = opened !== undefined && endTagLine === line + 1;
  return hasOpenedTwo ? [...changes, ...indenting(tree, tree.lineSpan(endTagLine).start, outer)] : changes;
}

export function indentEndTag(tree: SyntaxTree, offset: number, style: FormatStyle): TextChange[] {
  const tag = tree.tokenAt(offset - 1);
  if (tag?.kind !== TokenKind.EndTag || tag.end !== offset || tag.indent < 0) return [];
  const element = tree.elementOf(tag);
  const gap = tag.previous();
  if (element === undefined || !gap?.isBlank || !isLayout(gap, element, style)) return [];
  return indenting(tree, tree.lineSpan(tree.lineAt(tag.start)).start, tree.indentationAt(element.start));
}

/** Like the last attribute that starts a line, or else one level deeper than the tag. */
function indentAttribute(tag: Token, lineStart: number, style: FormatStyle): TextChange[] {
  const { tree } = tag;
  const earlier = opensElement(tag.kind) ? tag.attributes.findLast(({ start }) => start < lineStart) : undefined;
  const isInValue = earlier !== undefined && (earlier.end >= lineStart || (earlier.flags & TokenFlag.Damaged) !== 0);
  if (!opensElement(tag.kind) || isInValue || !isLayout(tag, tree.parentOf(tag), style)) return [];
  const hasOwnLine = earlier !== undefined && tree.lineAt(earlier.start) > tree.lineAt(tag.start);
  const indentation = hasOwnLine ? tree.indentationAt(earlier.start) : tree.indentationAt(tag.start) + unitOf(style);
  return indenting(tree, lineStart, indentation);
}

function indenting(tree: SyntaxTree, lineStart: number, text: string): TextChange[] {
  const old = tree.indentationAt(lineStart);
  return old === text ? [] : [{ start: lineStart, end: lineStart + old.length, text }];
}

/** Whether white space at `token`, a child of `parent`, is free as far as can be seen from there. */
function isLayout(token: Token, parent: Element | undefined, style: FormatStyle): boolean {
  if (parent === undefined) return !followsTextOrOff(token);
  const elements = [parent];
  for (const ancestor of parent.ancestors()) if (elements.push(ancestor) > DEEPEST_INDENTED) return false;
  const types = new ElementTypes(token.tree, style.preserve, undefined);
  const isKept = ({ scope, startTag }: Element): boolean =>
    preservesSpace(startTag.rescan()) || types.of(startTag.rescan(), scope).isKept;
  return !followsTextOrOff(token) && !elements.some((element) => isKept(element) || showsText(element));
}

function showsText(element: Element): boolean {
  let count = 0;
  for (const child of element.children()) {
    if (isText(child)) return true;
    if (++count === CHILDREN_LOOKED_AT) break;
  }
  return isText(element.endTag?.previous());
}

/** Whether, shortly before `token`, an element around it has text or a comment turns formatting off. */
function followsTextOrOff(token: Token): boolean {
  let closed = 0;
  let isOn = false;
  let earlier = token.previous();
  for (let count = 0; earlier && count < TOKENS_LOOKED_BACK; earlier = earlier.previous(), count++) {
    if (earlier.kind === TokenKind.EndTag) closed++;
    else if (earlier.kind === TokenKind.StartTag) closed = Math.max(0, closed - 1);
    else if (closed === 0 && isText(earlier)) return true;
    else if (earlier.kind === TokenKind.Comment && !isOn) {
      const { text, contentStart, contentEnd } = earlier.rescan();
      const switchesOn = switchesFormatting(text, contentStart, contentEnd);
      if (switchesOn === false) return true;
      isOn = switchesOn ?? false;
    }
  }
  return false;
}
