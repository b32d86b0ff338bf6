// Words the repair's findings, one problem for each mistake.
import { type Fix, inserting, type Problem, replacing, span, type TextChange } from '../diagnostics/problem';
import * as report from '../diagnostics/structure';
import { excerpt } from '../diagnostics/wording';
import { isName, skipNmtoken } from '../scanner/characters';
import { isTag, TokenFlag, TokenKind } from '../scanner/token';
import { Element } from '../syntax/element';
import { differByMissingBracket } from '../syntax/repair';
import { previousDedent } from '../syntax/search';
import type { RepairedElement } from '../syntax/structure';
import type { Token } from '../syntax/token';
import type { SyntaxTree } from '../syntax/tree';
import { afterLastWord, beforeNextWord, newLineLike, removalOf } from './layout';

/** How many characters on each side of a mistake are read for hints. */
const NEIGHBOURHOOD = 4000;

const named = (tag: Token): report.Named => ({ name: tag.name, start: tag.nameStart, end: tag.nameEnd });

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
  if (end === undefined) return start.has(TokenFlag.Doubtful) ? undefined : unclosed(new Element(start));
  if (crossedWith !== undefined) {
    const late = tree.tokenAt(crossedWith.endTag?.start ?? -1);
    if (late === undefined || late.start < end.start) return undefined;
    const changes = [
      { ...end.nameSpan, text: late.name },
      { ...late.nameSpan, text: end.name },
    ];
    return report.crossedTags(named(end), named(late), { title: 'Swap the end tags', changes });
  }
  if (start.kind === TokenKind.EndTag) {
    return report.extraSlash(
      named(start),
      end.nameSpan,
      replacing('Remove the /', span(start.start + 1, start.start + 2), ''),
    );
  }
  if (end.kind === TokenKind.StartTag) {
    return report.missingSlash(named(end), start.nameSpan, inserting('Add the /', end.start + 1, '/'));
  }
  // A tag with no name, or no `>`, has its error from the scanner.
  return differByMissingBracket(start, end) || (start.has(TokenFlag.Doubtful) && !isName(start.name))
    ? undefined
    : mismatched(start, end);
}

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

function unclosed(element: Element): Problem {
  const { startTag } = element;
  const name = excerpt(element.name);
  if (startTag.kind === TokenKind.EndTag) return stray(startTag);
  const closing = closingChange(element);
  const bare = `/${element.name}`;
  const near = span(Math.max(startTag.end, closing.start - NEIGHBOURHOOD), closing.start);
  const found = element.tree.textOf(near).lastIndexOf(`${bare}>`);
  const at = near.start + found;
  if (found >= 0 && element.tree.tokenAt(at)?.kind === TokenKind.Text) {
    return report.missingLessThan({ name: bare, start: at, end: at + bare.length }, startTag.nameSpan);
  }
  const close: Fix = { title: `Add </${name}>`, changes: [closing] };
  const empty = inserting(`Write <${name}/>`, startTag.end - 1, '/');
  const fixes = closing.start > startTag.end ? [close, empty] : [empty, close];
  return report.unclosedElement(named(startTag), ...fixes);
}

/** Whether a start tag near a pair, and not in it, has this name. It only picks the tag to blame. */
function isUsedNearby(name: string, start: Token, end: Token): boolean {
  const { tree } = start;
  const around = `${tree.slice(start.start - NEIGHBOURHOOD, start.start)} ${tree.slice(end.end, end.end + NEIGHBOURHOOD)}`;
  for (let at = around.indexOf(`<${name}`); at >= 0; at = around.indexOf(`<${name}`, at + 1)) {
    if (skipNmtoken(around, at + 1) === at + 1 + name.length) return true;
  }
  return false;
}

function mismatched(start: Token, end: Token): Problem {
  const [opening, closing] = [named(start), named(end)];
  const fixEnd = replacing(`Write </${excerpt(start.name)}>`, closing, start.name);
  const fixStart = replacing(`Write <${excerpt(end.name)}>`, opening, end.name);
  // A name that the neighbours use is the intended one; so is one whose prefix is bound.
  const unbound = start.name.includes(':') && new Element(start).namespaceUri === undefined;
  const startIsOdd = unbound || (isUsedNearby(end.name, start, end) && !isUsedNearby(start.name, start, end));
  return startIsOdd && isName(end.name)
    ? report.mismatchedEndTag(opening, closing, opening, fixStart, fixEnd)
    : report.mismatchedEndTag(opening, closing, closing, fixEnd, ...(isName(end.name) ? [fixStart] : []));
}

