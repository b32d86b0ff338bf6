// Adds and removes attributes so that the tag keeps its layout.
import type { TextChange } from '@xylem/parser/diagnostics';
import { afterLastWord, type Attribute, type Token, TokenFlag } from '@xylem/parser/syntax';

/** Puts `written` after the tag's namespace declarations or else its name, on its own line if its neighbour has one. */
export function addingDeclaration(tag: Token, written: string): TextChange {
  const { tree, attributes } = tag;
  const last = attributes.findLast(
    ({ flags }) => (flags & (TokenFlag.Declares | TokenFlag.Damaged)) === TokenFlag.Declares,
  );
  const at = last?.end ?? tag.nameEnd;
  const model =
    last && tree.lineAt(last.start) > tree.lineAt(tag.start) ? last : attributes.find(({ start }) => start > at);
  const gap = model ? tree.slice(afterLastWord(tree, model.start), model.start) : '';
  const separator = model && /[\r\n]/.test(gap) ? tree.lineEnd + tree.indentationAt(model.start) : ' ';
  return { start: at, end: at, text: separator + written };
}

export const removingAttribute = ({ tag, start, end }: Attribute): TextChange => ({
  start: afterLastWord(tag.tree, start),
  end,
  text: '',
});

const ESCAPES: Readonly<Record<string, string>> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  "'": '&apos;',
};

/** Makes text fit for content or, with `quote`, for a value in that quote. */
export const escaped = (text: string, quote = ''): string =>
  text.replace(/[&<>"']/g, (found) => ('&<>'.includes(found) || found === quote ? ESCAPES[found] : found));
