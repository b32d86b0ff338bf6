// The white space inside a replayed tag, and the spellings that a style may ask for.
import { Ch } from '../../scanner/characters';
import { Attr, TokenKind } from '../../scanner/token';
import { type Layout, widthOf } from './layout';
import { lastLineStart, type Reviser } from './reviser';
import { LineStart, type Tag, TagMove } from './tag-move';
import type { TagStyle } from './tag-style';

const closingLength = ({ kind }: Tag): number => (kind === TokenKind.EmptyTag ? 2 : 1);

/** The end of the name or of the last attribute. */
const contentEnd = ({ attributes, attributeCount, nameEnd }: Tag): number =>
  attributeCount === 0 ? nameEnd : attributes[(attributeCount - 1) * Attr.Size + Attr.End];

/** With no space around its `=`. */
const widthOfAttribute = (attributes: Int32Array, slot: number): number =>
  attributes[slot + Attr.NameEnd] -
  attributes[slot] +
  attributes[slot + Attr.End] -
  attributes[slot + Attr.ValueStart] +
  2;

/** On one line, with single spaces. */
function isPlain(tag: Tag): boolean {
  const { text, attributes } = tag;
  let at = tag.nameEnd;
  for (let slot = 0; slot < tag.attributeCount * Attr.Size; slot += Attr.Size) {
    if (attributes[slot] !== at + 1 || text.charCodeAt(at) !== Ch.Space) return false;
    if (attributes[slot + Attr.ValueStart] !== attributes[slot + Attr.NameEnd] + 2) return false;
    at = attributes[slot + Attr.End];
  }
  if (at + closingLength(tag) === tag.end) return true;
  return tag.kind === TokenKind.EmptyTag && at + 3 === tag.end && text.charCodeAt(at) === Ch.Space;
}

export class TagReplay {
  private readonly tag: Tag;
  private readonly keepsPlainTags: boolean;
  private lineStart: number = LineStart.Elsewhere;
  private move: TagMove | undefined;
  /** The document offset of an end tag that went when its element was collapsed. */
  private collapsedAt = -1;

  constructor(
    private readonly reviser: Reviser,
    private readonly layout: Layout,
    private readonly style: TagStyle,
    private readonly breaksLines: boolean,
  ) {
    this.tag = reviser.source.scanner;
    const choices = [style.attributes, style.emptyElements, style.spaceBeforeSlash, style.quotes];
    this.keepsPlainTags = choices.every((choice) => choice === 'keep');
  }

  replayStartTag(lineStart: number): void {
    const { tag } = this;
    if (this.keepsPlainTags && isPlain(tag)) return;
    this.lineStart = lineStart;
    this.move = undefined;
    const endsEmpty = this.endsEmpty();
    const hasLines = this.replayAttributes(endsEmpty);
    this.replayClosing(endsEmpty, hasLines);
  }

  replayEndTag(): void {
    const { start, nameEnd, end } = this.tag;
    if (nameEnd + 1 === end || this.reviser.source.base + start === this.collapsedAt) return;
    this.reviser.replace(nameEnd, end - 1, '');
  }

  /** Whether the tag is to end in `/>`. */
  private endsEmpty(): boolean {
    const { kind, text, start, nameEnd, end } = this.tag;
    if (kind === TokenKind.EmptyTag) return this.style.emptyElements !== 'expand';
    if (this.style.emptyElements !== 'collapse') return false;
    if (this.reviser.source.scanner.placeholders !== undefined) {
      // A placeholder may start as an end tag does, or stand in one.
      const endTag = `</${text.slice(start + 1, nameEnd)}>`;
      return endTag.split('').every((unit, i) => this.reviser.peek(end + i) === unit.charCodeAt(0));
    }
    return this.reviser.peek(end) === Ch.LessThan && this.reviser.peek(end + 1) === Ch.Slash;
  }

  /** Gives whether an attribute starts a line. */
  private replayAttributes(endsEmpty: boolean): boolean {
    const { tag, reviser, layout, style } = this;
    const { attributes, text } = tag;
    const size = tag.attributeCount * Attr.Size;
    let column = style.attributes === 'wrap' ? widthOf(layout.indentation()) + tag.nameEnd - tag.start : 0;
    let hasLines = false;
    for (let slot = 0, at = tag.nameEnd; slot < size; at = attributes[slot + Attr.End], slot += Attr.Size) {
      const start = attributes[slot];
      const width = widthOfAttribute(attributes, slot);
      const lineStart = style.attributes === 'keep' && this.breaksLines ? lastLineStart(text, at, start) : -1;
      const reach = column + 1 + width + (slot + Attr.Size === size ? this.closingWidth(endsEmpty) : 0);
      const wraps = style.attributes === 'wrap' && slot > 0 && reach > style.lineWidth;
      if (lineStart >= 0) {
        this.carryLine(at, lineStart, start, 1);
        hasLines = true;
      } else if (wraps || (style.attributes === 'one-per-line' && size > Attr.Size)) {
        this.startLine(at, start, layout.depth + 1);
        column = widthOf(layout.indentation(layout.depth + 1)) - 1;
        hasLines = true;
      } else reviser.replace(at, start, ' ');
      column += 1 + width;
      this.replayValue(slot);
    }
    return hasLines;
  }

