import { span } from '@xylem/parser/diagnostics';
import {
  afterLastWord,
  Ch,
  type Element,
  isName,
  isSpace,
  type PlacedTag,
  type SyntaxTree,
  type Token,
  TokenFlag,
  TokenKind,
} from '@xylem/parser/syntax';
import { cursorContext } from '../../semantics/cursor-context';
import type { XmlDocument } from '../../semantics/document';
import { isPaired, unpairedTags } from '../../semantics/doubt';
import type { Insertion } from '../types';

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
  // In a whole tag, a word after the cursor is the value. After a half-typed one, it is text that was there before.
  const isBeforeWord = !isSpace(next.charCodeAt(0)) && !'</>'.includes(next);
  if (isBeforeWord && !context.element.startTag.has(TokenFlag.Unterminated)) return undefined;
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

function lacksEndTag(tag: Token): boolean {
  const { tree, name } = tag;
  const element = tree.structure.isRegular ? undefined : tree.elementOf(tag);
  if (element === undefined) return false;
  const { endTag } = element;
  // Of two new tags in a row, the repair reads one as an end tag without its slash.
  if (endTag?.kind !== TokenKind.EndTag) return true;
  if (endTag.name !== name) return mistakesIn(tree.edit(tag.end, tag.end, `</${name}>`)) < mistakesIn(tree);
  const namesakes = [...unpairedTags(tree)].filter(
    (other) => other.name === name && (other.flags & TokenFlag.Unterminated) === 0,
  );
  const unclosed = namesakes.filter(({ opens }) => opens);
  return 2 * unclosed.length > namesakes.length && unclosed.some((other) => mayOwn(other, tag, endTag));
}

/** Whether `endTag`, which the new `tag` has been paired with, more likely belongs to the unclosed `other`. */
function mayOwn(other: PlacedTag, tag: Token, endTag: Token): boolean {
  const { indent } = tag;
  if (other.start > tag.start) return other.start < endTag.start && (indent < 0 || other.indent <= indent);
  if (indent <= 0 || afterLastWord(tag.tree, endTag.start, tag.end) === tag.end) return true;
  return other.indent < indent && endTag.indent !== indent;
}

const mistakesIn = ({ structure }: SyntaxTree): number =>
  structure.strays.length + structure.elements.filter((element) => !isPaired(element)).length;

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
