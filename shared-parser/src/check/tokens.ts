// The scanner's problems. For a few of them, the structure around the token gives a better account or a better fix.
import { bareLessThan, extraLessThan, misplacedDeclaration, mistypedOpener, unclosedTag } from '../diagnostics/lexical';
import { type Fix, hasWords, inserting, type Problem, replacing, shifted, span, sure } from '../diagnostics/problem';
import { excerpt } from '../diagnostics/wording';
import { Ch } from '../scanner/characters';
import { opensElement, TokenFlag, TokenKind } from '../scanner/token';
import { differByMissingBracket } from '../syntax/repair';
import { followsPlaceholders } from '../syntax/placeholders';
import { blocksWhere } from '../syntax/rope';
import type { Token } from '../syntax/token';
import type { SyntaxTree } from '../syntax/tree';
import { explainAmpersand } from './ampersands';
import { beforeNextWord, markupAfter, NEIGHBOURHOOD, removalOf } from './layout';
import { gluedName, renamings, spacedName } from './names';
import { closingChange } from './unclosed';

/** Codes that a doubtful tag can have. */
const TAG_CODES = new Set([
  'unclosed-tag',
  'unexpected-in-tag',
  'invalid-name',
  'invalid-qualified-name',
  'missing-attribute-value',
]);

/** The blocks that hold the first `shown` problems remember them for the next keystroke. */
export function* checkTokens(tree: SyntaxTree, shown: number): Generator<Problem> {
  let explainedUntil = 0;
  for (const { block, start } of blocksWhere(tree.rope, ({ hasProblems }) => hasProblems)) {
    for (const local of block.problems(shown > 0).toSorted((a, b) => a.start - b.start)) {
      shown--;
      if (start + local.start < explainedUntil) continue;
      const found = shifted(local, start);
      if (found.code === 'misplaced-declaration' && followsPlaceholders(tree, found.start)) continue;
      const token =
        (TAG_CODES.has(found.code) && !tree.structure.isOverwhelmed) || found.code === 'misplaced-declaration'
          ? tree.tokenAt(found.start)
          : undefined;
      const spaced = token && spacedName(token);
      if (token?.kind === TokenKind.Declaration && found.code === 'misplaced-declaration') yield withMove(token);
      else if (spaced && found.start < token.nameStart + spaced.end - spaced.start) {
        explainedUntil = token.nameStart + spaced.end - spaced.start;
        if (token.kind === TokenKind.StartTag) yield spaced;
      } else if (token?.name === 'xml' && token.kind === TokenKind.StartTag && token.text.endsWith('?>')) {
        explainedUntil = token.end;
        yield mistypedOpener(span(token.start, token.nameEnd), '<xml', '<?xml');
      } else if (token?.has(TokenFlag.Doubtful) && isLessThanSign(token)) {
        explainedUntil = token.end;
        yield lessThanSign(token);
      } else yield refined(tree, found, token);
    }
  }
}

/** The problem with what the tree adds to it. */
function refined(tree: SyntaxTree, found: Problem, token: Token | undefined): Problem {
  switch (found.code) {
    case 'bare-ampersand':
      return explainAmpersand(tree, found);
    case 'bare-less-than':
      return explainLessThan(tree, found);
    case 'unclosed-comment':
      return keepingCommentedOut(tree, found);
    case 'unclosed-cdata':
      return tree.structure.isRegular ? { ...found, fixes: found.fixes?.map((fix) => sure(fix)) } : found;
    case 'unclosed-tag':
      return token ? finishing(token, found) : found;
    case 'invalid-name':
    case 'invalid-qualified-name':
      return token ? { ...found, fixes: renamings(token, found) } : found;
    default:
      return (token?.has(TokenFlag.Glued) && found.start === token.nameEnd && gluedName(token)) || found;
  }
}

/** A `<` in text may be what is left of markup. */
function explainLessThan(tree: SyntaxTree, found: Problem): Problem {
  // Finding the token may rescan its block, which the usual `a < b` must not cost.
  if (!/^(?:--|[ \t]*(?:[\r\n<]|$))/.test(tree.slice(found.end, found.end + 80))) return found;
  const text = tree.tokenAt(found.start);
  if (text?.kind !== TokenKind.Text) return found;
  const after = tree.slice(found.end, Math.min(text.end, found.end + NEIGHBOURHOOD));
  if (/^--[^]*-->/.test(after)) return mistypedOpener(span(found.end - 1, found.end + 2), '<--', '<!--');
  if (!/^[ \t]*(?:[\r\n]|$)/.test(after)) return found;
  const escapes = found.fixes?.map((fix) => sure(fix, false)) ?? [];
  const remove = replacing('Remove the extra <', found, '');
  const before = tree.slice(found.start - 1, found.start);
  const next = after === '' ? text.next() : undefined;
  // In `<op><</op>`, `a < <b/>` and `<<var>x</var>>` it is a sign.
  const end = next && tree.elementOf(next)?.end;
  const isSign =
    next?.kind === TokenKind.EndTag
      ? text.start === found.start && text.previous()?.kind === TokenKind.StartTag
      : next
        ? end !== undefined && tree.slice(end, end + 1) === '>'
        : before === ' ' && found.start > beforeNextWord(tree, text.start);
  if (isSign) return { ...found, fixes: [...escapes, remove] };
  return extraLessThan(found, sure(remove, next?.kind === TokenKind.EndTag && hasWords(before)), ...escapes);
}

