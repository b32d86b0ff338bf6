// Mistakes in the name of a tag that its partner, or its neighbours, explain.
import { missingSpace, spaceInName } from '../diagnostics/lexical';
import { type Fix, type Problem, replacing, span, sure } from '../diagnostics/problem';
import { excerpt } from '../diagnostics/wording';
import { isNmtoken, isQName, skipNmtoken, startsName } from '../scanner/characters';
import { isTag, TokenFlag, TokenKind } from '../scanner/token';
import type { Token } from '../syntax/token';
import { NEIGHBOURHOOD, removalOf } from './layout';

const LONGEST_NAME = 200;

/** In `<first name>…</first name>` the words are no attributes. Gives the one problem of the pair, for either tag. */
export function spacedName(tag: Token): Problem | undefined {
  const { tree } = tag;
  const partner = tag.has(TokenFlag.Damaged) ? tree.partnerOf(tag) : undefined;
  if (partner === undefined) return undefined;
  const [start, end] = partner.start < tag.start ? [partner, tag] : [tag, partner];
  if (start.kind !== TokenKind.StartTag || end.kind !== TokenKind.EndTag) return undefined;
  if (end.has(TokenFlag.Unterminated) || end.end - end.start > LONGEST_NAME) return undefined;
  const other = span(end.nameStart, end.end - 1);
  const words = tree.textOf(other);
  const at = span(start.nameStart, start.nameStart + words.length);
  const isRepeated = tree.textOf(at) === words && /[\s>]/.test(tree.slice(at.end, at.end + 1));
  return isRepeated && words.includes(' ') && words.split(' ').every(isNmtoken)
    ? spaceInName(at, other, words)
    : undefined;
}

/** Gives the test for whether a start tag near a stretch, and not in it, has a name. */
export function usedAround(first: Token, last: Token): (name: string) => boolean {
  const { tree } = first;
  const text = `${tree.slice(first.start - NEIGHBOURHOOD, first.start)} ${tree.slice(last.end, last.end + NEIGHBOURHOOD)}`;
  return (name) => {
    for (let at = text.indexOf(`<${name}`); at >= 0; at = text.indexOf(`<${name}`, at + 1)) {
      if (skipNmtoken(text, at + 1) === at + 1 + name.length) return true;
    }
    return false;
  };
}

/** In `<boxid="7">`, the end tag or another `<box>` shows where the name ends. */
export function gluedName(tag: Token): Problem | undefined {
  const partner = tag.tree.partnerOf(tag);
  const isName = partner ? (name: string): boolean => name === partner.name : usedAround(tag, tag);
  const fitting: number[] = [];
  for (let length = 1; length < Math.min(tag.name.length, LONGEST_NAME); length++) {
    if (startsName(tag.name, length) && isName(tag.name.slice(0, length))) fitting.push(length);
  }
  const length = fitting.at(-1);
  if (length === undefined) return undefined;
  const found = missingSpace(span(tag.nameStart + length, tag.nameEnd), tag.name.slice(length));
  return { ...found, fixes: found.fixes?.map((fix) => sure(fix, fitting.length === 1)) };
}

/** The fixes for a tag whose name is missing or is no name. */
export function renamings(tag: Token, found: Problem): Fix[] {
  const { tree, name } = tag;
  if (!isTag(tag.kind) || found.start > tag.nameStart) return [];
  const partner = tree.partnerOf(tag);
  if (partner && isQName(partner.name)) {
    const title = `Write <${tag.kind === TokenKind.EndTag ? '/' : ''}${excerpt(partner.name)}>`;
    return [sure(replacing(title, tag.nameSpan, partner.name), name === '')];
  }
  if (name === '') return [replacing('Remove the tag', removalOf(tree, tag), '')];
  const text = (startsName(name, 0) ? name : `_${name}`).replace(/:+/g, '_');
  const tags = partner?.name === name ? [tag, partner] : [tag];
  return [{ title: `Write ${excerpt(text)}`, changes: tags.map(({ nameSpan }) => ({ ...nameSpan, text })) }];
}
