// The scanner's problems. For a few of them, the structure around the token gives a better account or a better fix.
import { bareLessThan, misplacedDeclaration, mistypedOpener, spaceInName, unclosedTag } from '../diagnostics/lexical';
import { type Fix, inserting, type Problem, replacing, shifted, span } from '../diagnostics/problem';
import { excerpt } from '../diagnostics/wording';
import { Ch, isNmtoken } from '../scanner/characters';
import { TokenFlag, TokenKind } from '../scanner/token';
import { differByMissingBracket } from '../syntax/repair';
import { blocksWhere } from '../syntax/rope';
import type { Token } from '../syntax/token';
import type { SyntaxTree } from '../syntax/tree';
import { removalOf } from './layout';
import { closingChange } from './pairs';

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
      } else yield token && found.code === 'unclosed-tag' ? finishing(token, found) : found;
    }
  }
}

const LONGEST_SPACED_NAME = 200;

/** In `<first name>…</first name>` the words are no attributes. Gives the one problem of the pair, for either tag. */
function spacedName(tag: Token): Problem | undefined {
  const { tree } = tag;
  const partner = tag.has(TokenFlag.Damaged) ? tree.partnerOf(tag) : undefined;
  if (partner === undefined) return undefined;
  const [start, end] = partner.start < tag.start ? [partner, tag] : [tag, partner];
  if (start.kind !== TokenKind.StartTag || end.kind !== TokenKind.EndTag) return undefined;
  if (end.has(TokenFlag.Unterminated) || end.end - end.start > LONGEST_SPACED_NAME) return undefined;
  const other = span(end.nameStart, end.end - 1);
  const words = tree.textOf(other);
  const at = span(start.nameStart, start.nameStart + words.length);
  const isRepeated = tree.textOf(at) === words && /[\s>]/.test(tree.slice(at.end, at.end + 1));
  return isRepeated && words.includes(' ') && words.split(' ').every(isNmtoken)
    ? spaceInName(at, other, words)
    : undefined;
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
    return misplacedDeclaration(at, replacing('Remove what comes before it', before, ''));
  }
  const changes = [
    { start: top, end: top, text: declaration.text + tree.lineEnd },
    { ...removal, text: '' },
  ];
  return misplacedDeclaration(at, { title: 'Move it to the start', changes });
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
  return { ...found, message };
}

/** How to finish a tag depends on whether it has a partner, and on what that is called. */
function finishing(tag: Token, found: Problem): Problem {
  const { tree } = tag;
  const partner = tree.partnerOf(tag);
  const finish = found.fixes?.[0].changes[0];
  if (finish === undefined || tag.kind === TokenKind.EmptyTag) return found;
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
  if (partner.name === tag.name || !differByMissingBracket(start, end)) return found;
  const name = partner.name;
  if (name !== '' && tag.name.startsWith(name)) {
    const nameEnd = tag.nameStart + name.length;
    return unclosedTag(span(tag.start, nameEnd), opening(name), inserting('Add >', nameEnd, '>'));
  }
  return tag === end ? { ...found, fixes: [replacing(`Write </${excerpt(name)}>`, tag, `</${name}>`)] } : found;
}
