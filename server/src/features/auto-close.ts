import { span } from '@xylem/parser/diagnostics/problem';
import { Ch, isName, isSpace } from '@xylem/parser/scanner/characters';
import { TokenFlag, TokenKind } from '@xylem/parser/scanner/token';
import type { Element } from '@xylem/parser/syntax/element';
import type { Token } from '@xylem/parser/syntax/token';
import type { SyntaxTree } from '@xylem/parser/syntax/tree';
import { cursorContext } from './cursor-context';
import { unpairedTags } from './support/doubt';
import { firstOf } from './support/words';
import type { Insertion, XmlDocument } from './types';

/** What to add after a typed `>`, `/` or `=`. The cursor is just after that character. */
export function autoInsert({ tree, settings }: XmlDocument, offset: number): Insertion | undefined {
  const typed = tree.charCodeAt(offset - 1);
  if (typed === Ch.Equals) return settings.autoClose.quotes ? quotes(tree, offset) : undefined;
  const tag = settings.autoClose.tags ? tree.tokenAt(offset - 1) : undefined;
  if (tag === undefined) return undefined;
  if (typed === Ch.GreaterThan) return tag.end === offset ? endTagAfter(tag) : undefined;
  if (typed !== Ch.Slash) return undefined;
  return tag.kind === TokenKind.EndTag ? restOfEndTag(tag, offset) : restOfEmptyTag(tag, offset);
}

function quotes(tree: SyntaxTree, offset: number): Insertion | undefined {
  const context = cursorContext(tree, offset);
  if (context?.kind !== 'attribute-value' || context.quote !== '' || context.start !== offset) return undefined;
  const next = tree.slice(offset, offset + 1);
  if (!isSpace(next.charCodeAt(0)) && !'</>'.includes(next)) return undefined;
  const model = context.element.attributes.find(({ valueEnd, end }) => valueEnd < end);
  const quote = model && tree.charCodeAt(model.valueEnd) === Ch.Apostrophe ? "'" : '"';
  return { ...span(offset, offset), snippet: [quote, { stop: 1 }, quote] };
}

function endTagAfter(tag: Token): Insertion | undefined {
  if (tag.kind !== TokenKind.StartTag || !isName(tag.name) || !lacksEndTag(tag)) return undefined;
  // In `<a test="x >` the bracket belongs to a value that is still being typed.
  if (tag.attributes.some(({ valueStart, valueEnd, end }) => valueEnd === end && valueStart < end)) return undefined;
  return { ...span(tag.end, tag.end), snippet: [{ stop: 0 }, `</${tag.name}>`] };
}

/** A new tag may have taken the end tag of an outer one of its name, so this asks whether one more would mend a pair. */
function lacksEndTag(tag: Token): boolean {
  const { tree, name, indent } = tag;
  if (tree.structure.isRegular) return false;
  const element = tree.elementOf(tag);
  if (element?.start === tag.start && element.endTag === undefined) return true;
  if (element?.isSound) {
    const outer = firstOf(unpairedTags(tree), (other) => {
      return other.opens && other.name === name && other.start < tag.start && (indent <= 0 || other.indent < indent);
    });
    if (outer === undefined || (indent > 0 && element.endTag?.indent === indent)) return false;
  }
  return mistakesIn(tree.edit(tag.end, tag.end, `</${name}>`)) < mistakesIn(tree);
}

function mistakesIn({ structure: { strays, elements } }: SyntaxTree): number {
  const broken = elements.filter(
    ({ startTag, endTag }) => !startTag.opens || endTag?.opens !== false || endTag.name !== startTag.name,
  );
  return strays.length + broken.length;
}

/** The element that a half-typed end tag should end, unless every element has its end tag already. */
export function dueElement(endTag: Token): Element | undefined {
  const element = endTag.tree.elementOf(endTag);
  return element && element.start < endTag.start && isName(element.name) ? element : undefined;
}

function restOfEndTag(tag: Token, offset: number): Insertion | undefined {
  const { tree } = tag;
  if (offset !== tag.start + 2) return undefined;
  // Before a word, `</` reads as a tag of that name, which hides what is due.
  const runsIntoText = tag.has(TokenFlag.Unterminated) && tag.name !== '';
  const bare = runsIntoText ? tree.edit(offset, offset, '>').tokenAt(tag.start) : tag;
  const element = bare?.name === '' ? dueElement(bare) : undefined;
  if (element === undefined || (runsIntoText && element.name === tag.name)) return undefined;
  const end = tree.charCodeAt(offset) === Ch.GreaterThan ? offset + 1 : offset;
  return { ...span(offset, end), snippet: [`${element.name}>`] };
}

function restOfEmptyTag(tag: Token, offset: number): Insertion | undefined {
  const isDue = tag.kind === TokenKind.EmptyTag && tag.has(TokenFlag.Unterminated) && tag.end === offset;
  const last = tag.attributes.at(-1);
  // In `<a href="http:/` the slash belongs to the value.
  return isDue && !(last && last.valueEnd === last.end) ? { ...span(offset, offset), snippet: ['>'] } : undefined;
}
