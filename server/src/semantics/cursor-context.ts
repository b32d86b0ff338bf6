// Says what is being typed at the cursor, also in markup that is only half there.
import { span, type Span } from '@xylem/parser/diagnostics';
import {
  type Attribute,
  Ch,
  Element,
  isLineBreak,
  isQuote,
  isSpace,
  isTag,
  skipNmtoken,
  skipSpace,
  skipSpaceBack,
  type SyntaxTree,
  type Token,
  TokenFlag,
  TokenKind,
} from '@xylem/parser/syntax';
import { LONGEST_WORD, skipNmtokenBack } from './words';

/** The span is what a completion replaces. It lies on one line and holds the cursor. */
interface Site extends Span {
  /** The element in whose content the text or the tag stands. */
  readonly parent: Element | undefined;
}

/** After `<`, which the span leaves out. */
export interface ElementNameContext extends Site {
  readonly kind: 'element-name';
  /** Undefined after a bare `<`. */
  readonly tag: Token | undefined;
  /** Whether the name is all there is of the tag, so that a completion should write the rest of the element. */
  readonly isBare: boolean;
}

/** After `</`, which the span leaves out. The span takes in a `>` that follows the name. */
export interface EndTagContext extends Site {
  readonly kind: 'end-tag';
  readonly tag: Token;
  /** The element that this tag ends. Undefined when every element has its end tag without it. */
  readonly element: Element | undefined;
}

export interface AttributeNameContext extends Site {
  readonly kind: 'attribute-name';
  /** Its `startTag` is the tag so far. */
  readonly element: Element;
  /** The attribute whose name is being changed, if the tag holds it. */
  readonly attribute: Attribute | undefined;
  /** Whether `=` follows, so that a completion should write the name alone. */
  readonly hasValue: boolean;
}

/** The span is the value, or the part of it on the cursor's line. */
export interface AttributeValueContext extends Site {
  readonly kind: 'attribute-value';
  readonly element: Element;
  readonly attributeName: string;
  /** The opening quote; `''` when a completion must write both quotes. */
  readonly quote: string;
  /** False when a completion must write the closing quote. */
  readonly isClosed: boolean;
}

export interface OtherContext extends Site {
  /**
   * - `text`: in an element's content; the span is the word at the cursor.
   * - `prolog`: outside every element, be it before or after the root; the span is the word at the cursor.
   * - `reference`: in text or a value; the span runs from `&` through any `;`.
   * - `markup`: after a half-typed `<!` or `<?`; the span starts at the `<`.
   */
  readonly kind: 'text' | 'prolog' | 'reference' | 'markup';
}

export type CursorContext =
  ElementNameContext | EndTagContext | AttributeNameContext | AttributeValueContext | OtherContext;

