import type { Span } from '../diagnostics/problem';
import { merged } from '../merged';
import { Ch, isLineBreak, type XmlVersion } from '../scanner/characters';
import { leadingDeclaration, versionOf, type XmlDeclaration } from '../scanner/declaration';
import { usableDelimiters } from '../scanner/placeholders';
import { Scanner } from '../scanner/scanner';
import { isTag, opensElement, TokenKind } from '../scanner/token';
import { BlockContext } from './block';
import { Doctype, type DoctypeOptions } from './doctype';
import { Element } from './element';
import { applyChange, scanWhole } from './rescan';
import { blockAt, lineStart, type PlacedBlock, type Rope, sliceRope } from './rope';
import { firstStartTag, unmatchedStartTag } from './search';
import { Structure } from './structure';
import { Token } from './token';
import { Slot } from './token-table';

export interface ParseOptions extends DoctypeOptions {
  /** Whether Namespaces in XML applies. True by default. */
  readonly namespaces?: boolean;
  /** The size of the blocks that an edit rescans. Tests make it tiny. */
  readonly blockSize?: number;
}

/** Both count from 0; `character` counts UTF-16 code units. */
export interface Position {
  readonly line: number;
  readonly character: number;
}

const BLOCK_SIZE = 4096;

/** Gives a tree for any text at all. */
export function parse(text: string, options: ParseOptions = {}): SyntaxTree {
  const { namespaces = true, blockSize = BLOCK_SIZE } = options;
  const placeholders = usableDelimiters(options.placeholders);
  const version = versionOf(leadingDeclaration(new Scanner({ placeholders }).reset(text)));
  const context = new BlockContext(new Scanner({ version, namespaces, placeholders }), blockSize);
  return new SyntaxTree(scanWhole(context, text), context, merged(options, { namespaces, placeholders }), text.length);
}

/** One version of a document. It never changes: an edit gives a new tree that shares most of this one. */
export class SyntaxTree {
  private knownStructure: Structure | undefined;
  private knownRoot: Element | undefined;
  private knownDoctype: Doctype | undefined;
  /** Parents are kept, so that walking up from many places in a deep document stays linear. */
  private readonly parents = new Map<number, Element>();

  constructor(
    readonly rope: Rope,
    private readonly context: BlockContext,
    readonly options: ParseOptions & { readonly namespaces: boolean },
    /** How many characters were scanned to make this tree. */
    readonly scanned: number,
    private earlierDoctype?: Doctype,
  ) {}

  /** Replaces the text from `start` to `end`. Offsets outside the text are moved to its nearest end. */
  edit(start: number, end: number, text: string): SyntaxTree {
    const [from, to] = [this.clamp(Math.min(start, end)), this.clamp(Math.max(start, end))];
    const { rope, scanned } = applyChange(this.context, this.rope, { start: from, end: to, text });
    const tree = new SyntaxTree(rope, this.context, this.options, scanned, this.knownDoctype ?? this.earlierDoctype);
    // The version decides what every character means.
    const mayChangeVersion = from <= blockAt(rope, 0).block.window.length;
    return mayChangeVersion && versionOf(tree.declaration) !== this.version
      ? parse(tree.toString(), this.options)
      : tree;
  }

  /** The same text with another way to its DTD, or to have the DTD read again. Only other placeholders cost a scan. */
  withDoctypeOptions(options: DoctypeOptions): SyntaxTree {
    const { placeholders } = this.options;
    const wanted = { ...this.options, ...options };
    return JSON.stringify(usableDelimiters(wanted.placeholders)) === JSON.stringify(placeholders)
      ? new SyntaxTree(this.rope, this.context, { ...wanted, placeholders }, 0)
      : parse(this.toString(), wanted);
  }

  get length(): number {
    return this.rope.length;
  }

  get lineCount(): number {
    return this.rope.lineBreaks + 1;
  }

  get version(): XmlVersion {
    return this.context.scanner.version;
  }

  get declaration(): XmlDeclaration | undefined {
    const { placeholders } = this.options;
    return leadingDeclaration(new Scanner({ placeholders }).reset(blockAt(this.rope, 0).block.window));
  }

