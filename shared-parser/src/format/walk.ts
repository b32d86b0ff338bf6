// One pass over a tree, which tells the writer for each token how free the white space before it is.
import { isLineBreak } from '../scanner/characters';
import { opensElement, TokenFlag, TokenKind } from '../scanner/token';
import { Bindings } from '../stream/writer/bindings';
import { DEEPEST_INDENTED } from '../stream/writer/layout';
import { Freedom, type ReplayStyle, ReplayWriter } from '../stream/writer/replay';
import { lastLineStart } from '../stream/writer/reviser';
import type { SyntaxTree } from '../syntax/tree';
import { TreeWalker } from '../syntax/walker';
import { TOKENS_PER_STEP } from '../task';
import { Audit } from './audit';
import type { ChangeList } from './change-list';
import type { ElementType, ElementTypes, Prefixes } from './element-types';
import { Html } from './html';
import { isRootFlush } from './indent';
import { bindingsOf, isGap, isKeptTag, preservesSpace, switchesFormatting } from './tokens';

/** What the innermost open element has shown so far. */
const enum Seen {
  Nothing,
  /** Comments or instructions, with no element to come: white space here is the element's value. */
  OnlyRemarks,
  Elements,
  /** The last element was inline. */
  Inline,
}

/** What an element and its ancestors say about the lines of its children. */
const enum Within {
  Nothing = 0,
  Html = 1,
  /** Running text of HTML, where no line break is added or removed. */
  Phrase = 2,
  /** A line that was left whole. */
  SharedLine = 4,
}

interface OpenElement {
  type: ElementType;
  outerScope: Prefixes;
  /** The number of changes up to the end of its start tag. */
  changesBefore: number;
  isInline: boolean;
  /** Flags of `Within`. */
  within: number;
  /** The number of its child elements so far, and of those that start a line. */
  children: number;
  lineStarts: number;
  isFirstOnNewLine: boolean;
}

const NOT_KEPT = 0x3fffffff;

const isInlineHtml = (html: Html, within: number): boolean =>
  html === Html.Inline || (html === Html.MaybeInline && (within & Within.Html) !== 0);

function withinHtml(html: Html, isInline: boolean): number {
  if (html === Html.Block) return Within.Html;
  return html === Html.Paragraph || (html !== Html.None && isInline) ? Within.Html | Within.Phrase : Within.Nothing;
}

/**
 * The walk takes an element for structure until it, or another of its type, shows text. If that comes after a change
 * inside one, `ElementTypes` knows, and a second walk is needed. Likewise when children were left on one line before
 * a namesake of their parent was seen laid out.
 */
export class FormatWalk {
  /** Where the structure was found to be in doubt, or -1. */
  doubtAt = -1;
  readonly audit: Audit;
  private readonly walker: TreeWalker;
  private readonly writer: ReplayWriter;
  /** Entries above `depth` are kept for use again. */
  private readonly open: OpenElement[] = [];
  private depth = 0;
  private readonly isRootFlush: boolean;
  private readonly bindings = new Bindings();
  /** A view of `bindings`. Each element that changes them has its own, so that names know when to look again. */
  private scope: Prefixes = this.bindings;
  /** Nothing changes at this depth or below it. */
  private keptFrom = NOT_KEPT;
  private isOff = false;
  private isFirst = true;
  private seen = Seen.Elements;
  private lastStartTag = 0;
  /** The end of the last placeholders outside the root. They keep the white space around them. */
  private opaqueEnd = -1;
  /** Where the white space just passed starts in the scanner's text, or -1. */
  private gapStart = -1;

  constructor(
    private readonly tree: SyntaxTree,
    private readonly types: ElementTypes,
    private readonly changes: ChangeList,
    private readonly style: ReplayStyle,
  ) {
    this.walker = new TreeWalker(tree);
    this.writer = new ReplayWriter(this.walker, changes, style);
    this.isRootFlush = isRootFlush(tree);
    this.audit = new Audit(this.walker, changes);
  }

  /** Takes some tokens, and says whether there are more. It is no generator, because those optimise less well. */
  step(): boolean {
    const { walker } = this;
    const { scanner } = walker;
    for (let count = 0; count < TOKENS_PER_STEP && this.doubtAt < 0; count++) {
      if (!walker.next()) return this.finish();
      const { kind } = walker;
      const gapStart = this.gapStart < 0 ? scanner.start : this.gapStart;
      this.gapStart = -1;
      if (kind === TokenKind.Text && isGap(scanner)) this.gapStart = gapStart;
      else if ((scanner.flags & TokenFlag.Damaged) !== 0) this.doubtAt = walker.start;
      else if (kind === TokenKind.Text || kind === TokenKind.CData) this.text();
      else if (kind === TokenKind.EndTag) this.endTag(gapStart);
      else if (opensElement(kind)) this.startTag(gapStart, kind === TokenKind.EmptyTag);
      else if (kind !== TokenKind.ByteOrderMark) this.remark(gapStart);
      this.audit.read();
    }
    return this.doubtAt < 0;
  }