/** A `<!--` with no words of its own was put there to switch off the element that follows. */
function keepingCommentedOut(tree: SyntaxTree, found: Problem): Problem {
  const comment = tree.tokenAt(found.start);
  const next = comment?.end === found.end ? markupAfter(comment) : undefined;
  const element = next && opensElement(next.kind) ? tree.elementOf(next) : undefined;
  if (!element?.isSound || element.end - element.start > NEIGHBOURHOOD || tree.textOf(element).includes('--'))
    return found;
  return {
    ...found,
    fixes: [inserting(`Add --> after <${excerpt(element.name)}>`, element.end, ' -->'), ...(found.fixes ?? [])],
  };
}

function withMove(declaration: Token): Problem {
  const { tree } = declaration;
  const at = span(declaration.start, declaration.nameEnd);
  const removal = removalOf(tree, declaration);
  if (tree.declaration !== undefined) {
    const message = 'A document has only one XML declaration. Remove this one.';
    return { ...misplacedDeclaration(at, replacing('Remove this declaration', removal, '')), message };
  }
  const top = tree.charCodeAt(0) === Ch.ByteOrderMark ? 1 : 0;
  const before = tree.tokenAt(top);
  if (before?.end === declaration.start && before.kind === TokenKind.Text) {
    return misplacedDeclaration(at, sure(replacing('Remove what comes before it', before, ''), !hasWords(before.text)));
  }
  const changes = [
    { start: top, end: top, text: declaration.text + tree.lineEnd },
    { ...removal, text: '' },
  ];
  return misplacedDeclaration(at, { title: 'Move it to the start', changes, isSure: true });
}

/** A mangled start tag that nothing ends, in the middle of text, is `a<b` or `<me@example.org>`. */
function isLessThanSign(tag: Token): boolean {
  const element = tag.kind === TokenKind.StartTag ? tag.tree.elementOf(tag) : undefined;
  if (element?.start !== tag.start || element.endTag !== undefined || element.parent === undefined) return false;
  const before = tag.previous();
  if (tag.indent < 0 && before?.kind === TokenKind.Text && !before.isBlank) return true;
  return !tag.has(TokenFlag.Unterminated) && /[@:]/.test(tag.text) && !tag.text.includes('="');
}

function lessThanSign(tag: Token): Problem {
  const found = bareLessThan(span(tag.start, tag.start + 1));
  const message = `This < seems to start a tag, ${excerpt(tag.text, 20)}. If it is a plain less-than sign, write &lt;.`;
  return { ...found, message, fixes: found.fixes?.map((fix) => sure(fix, false)) };
}

/** How to finish a tag depends on whether it has a partner, and on what that is called. */
function finishing(tag: Token, found: Problem): Problem {
  const { tree } = tag;
  const partner = tree.partnerOf(tag);
  const finish = found.fixes?.[0].changes[0];
  if (finish === undefined) return found;
  // What follows on the line may have been meant as attributes.
  const isWhole = finish.text === '>' && !/^[^<\r\n]*[=>]/.test(tree.slice(tag.end, tag.end + 200));
  const finished = { ...found, fixes: found.fixes?.map((fix) => sure(fix, isWhole)) };
  if (tag.kind === TokenKind.EmptyTag) return finished;
  const opening = (name: string): string => (tag.kind === TokenKind.EndTag ? '</' : '<') + name;
  const remove = replacing('Remove the unfinished tag', removalOf(tree, tag), '');
  if (partner === undefined) {
    const element = tree.elementOf(tag);
    if (element === undefined) return { ...found, fixes: [remove] };
    const closing = closingChange(element);
    const close: Fix = { title: `Finish it and add </${excerpt(tag.name)}>`, changes: [finish, closing] };
    const empty = replacing('End it with />', finish, finish.text.replace('>', '/>'));
    return { ...found, fixes: closing.start > tag.end ? [close, empty, remove] : [empty, close, remove] };
  }
  const [start, end] = partner.start < tag.start ? [partner, tag] : [tag, partner];
  if (partner.name === tag.name) return finished;
  if (!differByMissingBracket(start, end)) return found;
  const name = partner.name;
  if (name !== '' && tag.name.startsWith(name)) {
    const nameEnd = tag.nameStart + name.length;
    return unclosedTag(span(tag.start, nameEnd), opening(name), sure(inserting('Add >', nameEnd, '>')));
  }
  return tag === end ? { ...found, fixes: [sure(replacing(`Write </${excerpt(name)}>`, tag, `</${name}>`))] } : found;
}