  /** What the DOCTYPE declares. A document without one has a `Doctype` that declares nothing. */
  get doctype(): Doctype {
    if (this.knownDoctype === undefined) {
      this.knownDoctype = Doctype.of(this, this.earlierDoctype);
      this.earlierDoctype = undefined;
    }
    return this.knownDoctype;
  }

  get structure(): Structure {
    return (this.knownStructure ??= new Structure(this));
  }

  /** The document's own line end, judged by its first. */
  get lineEnd(): string {
    if (this.lineCount === 1) return '\n';
    const end = lineStart(this.rope, 1);
    const last = this.slice(end - 2, end);
    return last === '\r\n' ? last : last.slice(-1);
  }

  toString(): string {
    return this.slice(0, this.length);
  }

  slice(start: number, end: number): string {
    return sliceRope(this.rope, this.clamp(start), this.clamp(end));
  }

  textOf({ start, end }: Span): string {
    return this.slice(start, end);
  }

  /** NaN outside the text. */
  charCodeAt(offset: number): number {
    const { block, start } = blockAt(this.rope, offset);
    return block.text.charCodeAt(offset - start);
  }

  lineAt(offset: number): number {
    const { block, start, line } = blockAt(this.rope, offset);
    let low = 0;
    let high = block.lineBreaks;
    while (low < high) {
      const middle = (low + high) >> 1;
      if (block.lineStarts[middle] <= offset - start) low = middle + 1;
      else high = middle;
    }
    return line + low;
  }

  /** Where a line starts and ends, without its line break. */
  lineSpan(line: number): Span {
    if (line >= this.lineCount) return { start: this.length, end: this.length };
    const start = lineStart(this.rope, Math.max(0, line));
    let end = line + 1 < this.lineCount ? lineStart(this.rope, Math.max(0, line) + 1) : this.length;
    while (end > start && isLineBreak(this.charCodeAt(end - 1))) end--;
    return { start, end };
  }

  /** The spaces and tabs that start the line of `offset`. */
  indentationAt(offset: number): string {
    const start = lineStart(this.rope, this.lineAt(offset));
    let end = start;
    while (this.charCodeAt(end) === Ch.Space || this.charCodeAt(end) === Ch.Tab) end++;
    return this.slice(start, end);
  }

  positionAt(offset: number): Position {
    let at = this.clamp(offset);
    if (this.charCodeAt(at) === Ch.LineFeed && this.charCodeAt(at - 1) === Ch.CarriageReturn) at--;
    const line = this.lineAt(at);
    return { line, character: at - lineStart(this.rope, line) };
  }

  /** As a user counts: an editor strips the byte order mark, so it takes no column. */
  visiblePositionAt(offset: number): Position {
    const { line, character } = this.positionAt(offset);
    const isAfterMark = line === 0 && character > 0 && this.charCodeAt(0) === Ch.ByteOrderMark;
    return { line, character: character - Number(isAfterMark) };
  }

  offsetAt({ line, character }: Position): number {
    if (!(line >= 0)) return 0;
    const { start, end } = this.lineSpan(Math.floor(line));
    return character > 0 ? Math.min(start + Math.floor(character), end) : start;
  }

  /** A scanner with this document's rules, for a caller of its own. */
  newScanner(): Scanner {
    return this.context.newScanner();
  }

  /** The token that holds the character at `offset`. */
  tokenAt(offset: number): Token | undefined {
    if (!(offset >= 0 && offset < this.length)) return undefined;
    const { block, start } = blockAt(this.rope, offset);
    return new Token(this, block, start, block.tokens.slotAt(offset - start));
  }

  /** The tokens of one block that pass `test`, without making the others. */
  *tokensIn({ block, start }: PlacedBlock, test: (kind: TokenKind, flags: number) => boolean): Generator<Token> {
    const { slots, size } = block.tokens;
    for (let at = 0; at < size; at += Slot.Size) {
      if (test(slots[at + Slot.Kind], slots[at + Slot.Flags])) yield new Token(this, block, start, at);
    }
  }