  private get level(): number {
    return this.isRootFlush && this.depth > 0 ? this.depth - 1 : this.depth;
  }

  private get isFree(): boolean {
    return this.depth < this.keptFrom && !this.isOff;
  }

  private text(): void {
    if (this.depth === 0 && (this.walker.scanner.flags & TokenFlag.Opaque) !== 0) {
      this.opaqueEnd = this.walker.end;
      this.isFirst = false;
      return;
    }
    if (this.depth === 0) this.doubtAt = this.walker.start;
    else this.open[this.depth - 1].type.isKept = true;
    if (this.depth < this.keptFrom) this.keptFrom = this.depth;
  }

  private startTag(gapStart: number, isEmpty: boolean): void {
    const { scanner } = this.walker;
    const outerScope = this.scope;
    const mayDeclare = (scanner.flags & TokenFlag.Declares) !== 0 || !scanner.namespaces;
    const scope = mayDeclare ? this.declare() : outerScope;
    const type = this.types.of(scanner, scope);
    if (this.depth === 0) type.isStructure = true;
    const startsLine = this.startsLine(gapStart);
    let within = this.depth === 0 ? Within.Nothing : this.countChild(startsLine);
    const isInline = type.isInline || (this.depth > 0 && isInlineHtml(type.html, within));
    if (startsLine) within &= ~Within.SharedLine;
    if (this.isFree) {
      const isBesideInline = isInline || this.seen === Seen.Inline;
      const freedom = isBesideInline ? Freedom.Amount : this.freedomInParent(startsLine, this.seen !== Seen.Nothing);
      if (!isBesideInline && !startsLine && freedom !== Freedom.Full) within |= Within.SharedLine;
      this.gap(gapStart, freedom);
      if (!isKeptTag(scanner)) this.writer.replayStartTag();
    }
    if (isEmpty) {
      if (scope !== outerScope) this.bindings.leave();
      this.seen = isInline ? Seen.Inline : Seen.Elements;
      return;
    }
    this.push(type, outerScope, isInline, within | withinHtml(type.html, isInline));
    this.scope = scope;
    this.seen = Seen.Nothing;
    this.lastStartTag = this.walker.start;
    if (this.depth >= this.keptFrom) return;
    if (type.isKept || this.depth > DEEPEST_INDENTED || preservesSpace(scanner)) this.keptFrom = this.depth;
  }

  private endTag(gapStart: number): void {
    const freedom = this.isFree ? this.freedomBeforeEndTag(gapStart) : Freedom.None;
    if (this.depth === this.keptFrom) this.keptFrom = NOT_KEPT;
    const { type, outerScope, changesBefore, isInline, children, lineStarts, isFirstOnNewLine } =
      this.open[--this.depth];
    type.children += children;
    type.lineStarts += lineStarts;
    if (isFirstOnNewLine && 2 * lineStarts > children) type.isLaidOut = true;
    if (freedom !== Freedom.None) this.writer.replayGap(gapStart, this.level, freedom);
    if (this.changes.size > changesBefore) type.isTouched = true;
    // The changes of this walk will be thrown away, so it only goes on looking for text.
    if (type.isTouched && type.isKept) this.keptFrom = -1;
    if (this.isFree && !isKeptTag(this.walker.scanner)) this.writer.replayEndTag();
    if (this.scope !== outerScope) this.bindings.leave();
    this.scope = outerScope;
    this.seen = isInline ? Seen.Inline : Seen.Elements;
  }

  /** A comment, an instruction, the declaration or the DOCTYPE. */
  private remark(gapStart: number): void {
    const { kind, scanner } = this.walker;
    if (this.depth < this.keptFrom && this.seen === Seen.Nothing) {
      this.seen = this.elementFollows() ? Seen.Elements : Seen.OnlyRemarks;
    }
    // Moving a misplaced declaration to the start could change the document's encoding and version.
    if (kind === TokenKind.Declaration) this.isFirst = false;
    else if (this.isFree) {
      const isAmongElements = this.seen === Seen.Elements;
      this.gap(gapStart, isAmongElements ? this.freedomInParent(this.startsLine(gapStart), false) : Freedom.Amount);
    }
    if (kind !== TokenKind.Comment) return;
    const isOn = switchesFormatting(scanner.text, scanner.contentStart, scanner.contentEnd);
    if (isOn !== undefined) this.isOff = !isOn;
  }

