// The writer's second way in, for the formatter and not for the public: markup comes as it stands in a source, and
// only white space is written anew. The caller says which white space is free; what goes there is decided here.
import { Ch, isLineBreak } from '../../scanner/characters';
import { TokenKind } from '../../scanner/token';
import { TagReplay } from './replay-tag';
import type { TagStyle } from './tag-style';
import { type ChangeSink, lastLineStart, type ReplaySource, Reviser } from './reviser';
import { LineStart } from './tag-move';
import { XmlStreamWriter } from './writer';

/** What may be done to the white space before a token. */
export const enum Freedom {
  None,
  /** Only the indentation of its last line may change. */
  Indentation,
  /** That it is there shows, but its amount does not: a line break may be tidied, and never added or removed. */
  Amount,
  Full,
}

export interface ReplayStyle extends TagStyle {
  /** False takes free white space out. */
  readonly autoFormatting: boolean;
  readonly autoFormattingIndent: number;
  readonly lineEnd: '\n' | '\r\n' | '\r';
  readonly maxBlankLines: number;
  readonly finalNewline: 'keep' | 'insert' | 'remove';
}

const COMMENT_START = '<!--';

export class ReplayWriter extends XmlStreamWriter {
  private readonly reviser: Reviser;
  private readonly tags: TagReplay;
  private readonly breaksLines: boolean;
  private readonly indentCharacter: number;
  private readonly indentLength: number;
  /** Where the current token's line starts in the source, or a `LineStart`. */
  private lineStart: number = LineStart.Elsewhere;

  constructor(
    private readonly source: ReplaySource,
    sink: ChangeSink,
    private readonly style: ReplayStyle,
  ) {
    super(style);
    this.reviser = new Reviser(source, sink, this.layout, style.maxBlankLines);
    this.tags = new TagReplay(this.reviser, this.layout, style, style.autoFormatting);
    this.breaksLines = this.autoFormatting;
    this.indentCharacter = this.autoFormattingIndent < 0 ? Ch.Tab : Ch.Space;
    this.indentLength = Math.abs(this.autoFormattingIndent);
  }

  /** The white space from `start` up to the current token, which stands inside `depth` elements. */
  replayGap(start: number, depth: number, freedom: Freedom): void {
    const { text, start: end, kind } = this.source.scanner;
    this.layout.depth = depth;
    this.lineStart = LineStart.Elsewhere;
    if (freedom === Freedom.None) return;
    if (!this.breaksLines) {
      if (freedom === Freedom.Full && start < end) this.reviser.replace(start, end, '');
      return;
    }
    const indented = end - depth * this.indentLength;
    if (this.isInPlace(text, start, indented, end)) {
      this.lineStart = indented;
      return;
    }
    const lineStart = lastLineStart(text, start, end);
    if (lineStart >= 0) {
      if (freedom !== Freedom.Indentation && lineStart > start + 1) this.reviser.tidyBreaks(start, lineStart);
      if (this.reviser.replace(lineStart, end, this.layout.indentation())) this.lineStart = lineStart;
    } else if (freedom === Freedom.Full && !(kind === TokenKind.Comment && this.endsItsLine(start < end))) {
      if (this.reviser.replace(start, end, this.layout.lineBreak())) this.lineStart = LineStart.New;
    }
  }

  /** The white space before the first token of the document. */
  replayFirstGap(start: number): void {
    const { text, start: end } = this.source.scanner;
    this.layout.depth = 0;
    const isRemoved = start === end || this.reviser.replace(start, end, '');
    this.lineStart = isRemoved ? Math.max(start, lastLineStart(text, start, end)) : LineStart.Elsewhere;
  }

  /** The white space from `start` to the end of the document, on whose last token the source stands. */
  replayLastGap(start: number): void {
    const { text, end } = this.source.scanner;
    const lineStart = lastLineStart(text, start, end);
    const { finalNewline } = this.style;
    if (finalNewline === 'remove' || (finalNewline === 'keep' && lineStart < 0)) this.reviser.replace(start, end, '');
    else if (lineStart < 0) this.reviser.replace(start, end, this.layout.lineEnd);
    else {
      this.reviser.tidyBreaks(start, lineStart);
      this.reviser.replace(lineStart, end, '');
    }
  }

  /** The current start tag or empty-element tag, after its gap. */
  replayStartTag(): void {
    this.tags.replayStartTag(this.lineStart);
  }

  replayEndTag(): void {
    this.tags.replayEndTag();
  }

  /** The usual case, in a file that is tidy: one line end and the right indentation. */
  private isInPlace(text: string, start: number, indented: number, end: number): boolean {
    const isLineEnd =
      indented === start + 1 || (indented === start + 2 && text.charCodeAt(start) === Ch.CarriageReturn);
    if (!isLineEnd || text.charCodeAt(indented - 1) !== Ch.LineFeed) return false;
    for (let at = indented; at < end; at++) if (text.charCodeAt(at) !== this.indentCharacter) return false;
    return true;
  }

  /** Whether the current comment is a remark on its line: the last thing there, or spaced off and before another. */
  private endsItsLine(isSpacedOff: boolean): boolean {
    const { reviser } = this;
    let at = this.source.scanner.end;
    while (reviser.peek(at) === Ch.Space || reviser.peek(at) === Ch.Tab) at++;
    if (isLineBreak(reviser.peek(at)) || Number.isNaN(reviser.peek(at))) return true;
    return isSpacedOff && [...COMMENT_START].every((character, i) => reviser.peek(at + i) === character.charCodeAt(0));
  }
}