  /** The tag whose name the cursor is in or touches; failing that, the tag that it is in or touches. */
  tagAt(offset: number): Token | undefined {
    const tags = [this.tokenAt(offset), this.tokenAt(offset - 1)].filter((token) => token && isTag(token.kind));
    return tags.find((tag) => tag && tag.nameStart <= offset && offset <= tag.nameEnd) ?? tags[0];
  }

  /** The element that a tag starts or ends. Undefined for a stray end tag and for other tokens. */
  elementOf(tag: Token): Element | undefined {
    if (!isTag(tag.kind)) return undefined;
    const { byTag } = this.structure;
    if (byTag.has(tag.start)) return this.elementStartingAt(byTag.get(tag.start)?.startTag.start ?? -1);
    return tag.kind === TokenKind.EndTag
      ? this.elementStartingAt(unmatchedStartTag(this.rope, tag.start))
      : new Element(tag);
  }

  /** The other tag of the pair. Crossed tags pair by name. */
  partnerOf(tag: Token): Token | undefined {
    const element = this.elementOf(tag);
    const crossed = this.structure.byTag.get(tag.start)?.crossedWith;
    const starts = element?.start === tag.start;
    if (crossed !== undefined) return this.tokenAt((starts ? crossed.endTag : crossed.startTag)?.start ?? -1);
    return starts ? element.endTag : element?.startTag;
  }

  /** The element around a token; for a tag, around the tag's own element. */
  parentOf(token: Token): Element | undefined {
    const { byTag } = this.structure;
    const repaired = byTag.get(token.start);
    if (repaired !== undefined) return this.elementStartingAt(repaired.parent?.startTag.start ?? -1);
    if (!byTag.has(token.start)) {
      const start = token.kind === TokenKind.EndTag ? unmatchedStartTag(this.rope, token.start) : token.start;
      const counted = unmatchedStartTag(this.rope, start);
      if (counted >= 0 && !byTag.has(counted)) return this.elementStartingAt(counted);
    }
    return this.elementStartingAt(this.structure.elementAt(token.start)?.startTag.start ?? -1);
  }

  /** The innermost element that holds the character at `offset`, in its tags or its content. */
  elementAt(offset: number): Element | undefined {
    const token = this.tokenAt(offset);
    return token && (this.elementOf(token) ?? this.parentOf(token));
  }

  /** The element whose content the cursor is in. Inside a tag, that is the parent of the tag's element. */
  enclosingElement(offset: number): Element | undefined {
    const before = this.tokenAt(offset - 1);
    if (before === undefined) return undefined;
    const element = before.end === offset ? this.elementOf(before) : undefined;
    return element?.start === before.start && !element.isEmptyTag ? element : this.parentOf(before);
  }

  /** The first element at the top level. */
  get root(): Element | undefined {
    if (this.knownRoot !== undefined) return this.knownRoot;
    // The repair may have taken an end tag for a start tag.
    const starts = [firstStartTag(this.rope), this.structure.elements.at(0)?.startTag.start ?? -1];
    return (this.knownRoot = this.elementStartingAt(Math.min(...starts.filter((start) => start >= 0))));
  }

  /** The top level: prolog, root and whatever follows. */
  children(): Generator<Element | Token> {
    return this.nodesBetween(0, this.length, undefined);
  }

  /** The children of `parent` from one boundary between them to another. */
  *nodesBetween(start: number, end: number, parent: Element | undefined): Generator<Element | Token> {
    const { byTag } = this.structure;
    for (let token = this.tokenAt(start); token && token.start < end;) {
      const starts = byTag.has(token.start) ? byTag.get(token.start) !== undefined : opensElement(token.kind);
      const node: Element | Token = starts ? new Element(token, parent) : token;
      yield node;
      token = this.tokenAt(node.end);
    }
  }

  private elementStartingAt(offset: number): Element | undefined {
    let element = this.parents.get(offset);
    const tag = element ? undefined : this.tokenAt(offset);
    if (tag !== undefined) this.parents.set(offset, (element = new Element(tag)));
    return element;
  }

  private clamp(offset: number): number {
    return offset > 0 ? Math.min(Math.floor(offset), this.length) : 0;
  }
}
