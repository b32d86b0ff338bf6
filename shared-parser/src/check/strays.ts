// An end tag that ends nothing: its start tag is missing, or it or an earlier one is one too many.
import { type Fix, inserting, type Problem, relatedTo, replacing, span, sure } from '../diagnostics/problem';
import * as report from '../diagnostics/structure';
import { excerpt } from '../diagnostics/wording';
import { isName } from '../scanner/characters';
import { isTag, TokenFlag, TokenKind } from '../scanner/token';
import { previousDedent } from '../syntax/search';
import type { Token } from '../syntax/token';
import { afterLastWord, beforeNextWord, markupAfter, named, NEIGHBOURHOOD, newLineLike, removalOf } from './layout';

export function stray(tag: Token): Problem {
  const { tree } = tag;
  const { root } = tree;
  const name = excerpt(tag.name);
  const remove = replacing(`Remove </${name}>`, removalOf(tree, tag), '');
  const from = contentStartOfStray(tag);
  const before = tree.tokenAt(from - 1);
  const first = beforeNextWord(tree, from);
  const isEmpty = first >= tag.start;
  if (before?.kind === TokenKind.EmptyTag && before.name === tag.name && !before.has(TokenFlag.Damaged)) {
    const open = replacing(`Remove the / of <${name}/>`, span(before.end - 2, before.end - 1), '');
    return report.endTagOfEmptyTag(
      named(tag),
      before.nameSpan,
      ...(isEmpty ? [sure(remove), open] : [sure(open), remove]),
    );
  }
  const bare = bareStartTag(tag, from);
  if (bare !== undefined) return report.missingLessThan(bare, tag.nameSpan);
  const parent = tree.parentOf(tag);
  const early = parent === undefined && root?.name === tag.name ? root.endTag : undefined;
  if (early && early.start < tag.start && beforeNextWord(tree, early.end) < tag.start) {
    const found = report.rootClosedEarly(named(tag), sure(removingEarly(early)));
    return relatedTo(found, early.nameSpan, `<${name}> is closed here.`);
  }
  const title = `Add <${name}>`;
  const startsLine = tag.indent >= 0 && tree.lineAt(first) > tree.lineAt(from) && !isEmpty;
  const add = startsLine
    ? inserting(title, from, `${newLineLike(tree, tag.start)}<${tag.name}>`)
    : inserting(title, first, `<${tag.name}>`);
  if (!isName(tag.name)) return report.strayEndTag(named(tag), remove);
  if (isEmpty && root !== undefined) {
    const isRepeated = before?.text === tag.text;
    return report.strayEndTag(named(tag), sure(remove, isRepeated || !parent), ...(parent ? [add] : []));
  }
  // A tag that was lost and one that was left behind look the same, so neither fix is sure.
  const isRepeated = !startsLine && markupAfter(tag)?.text === tag.text;
  return report.strayEndTag(named(tag), ...(isRepeated ? [remove, add] : [add, remove]));
}

export const removingEarly = (endTag: Token): Fix =>
  replacing(`Remove the earlier </${excerpt(endTag.name)}>`, removalOf(endTag.tree, endTag), '');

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