  private finish(): false {
    const start = this.gapStart < 0 ? this.walker.scanner.end : this.gapStart;
    if (this.isFree && !this.isFirst && this.opaqueEnd < this.tree.length) this.writer.replayLastGap(start);
    this.audit.finish();
    return false;
  }

  private gap(start: number, freedom: Freedom): void {
    if (this.isFirst) this.writer.replayFirstGap(start);
    else this.writer.replayGap(start, this.level, this.walker.start === this.opaqueEnd ? Freedom.None : freedom);
    this.isFirst = false;
  }

  private startsLine(gapStart: number): boolean {
    const { text, start } = this.walker.scanner;
    return gapStart < start && (isLineBreak(text.charCodeAt(gapStart)) || lastLineStart(text, gapStart, start) >= 0);
  }

  /** Gives what the child is within. */
  private countChild(startsLine: boolean): number {
    const parent = this.open[this.depth - 1];
    if (parent.children++ === 0) parent.isFirstOnNewLine = startsLine;
    if (startsLine) parent.lineStarts++;
    return parent.within;
  }

  /** For white space that is beside no inline element. A line is split only on evidence that its parent is structure. */
  private freedomInParent(startsLine: boolean, isBetweenSiblings: boolean): Freedom {
    if (this.depth === 0) return Freedom.Full;
    const { type, within } = this.open[this.depth - 1];
    if ((within & Within.Phrase) !== 0) return Freedom.Amount;
    // Minifying adds no line, and can harm only by joining two words.
    if (startsLine || (!this.style.autoFormatting && !isBetweenSiblings)) return Freedom.Full;
    if (this.style.autoFormatting && (within & Within.SharedLine) !== 0) return Freedom.Amount;
    if (this.types.maySplit(type)) return Freedom.Full;
    type.isHeldBack = true;
    return Freedom.Amount;
  }

  private freedomBeforeEndTag(gapStart: number): Freedom {
    if (this.seen === Seen.Elements) return this.freedomInParent(this.startsLine(gapStart), false);
    if (this.seen !== Seen.Nothing) return Freedom.Amount;
    return this.isAlignedWithStartTag(gapStart) ? Freedom.Indentation : Freedom.None;
  }

  /** In an element that holds only white space, this shows that the white space is layout and not a value. */
  private isAlignedWithStartTag(gapStart: number): boolean {
    const { text, start } = this.walker.scanner;
    const lineStart = lastLineStart(text, gapStart, start);
    if (lineStart < 0) return false;
    const indentationStart = this.lastStartTag - (start - lineStart);
    if (this.tree.slice(indentationStart, this.lastStartTag) !== text.slice(lineStart, start)) return false;
    return /^[\r\n\ufeff]?$/.test(this.tree.slice(indentationStart - 1, indentationStart));
  }

  private elementFollows(): boolean {
    const ahead = new TreeWalker(this.tree, this.walker.end);
    while (ahead.next() && ahead.kind !== TokenKind.EndTag) if (opensElement(ahead.kind)) return true;
    return false;
  }

  private declare(): Prefixes {
    // Drawing programs declare namespaces through entities.
    const resolve = (raw: string): string => (raw.includes('&') ? this.tree.doctype.attributeValue('', '', raw) : raw);
    const { bindings } = this;
    const fresh = bindingsOf(this.walker.scanner, resolve).filter(({ prefix, uri }) => bindings.uriOf(prefix) !== uri);
    if (fresh.length === 0) return this.scope;
    bindings.enter();
    for (const { prefix, uri } of fresh) bindings.bind(prefix, uri);
    return { uriOf: (prefix) => bindings.uriOf(prefix) };
  }

  private push(type: ElementType, outerScope: Prefixes, isInline: boolean, within: number): void {
    const changesBefore = this.changes.size;
    if (this.depth === this.open.length) {
      this.open.push({
        type,
        outerScope,
        changesBefore,
        isInline,
        within,
        children: 0,
        lineStarts: 0,
        isFirstOnNewLine: false,
      });
    }
    const element = this.open[this.depth++];
    element.type = type;
    element.outerScope = outerScope;
    element.changesBefore = changesBefore;
    element.isInline = isInline;
    element.within = within;
    element.children = element.lineStarts = 0;
    element.isFirstOnNewLine = false;
  }
}
