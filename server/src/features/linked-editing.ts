import { span, type Span } from '@xylem/parser/diagnostics';
import { Ch, type Element, isSpace, type SyntaxTree, type Token, TokenFlag, TokenKind } from '@xylem/parser/syntax';
import type { XmlDocument } from '../semantics/document';
import { isContested } from '../semantics/doubt';
import { touches } from '../semantics/words';

/** What may be typed into linked names. It is wider than a name, which passes through invalid states on the way. */
export const NAME_PATTERN = `[^\\s<>/="'&!?]+`;

/** How many siblings before a `</>` are searched for its `<>`. */
const MOST_SIBLINGS = 200;

/** The two names of the pair at the cursor, when they are the same and surely belong together. */
export function linkedRanges({ tree }: XmlDocument, offset: number): Span[] | undefined {
  const tag = tree.tagAt(offset);
  if (tag === undefined || !touches(tag.nameSpan, offset)) return namelessPair(tree, offset);
  const element = tree.elementOf(tag);
  if (element?.endTag && isLinkable(element, element.endTag))
    return [element.startTag.nameSpan, element.endTag.nameSpan];

  const pair =
    tag.kind === TokenKind.EndTag && tag.name === '' ? namelessPair(tree, namelessStartBefore(tag)) : undefined;
  return pair?.[1].start === offset ? pair : undefined;
}

/** Looser than `isSound`: a name that is invalid for the moment stays linked. */
function isLinkable(element: Element, endTag: Token): boolean {
  const { startTag } = element;
  const kindsFit = startTag.kind === TokenKind.StartTag && endTag.kind === TokenKind.EndTag;
  const isWhole = !startTag.has(TokenFlag.Unterminated) && !endTag.has(TokenFlag.Unterminated);
  return kindsFit && isWhole && startTag.name === endTag.name && !isContested(element);
}

const isNameless = (tree: SyntaxTree, offset: number): boolean =>
  tree.charCodeAt(offset - 1) === Ch.LessThan &&
  (tree.charCodeAt(offset) === Ch.GreaterThan || isSpace(tree.charCodeAt(offset)));

/** `<>` is read as text, so this gives it a name on trial and sees whether a `</>` then ends it. */
function namelessPair(tree: SyntaxTree, offset: number): Span[] | undefined {
  if (!isNameless(tree, offset) || tree.structure.isRegular) return undefined;
  const named = tree.edit(offset, offset, 'a');
  const startTag = named.tokenAt(offset);
  if (startTag?.kind !== TokenKind.StartTag || startTag.nameStart !== offset) return undefined;
  const endTag = named.partnerOf(startTag);
  if (endTag?.kind !== TokenKind.EndTag || endTag.name !== '') return undefined;
  if (startTag.has(TokenFlag.Unterminated) || endTag.has(TokenFlag.Unterminated)) return undefined;
  return [span(offset, offset), span(endTag.nameStart - 1, endTag.nameStart - 1)];
}

/** The offset after the `<` of the nearest nameless start tag among the siblings before `endTag`, or -1. */
function namelessStartBefore(endTag: Token): number {
  const { tree } = endTag;
  let token = endTag.previous();
  for (let count = 0; token && token.kind !== TokenKind.StartTag && count < MOST_SIBLINGS; count++) {
    const offset = token.kind === TokenKind.Text ? token.start + token.text.lastIndexOf('<') + 1 : token.start;
    if (offset > token.start && isNameless(tree, offset)) return offset;
    token = (token.kind === TokenKind.EndTag ? (tree.partnerOf(token) ?? token) : token).previous();
  }
  return -1;
}
