// Where an element with no end tag was meant to end.
import type { Span } from '../diagnostics/problem';
import { opensElement, TokenKind } from '../scanner/token';
import type { PlacedTag } from './explanation';
import { nextDedent, unmatchedEndTag, unmatchedStartTag } from './search';
import { NO_INDENT } from './summary';
import type { Token } from './token';
import type { SyntaxTree } from './tree';

export interface RepairedSoFar {
  readonly byTag: ReadonlyMap<number, unknown>;
  /** The outermost repaired element with an end tag that starts after `after` and holds `offset`. */
  outermostClosed(offset: number, after: number): Span | undefined;
}

/** How many children are looked at for a hint. */
const PATIENCE = 50;

/** People who come from HTML leave these open. */
export const EMPTY_IN_HTML: ReadonlySet<string> = new Set(['br', 'hr', 'img', 'wbr']);

const isWords = (token: Token | undefined): boolean => token?.kind === TokenKind.Text && !token.isBlank;

/** A token boundary between the element's children, no later than `limit`. */
export function impliedEnd(
  tree: SyntaxTree,
  tag: PlacedTag,
  parentIndent: number,
  limit: number,
  repaired: RepairedSoFar,
): number {
  const first = tree.tokenAt(tag.end);
  if (first === undefined || tag.end >= limit || EMPTY_IN_HTML.has(tag.name)) return tag.end;
  const beforeDedent = (most: number): number => {
    let from = tag.end;
    for (let tries = 0; tries < PATIENCE; tries++) {
      const dedent = nextDedent(tree.rope, from, most);
      if (dedent < 0 || dedent >= limit) break;
      const child = childAround(tree, dedent, tag, repaired);
      if (child === undefined || child.start === dedent) return beforeComments(tree, dedent, most, tag.end);
      from = child.end;
    }
    return beforeComments(tree, limit, most, tag.end);
  };
  const isFlat = tag.indent >= 0 && tag.indent === parentIndent && first.isBlank && first.next()?.indent === tag.indent;
  if (tag.indent >= 0 && !isFlat) return beforeDedent(tag.indent);
  if (isWords(tree.tokenAt(tag.start - 1)) && !isFlat) return beforeDedent(NO_INDENT - 1);
  if (isWords(first) || first.kind === TokenKind.CData) return first.end;
  // On one line, or where nothing is indented, the only hint is a sibling of the same name.
  let token: Token | undefined = first;
  for (let tries = 0; token && token.start < limit && tries < PATIENCE; tries++) {
    if (opensElement(token.kind) && token.name === tag.name) return token.start;
    if (repaired.byTag.has(token.start)) break;
    token = (token.kind === TokenKind.StartTag ? tree.tokenAt(unmatchedEndTag(tree.rope, token.end)) : token)?.next();
  }
  return limit;
}

/** The closed element inside the unclosed one that holds the token at `offset`. */
function childAround(tree: SyntaxTree, offset: number, tag: PlacedTag, repaired: RepairedSoFar): Span | undefined {
  const closed = repaired.outermostClosed(offset, tag.start);
  if (closed !== undefined || repaired.byTag.has(offset)) return closed;
  let outermost = -1;
  for (let at = offset; (at = unmatchedStartTag(tree.rope, at)) > tag.start && !repaired.byTag.has(at);) outermost = at;
  const startTag = tree.tokenAt(outermost);
  const endTag = startTag && tree.tokenAt(unmatchedEndTag(tree.rope, startTag.end));
  return endTag && { start: outermost, end: endTag.end };
}

/** Comments that stand level with the element introduce what follows it. */
function beforeComments(tree: SyntaxTree, end: number, most: number, floor: number): number {
  for (let token = tree.tokenAt(end - 1); token && token.start >= floor; token = token.previous()) {
    if (token.kind === TokenKind.Comment && token.indent >= 0 && token.indent <= most) end = token.start;
    else if (!token.isBlank) break;
  }
  return end;
}