  private replayValue(slot: number): void {
    const { reviser } = this;
    const { attributes, text } = this.tag;
    const opening = attributes[slot + Attr.ValueStart] - 1;
    const closing = attributes[slot + Attr.ValueEnd];
    if (opening !== attributes[slot + Attr.NameEnd] + 1) reviser.replace(attributes[slot + Attr.NameEnd], opening, '=');
    if (this.style.quotes === 'keep') return;
    const quote = this.style.quotes === 'double' ? '"' : "'";
    if (text.slice(opening, closing).includes(quote) || !reviser.allows(opening, closing + 1)) return;
    reviser.replace(opening, opening + 1, quote);
    reviser.replace(closing, closing + 1, quote);
  }

  private replayClosing(endsEmpty: boolean, hasLines: boolean): void {
    const { tag } = this;
    const start = contentEnd(tag);
    const bracket = tag.end - closingLength(tag);
    const lineStart = this.bracketLineStart();
    const closing = endsEmpty ? '/>' : '>';
    if (lineStart >= 0 && this.style.attributes === 'keep') {
      this.carryLine(start, lineStart, bracket, 0);
    } else if (lineStart >= 0 || (hasLines && this.style.closingBracket === 'own-line')) {
      this.startLine(start, bracket, this.layout.depth);
    } else return this.replayBracket(start, endsEmpty && this.hasSpaceBeforeSlash() ? ' />' : closing, endsEmpty);
    this.replayBracket(bracket, closing, endsEmpty);
  }

  /** Writes `closing` from `start` on, and adds or removes the end tag in the same change. */
  private replayBracket(start: number, closing: string, endsEmpty: boolean): void {
    const { tag, reviser } = this;
    if (endsEmpty === (tag.kind === TokenKind.EmptyTag)) reviser.replace(start, tag.end, closing);
    else if (!endsEmpty) reviser.replace(start, tag.end, `${closing}</${tag.text.slice(tag.start + 1, tag.nameEnd)}>`);
    else {
      let end = tag.end;
      while (reviser.peek(end) !== Ch.GreaterThan && !Number.isNaN(reviser.peek(end))) end++;
      if (!reviser.allows(start, end + 1)) return;
      const { base } = reviser.source;
      reviser.sink.add(base + start, base + end + 1, closing);
      this.collapsedAt = base + tag.end;
    }
  }

  /** Where the line of the closing bracket starts, if the author gave it one that is to be kept; else -1. */
  private bracketLineStart(): number {
    const { tag } = this;
    if (this.style.closingBracket !== 'keep' || !this.breaksLines) return -1;
    return lastLineStart(tag.text, contentEnd(tag), tag.end - closingLength(tag));
  }

  private hasSpaceBeforeSlash(): boolean {
    const { tag } = this;
    if (this.style.spaceBeforeSlash !== 'keep') return this.style.spaceBeforeSlash === 'always';
    const start = contentEnd(tag);
    return tag.kind === TokenKind.EmptyTag && start + 2 < tag.end && lastLineStart(tag.text, start, tag.end) < 0;
  }

  /** The columns that the end of the tag needs after its last attribute. They must be the same in a second run. */
  private closingWidth(endsEmpty: boolean): number {
    if (this.style.attributes !== 'wrap' || this.bracketLineStart() >= 0) return 0;
    if (!endsEmpty) return 1;
    const mayLoseSpace = this.style.closingBracket === 'own-line' && this.style.spaceBeforeSlash === 'keep';
    return mayLoseSpace || this.hasSpaceBeforeSlash() ? 3 : 2;
  }

  /** Makes white space one line break. One that is there already keeps its line end. */
  private startLine(start: number, end: number, depth: number): void {
    const { text } = this.tag;
    const lineEnd = ['\r\n', '\n', '\r'].find((candidate) => text.startsWith(candidate, start));
    const { layout } = this;
    this.reviser.replace(start, end, lineEnd ? lineEnd + layout.indentation(depth) : layout.lineBreak(depth));
  }

  /** Moves a further line of the tag, which starts at `lineStart` in the white space from `start` to `end`. */
  private carryLine(start: number, lineStart: number, end: number, levels: 0 | 1): void {
    const { reviser, tag } = this;
    reviser.tidyBreaks(start, lineStart);
    if (this.lineStart === LineStart.Elsewhere) return;
    this.move ??= new TagMove(tag, this.lineStart, this.layout);
    reviser.replace(lineStart, end, this.move.carried(tag.text.slice(lineStart, end), levels));
  }
}