/** Undefined where nothing can be completed: in a comment, CDATA section, instruction, declaration or DOCTYPE. */
export function cursorContext(tree: SyntaxTree, offset: number): CursorContext | undefined {
  const token = tree.tokenAt(offset - 1);
  if (token === undefined) return { kind: 'prolog', ...span(0, 0), parent: undefined };
  if (token.kind === TokenKind.Text) return afterOpenTag(token, offset) ?? inText(tree, token.start, offset);
  const isInside = offset < token.end || token.has(TokenFlag.Unterminated);
  if (isTag(token.kind)) return isInside ? inTag(token, offset) : inText(tree, offset, offset);
  const opener = offset - token.start <= '<?xml-stylesheet'.length ? tree.slice(token.start, offset) : '';
  const end = offset + Number(tree.charCodeAt(offset) === Ch.GreaterThan);
  if (/^<(?:!-?|!\[?[A-Za-z]*|\?[\w-]*)$/.test(opener) && isHalfTyped(token, end)) {
    return { kind: 'markup', ...span(token.start, end), parent: tree.parentOf(token) };
  }
  return isInside ? undefined : inText(tree, offset, offset);
}

/** A new `<?` or `<![CDATA` may borrow the end of a later one, so the token alone does not tell. */
function isHalfTyped({ tree }: Token, offset: number): boolean {
  const next = tree.slice(offset, offset + LONGEST_WORD);
  const at = skipSpace(next, 0);
  return at === next.length || next.charCodeAt(at) === Ch.LessThan || /[\r\n]/.test(next.slice(0, at));
}

function nameAround(tree: SyntaxTree, offset: number, floor: number): Span {
  const before = tree.slice(Math.max(floor, offset - LONGEST_WORD), offset);
  const start = offset - before.length + skipNmtokenBack(before, before.length);
  return span(start, offset + skipNmtoken(tree.slice(offset, offset + LONGEST_WORD), 0));
}

function inText(tree: SyntaxTree, floor: number, offset: number): CursorContext {
  const parent = tree.enclosingElement(offset);
  const word = nameAround(tree, offset, floor);
  if (word.start > floor && tree.charCodeAt(word.start - 1) === Ch.LessThan) {
    // Editors that pair brackets have already written the `>`.
    const end = tree.charCodeAt(offset) === Ch.GreaterThan ? offset + 1 : offset;
    return { kind: 'element-name', ...span(word.start, end), parent, tag: undefined, isBare: true };
  }
  return inReference(tree, floor, offset, parent) ?? { kind: parent ? 'text' : 'prolog', ...word, parent };
}

function inReference(
  tree: SyntaxTree,
  floor: number,
  offset: number,
  parent: Element | undefined,
): OtherContext | undefined {
  const word = nameAround(tree, offset, floor);
  const start = word.start - (tree.charCodeAt(word.start - 1) === Ch.Hash ? 2 : 1);
  if (start < floor || tree.charCodeAt(start) !== Ch.Ampersand) return undefined;
  const end = tree.charCodeAt(word.end) === Ch.Semicolon ? word.end + 1 : offset;
  return { kind: 'reference', start, end, parent };
}

function inTag(tag: Token, offset: number): CursorContext | undefined {
  const { tree, nameStart, nameEnd } = tag;
  if (offset < nameStart) return undefined;
  const parent = tree.parentOf(tag);
  // In a tag without its `>`, what follows the cursor is the text that was there before.
  const isBare = tag.has(TokenFlag.Unterminated) && tag.end === nameEnd;
  if (offset > nameEnd) return tag.kind === TokenKind.EndTag ? undefined : amongAttributes(tag, offset);
  if (tag.kind !== TokenKind.EndTag)
    return { kind: 'element-name', ...span(nameStart, isBare ? offset : nameEnd), parent, tag, isBare };
  const element = tree.elementOf(tag);
  const end = isBare ? offset : tree.lineAt(tag.end) === tree.lineAt(offset) ? tag.end : nameEnd;
  return { kind: 'end-tag', ...span(nameStart, end), parent, tag, element };
}

function amongAttributes(tag: Token, offset: number): CursorContext | undefined {
  const { tree } = tag;
  const attribute = tag.attributeAt(offset);
  if (attribute === undefined)
    return isSpace(tree.charCodeAt(offset - 1)) ? inName(tag, span(offset, offset)) : undefined;
  if (offset <= attribute.nameEnd) return inName(tag, attribute.nameSpan, attribute);
  const isInValue = offset >= attribute.valueStart && offset <= attribute.valueEnd;
  if (isInValue) return inValue(attribute, offset);
  return tree.charCodeAt(offset - 1) === Ch.Equals && isSpace(tree.charCodeAt(offset))
    ? beforeValue(tag, attribute.name, offset)
    : undefined;
}

function ownerOf(tag: Token): { element: Element; parent: Element | undefined } {
  const parent = tag.tree.parentOf(tag);
  return { element: new Element(tag, parent), parent };
}

function inName(tag: Token, name: Span, attribute?: Attribute): AttributeNameContext {
  const rest = tag.tree.slice(name.end, name.end + LONGEST_WORD);
  const hasValue = name.end > name.start && rest.charCodeAt(skipSpace(rest, 0)) === Ch.Equals;
  return { kind: 'attribute-name', ...name, ...ownerOf(tag), attribute, hasValue };
}

function beforeValue(tag: Token, attributeName: string, offset: number): AttributeValueContext | undefined {
  const rest = tag.tree.slice(offset, offset + LONGEST_WORD);
  if (isQuote(rest.charCodeAt(skipSpace(rest, 0)))) return undefined;
  const site = { ...span(offset, offset), ...ownerOf(tag) };
  return { kind: 'attribute-value', ...site, attributeName, quote: '', isClosed: false };
}

function inValue(attribute: Attribute, offset: number): CursorContext {
  const { tag, valueStart, valueEnd, name: attributeName } = attribute;
  const { tree } = tag;
  const owner = ownerOf(tag);
  const opening = tree.slice(valueStart - 1, valueStart);
  const quote = isQuote(opening.charCodeAt(0)) ? opening : '';
  const isClosed = attribute.end > valueEnd;
  const line = tree.lineSpan(tree.lineAt(offset));
  const end = isClosed ? Math.max(offset, Math.min(valueEnd, line.end)) : offset;
  const site = { ...span(Math.max(valueStart, line.start), end), ...owner };
  const context: CursorContext = { kind: 'attribute-value', ...site, attributeName, quote, isClosed };
  return inReference(tree, valueStart, offset, owner.parent) ?? context;
}

/** A start tag without its `>` ends after its last quoted value, and the attribute being typed is in the text after. */
function afterOpenTag(text: Token, offset: number): CursorContext | undefined {
  const { tree } = text;
  const tag = text.previous();
  if (tag?.kind !== TokenKind.StartTag || !tag.has(TokenFlag.Unterminated)) return undefined;
  if (offset - tag.end > LONGEST_WORD) return undefined;
  const typed = tree.slice(tag.end, offset);
  const last = tag.attributes.at(-1);
  if (last && last.valueEnd === last.end && ![...typed].some((character) => isLineBreak(character.charCodeAt(0)))) {
    return inValue(last, offset);
  }
  const hasEquals = typed.endsWith('=');
  const nameEnd = hasEquals ? skipSpaceBack(typed, typed.length - 1) : typed.length;
  const nameStart = skipNmtokenBack(typed, nameEnd);
  if (nameStart === 0 || skipSpace(typed, 0) < nameStart) return undefined;
  if (hasEquals) return beforeValue(tag, typed.slice(nameStart, nameEnd), offset);
  return inName(tag, span(tag.end + nameStart, offset));
}