function stray(tag: Token): Problem {
  const { tree } = tag;
  const name = excerpt(tag.name);
  const remove = replacing(`Remove </${name}>`, removalOf(tree, tag), '');
  const from = contentStartOfStray(tag);
  const before = tree.tokenAt(from - 1);
  const first = beforeNextWord(tree, from);
  const isEmpty = first >= tag.start;
  if (before?.kind === TokenKind.EmptyTag && before.name === tag.name && !before.has(TokenFlag.Damaged)) {
    const open = replacing(`Remove the / of <${name}/>`, span(before.end - 2, before.end - 1), '');
    return report.endTagOfEmptyTag(named(tag), before.nameSpan, ...(isEmpty ? [remove, open] : [open, remove]));
  }
  const bare = bareStartTag(tag, from);
  if (bare !== undefined) return report.missingLessThan(bare, tag.nameSpan);
  const title = `Add <${name}>`;
  const startsLine = tag.indent >= 0 && tree.lineAt(first) > tree.lineAt(from) && !isEmpty;
  const add = startsLine
    ? inserting(title, from, `${newLineLike(tree, tag.start)}<${tag.name}>`)
    : inserting(title, first, `<${tag.name}>`);
  if (!isName(tag.name) || (isEmpty && tree.parentOf(tag) === undefined && tree.root !== undefined))
    return report.strayEndTag(named(tag), remove);
  return report.strayEndTag(named(tag), ...(isEmpty && tree.root !== undefined ? [remove, add] : [add, remove]));
}

/** The name of a stray end tag, where the text around `from` has it as the rest of a start tag. */
function bareStartTag(tag: Token, from: number): report.Named | undefined {
  const { tree, name, start: end } = tag;
  const isWords = (token: Token | undefined): boolean => token?.kind === TokenKind.Text && !token.isBlank;
  let text = tree.tokenAt(isWords(tree.tokenAt(from)) ? from : from - 1);
  // For the root, it is the first text of the prolog.
  if (tree.parentOf(tag) === undefined)
    for (text = tree.tokenAt(0); text && !isWords(text) && !isTag(text.kind);) text = text.next();
  if (text === undefined || !isWords(text) || text.start >= end) return undefined;
  const words = tree.slice(text.start, Math.min(text.end, text.start + NEIGHBOURHOOD));
  for (let at = words.indexOf(name); at >= 0; at = words.indexOf(name, at + 1)) {
    const rest = words.slice(at + name.length, at + name.length + 200);
    if (/^(>|\s+[^\s=>]+=["'])/.test(rest)) return { name, start: text.start + at, end: text.start + at + name.length };
  }
  return undefined;
}

/** Where the content that a stray end tag seems to close begins: a boundary between the children of its parent. */
function contentStartOfStray(tag: Token): number {
  const { tree } = tag;
  const parent = tree.parentOf(tag);
  if (parent === undefined) {
    const root = tree.root;
    const closesSame = root?.name === tag.name && root.startTag.indent === tag.indent;
    if (root && root.start < tag.start && !closesSame) return afterLastWord(tree, root.start);
  }
  let boundary = tag.previous();
  if (tag.indent >= 0) {
    boundary = tree.tokenAt(previousDedent(tree.rope, tag.start, tag.indent));
  } else if (boundary?.kind === TokenKind.Text || boundary?.kind === TokenKind.CData) return boundary.start;
  const floor = parent?.contentStart ?? 0;
  if (boundary === undefined || boundary.start < floor) return floor;
  let child = tree.elementAt(boundary.start);
  while (child?.parent && child.parent.start >= floor) child = child.parent;
  return Math.min(tag.start, child && child.start >= floor ? afterLastWord(tree, child.end) : boundary.end);
}
