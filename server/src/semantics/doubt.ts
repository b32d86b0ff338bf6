// Whether the repaired structure can be trusted for an edit.
import type { Span } from '@xylem/parser/diagnostics';
import { type Element, type PlacedTag, type RepairedElement, type SyntaxTree, TokenFlag } from '@xylem/parser/syntax';

export const isPaired = ({ startTag, endTag }: RepairedElement): boolean =>
  startTag.opens && endTag?.opens === false && startTag.name === endTag.name;

/** The tags that lack a partner of the right name and kind. */
export function* unpairedTags({ structure }: SyntaxTree): Generator<PlacedTag> {
  yield* structure.strays;
  for (const element of structure.elements) {
    if (isPaired(element)) continue;
    yield element.startTag;
    if (element.endTag) yield element.endTag;
  }
}

/** Whether an unpaired tag of the same name could be the true partner of one of its tags, as in `<a><a></a>`. */
export function isContested(element: Element): boolean {
  const { tree, startTag, endTag, name } = element;
  if (endTag === undefined) return false;
  const line = tree.lineAt(startTag.start);
  const isLaidOut = startTag.indent >= 0 && (endTag.indent === startTag.indent || tree.lineAt(endTag.start) === line);
  for (const rival of unpairedTags(tree)) {
    if (rival.name !== name || (rival.flags & TokenFlag.Unterminated) !== 0) continue;
    if (rival.opens ? rival.start > endTag.start : rival.start < startTag.start) continue;
    // Indentation speaks for the pair, unless the rival stands at its level inside it.
    const isInside = rival.start > startTag.start && rival.start < endTag.start;
    if (!isLaidOut || (isInside ? rival.indent === startTag.indent : tree.lineAt(rival.start) === line)) return true;
  }
  return false;
}

/** Whether its two tags belong together beyond doubt. */
export const isCertain = (element: Element): boolean => element.isSound && !isContested(element);

export function holdsUnpairedTag(tree: SyntaxTree, { start, end }: Span): boolean {
  for (const tag of unpairedTags(tree)) if (tag.start >= start && tag.start < end) return true;
  return false;
}
