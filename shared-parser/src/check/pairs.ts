// Words the repair's findings, one problem for each mistake.
import { inserting, type Problem, replacing, span, sure } from '../diagnostics/problem';
import * as report from '../diagnostics/structure';
import { excerpt, slipsBetween } from '../diagnostics/wording';
import { isName, isQName } from '../scanner/characters';
import { TokenFlag, TokenKind } from '../scanner/token';
import { Element } from '../syntax/element';
import { differByMissingBracket } from '../syntax/repair';
import type { RepairedElement } from '../syntax/structure';
import type { Token } from '../syntax/token';
import type { SyntaxTree } from '../syntax/tree';
import { beforeNextWord, named } from './layout';
import { usedAround } from './names';
import { stray } from './strays';
import { unclosed } from './unclosed';

export function* checkPairs(tree: SyntaxTree): Generator<Problem> {
  const { elements, strays } = tree.structure;
  // Two streams, each in document order, so that a cap on the count keeps the first of both.
  let nextStray = 0;
  function* straysBefore(offset: number): Generator<Problem> {
    for (; nextStray < strays.length && strays[nextStray].start < offset; nextStray++) {
      const tag = tree.tokenAt(strays[nextStray].start);
      if (tag && !tag.has(TokenFlag.Doubtful)) yield stray(tag);
    }
  }
  for (const element of elements) {
    yield* straysBefore(element.startTag.start);
    const found = explain(tree, element);
    if (found !== undefined) yield found;
  }
  yield* straysBefore(Infinity);
}

function explain(tree: SyntaxTree, { startTag, endTag, crossedWith }: RepairedElement): Problem | undefined {
  if (endTag && startTag.opens && !endTag.opens && startTag.name === endTag.name) return undefined;
  const [start, end] = [tree.tokenAt(startTag.start), tree.tokenAt(endTag?.start ?? -1)];
  if (start === undefined) return undefined;
  if (end === undefined) {
    if (start.has(TokenFlag.Doubtful)) return undefined;
    return start.kind === TokenKind.EndTag ? stray(start) : unclosed(new Element(start));
  }
  if (crossedWith !== undefined) {
    const late = tree.tokenAt(crossedWith.endTag?.start ?? -1);
    if (late === undefined || late.start < end.start) return undefined;
    return crossed(end, late);
  }
  if (start.kind === TokenKind.EndTag) {
    return report.extraSlash(
      named(start),
      end.nameSpan,
      sure(
        replacing('Remove the /', span(start.start + 1, start.start + 2), ''),
        tree.tokenAt(start.end)?.isBlank === false,
      ),
    );
  }
  if (end.kind === TokenKind.StartTag) {
    return report.missingSlash(
      named(end),
      start.nameSpan,
      sure(inserting('Add the /', end.start + 1, '/'), beforeNextWord(tree, start.end) < end.start),
    );
  }
  if (start.has(TokenFlag.OpaqueName) || end.has(TokenFlag.OpaqueName)) {
    // Copying either name over the other would lose a placeholder.
    const found = mismatched(start, end);
    return { ...found, fixes: found.fixes?.map((fix) => sure(fix, false)) };
  }
  // A tag with a bad name, or no `>`, has its error from the scanner.
  const isMisnamed = tree.options.namespaces ? !isQName(start.name) : !isName(start.name);
  return differByMissingBracket(start, end) || (isMisnamed && !start.has(TokenFlag.Unterminated))
    ? undefined
    : mismatched(start, end);
}

function crossed(end: Token, late: Token): Problem {
  const { tree } = end;
  const swapEnds = {
    title: 'Swap the end tags',
    changes: [
      { ...end.nameSpan, text: late.name },
      { ...late.nameSpan, text: end.name },
    ],
  };
  const [outer, inner] = [tree.partnerOf(end), tree.partnerOf(late)];
  // Where the start tags touch too, either element may be meant as the outer one.
  if (outer && inner && outer.end === inner.start) {
    const swapStarts = replacing('Swap the start tags', span(outer.start, inner.end), inner.text + outer.text);
    return report.crossedTags(named(end), named(late), swapEnds, swapStarts);
  }
  return report.crossedTags(named(end), named(late), sure(swapEnds, beforeNextWord(tree, end.end) === late.start));
}

function mismatched(start: Token, end: Token): Problem {
  const [opening, closing] = [named(start), named(end)];
  const fixEnd = replacing(`Write </${excerpt(start.name)}>`, closing, start.name);
  const fixStart = replacing(`Write <${excerpt(end.name)}>`, opening, end.name);
  if (!isName(end.name)) return report.mismatchedEndTag(opening, closing, closing, sure(fixEnd));
  // A name that the neighbours use is the intended one; so is one whose prefix is bound.
  const isUsed = usedAround(start, end);
  const unbound = start.name.includes(':') && new Element(start).namespaceUri === undefined;
  const isMisspelt = slipsBetween(start.name, end.name) < Infinity;
  return unbound || (isUsed(end.name) && !isUsed(start.name))
    ? report.mismatchedEndTag(opening, closing, opening, sure(fixStart, isMisspelt), fixEnd)
    : report.mismatchedEndTag(opening, closing, closing, sure(fixEnd, isUsed(start.name)), fixStart);
}
