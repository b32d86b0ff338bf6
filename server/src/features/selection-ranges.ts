import { span, type Span } from '@xylem/parser/diagnostics';
import { isTag, type SyntaxTree, type Token } from '@xylem/parser/syntax';
import type { XmlDocument } from '../semantics/document';
import { whole } from '../semantics/search/sieve';
import { around, firstOf, touches, trimmed, wordsIn } from '../semantics/words';

/** The protocol nests the ranges, and clients recurse on them. */
const MOST_ANCESTORS = 100;

/** What "expand selection" goes through, innermost first. Each holds the cursor and the one before it. */
export function selectionRanges({ tree }: XmlDocument, offset: number): Span[] {
  const ranges: Span[] = [];
  for (const { start, end } of candidates(tree, offset)) {
    const last = ranges.at(-1) ?? span(offset, offset);
    if (start <= last.start && end >= last.end && end - start > last.end - last.start) ranges.push(span(start, end));
  }
  return ranges.length > 0 ? ranges : [span(offset, offset)];
}

function* candidates(tree: SyntaxTree, offset: number): Generator<Span> {
  const next = tree.tokenAt(offset);
  // Between text and a tag the cursor belongs to the text, and between white space and markup to the markup.
  const before = tree.tokenAt(offset - 1);
  const token = before && !before.isBlank && (!next || next.isBlank || !isTag(before.kind)) ? before : next;
  if (token === undefined) return;
  yield* isTag(token.kind) || token.attributes.length > 0 ? inTag(token, offset) : inContent(token, offset);
  let element = tree.elementAt(token.start);
  for (let count = 0; element && count < MOST_ANCESTORS; count++, element = element.parent) {
    const content = span(element.contentStart, element.contentEnd);
    if (token.start >= content.start && token.end <= content.end) yield* [trimmed(tree, content), content];
    yield element;
  }
  yield whole(tree);
}

function* inTag(tag: Token, offset: number): Generator<Span> {
  yield tag.nameSpan;
  const attribute = tag.attributeAt(offset);
  if (attribute) {
    const { nameSpan, valueSpan, valueStart, valueEnd, end } = attribute;
    yield* [nameSpan, wordAt(tag.tree, valueSpan, offset), valueSpan];
    if (end > valueEnd) yield span(valueStart - 1, end);
    yield attribute;
  }
  yield tag;
}

function* inContent(token: Token, offset: number): Generator<Span> {
  const { tree, content } = token;
  if (!token.isBlank) yield* [wordAt(tree, content, offset), trimmed(tree, content), content, token];
}

function wordAt(tree: SyntaxTree, within: Span, offset: number): Span {
  const nearby = around(within, offset);
  return firstOf(wordsIn(tree.textOf(nearby), nearby.start), (word) => touches(word, offset)) ?? span(offset, offset);
}
