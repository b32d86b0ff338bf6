// A start tag that nothing ends: its end tag is missing or garbled, or it is one too many.
import { mistypedEndTag } from '../diagnostics/lexical';
import { type Fix, inserting, type Problem, replacing, span, sure, type TextChange } from '../diagnostics/problem';
import * as report from '../diagnostics/structure';
import { excerpt } from '../diagnostics/wording';
import { TokenFlag, TokenKind } from '../scanner/token';
import type { Element } from '../syntax/element';
import { EMPTY_IN_HTML } from '../syntax/implied-end';
import { afterLastWord, beforeNextWord, markupAfter, named, NEIGHBOURHOOD, newLineLike, removalOf } from './layout';

const FARTHEST_NAMESAKE = 4 * NEIGHBOURHOOD;

/** The end tag of an unclosed element: after its last content, on a line of its own if the content has its own. */
export function closingChange(element: Element): TextChange {
  const { tree, startTag } = element;
  const at = afterLastWord(tree, element.end, startTag.end);
  const lineEnd = tree.lineSpan(tree.lineAt(startTag.end)).end;
  const first = tree.tokenAt(startTag.end);
  const startsLine =
    first?.kind !== TokenKind.Text ? first?.kind === TokenKind.Comment : beforeNextWord(tree, first.start) > lineEnd;
  const text = `${at > lineEnd && startsLine ? newLineLike(tree, startTag.start) : ''}</${element.name}>`;
  return { start: at, end: at, text };
}

export function unclosed(element: Element): Problem {
  const { tree, startTag } = element;
  const name = excerpt(element.name);
  const closing = closingChange(element);
  const garbled = garbledEndTag(element, closing.start);
  if (garbled !== undefined) return garbled;
  const close: Fix = { title: `Add </${name}>`, changes: [closing] };
  const empty = inserting(`Write <${name}/>`, startTag.end - 1, '/');
  const twin = markupAfter(startTag);
  if (twin?.text === startTag.text && (twin.indent < 0 || twin.indent === startTag.indent)) {
    const remove = replacing(`Remove the repeated <${name}>`, removalOf(tree, startTag), '');
    const isSure = startTag.attributes.length === 0 && twin.indent >= 0 && tree.partnerOf(twin) !== undefined;
    if (!EMPTY_IN_HTML.has(element.name))
      return report.repeatedStartTag(named(startTag), sure(remove, isSure), empty, close);
  }
  return closing.start > startTag.end
    ? report.unclosedElement(named(startTag), sure(close, isEndShown(element, closing)), empty)
    : report.unclosedElement(named(startTag), sure(empty, EMPTY_IN_HTML.has(element.name)), close);
}

/** Whether the layout shows where the element ends: its content is indented under it, or fills the rest of its line. */
function isEndShown(element: Element, closing: TextChange): boolean {
  const { tree, startTag, parent } = element;
  if (parent === undefined) return true;
  // A namesake inside it may be meant as its sibling, and what follows it must stand where a sibling would.
  if (tree.slice(startTag.end, Math.min(closing.start, startTag.end + FARTHEST_NAMESAKE)).includes(`<${element.name}`))
    return false;
  const next = tree.tokenAt(beforeNextWord(tree, element.end));
  if (next?.kind !== TokenKind.EndTag && next?.indent !== startTag.indent) return false;
  const first = beforeNextWord(tree, startTag.end);
  if (tree.lineAt(closing.start) === tree.lineAt(startTag.end)) {
    return startTag.indent >= 0 || tree.tokenAt(first)?.end === closing.start;
  }
  return startTag.indent >= 0 && tree.indentationAt(closing.start).length > tree.indentationAt(startTag.start).length;
}

/** An end tag that is read as text, because it lacks its `<` or has something between that and its `/`. */
function garbledEndTag({ tree, startTag, name }: Element, end: number): Problem | undefined {
  const from = Math.max(startTag.end, end - NEIGHBOURHOOD);
  const text = tree.slice(from, end);
  const rest = `/${name}>`;
  for (let index = text.indexOf(rest); index >= 0; index = text.indexOf(rest, index + 1)) {
    const at = from + index;
    const token = tree.tokenAt(at);
    const opener = /<[^\s<>/]+$/.exec(text.slice(Math.max(0, index - 20), index))?.[0];
    if (opener !== undefined && (token?.kind === TokenKind.Text || token?.has(TokenFlag.Doubtful))) {
      const place = span(at - opener.length, at + 1);
      const found = mistypedEndTag(place, `${opener}/`);
      const move = replacing(`Move "${excerpt(opener.slice(1))}" before the tag`, place, `${opener.slice(1)}</`);
      return { ...found, end: at + rest.length, fixes: [move, ...(found.fixes ?? []).map((fix) => sure(fix, false))] };
    }
    if (token?.kind === TokenKind.Text) {
      return report.missingLessThan({ name: `/${name}`, start: at, end: at + 1 + name.length }, startTag.nameSpan);
    }
  }
  return undefined;
}
