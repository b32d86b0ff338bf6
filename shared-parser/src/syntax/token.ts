import type { Span } from '../diagnostics/problem';
import { localNameOf, prefixOf } from '../namespaces/names';
import type { Scanner } from '../scanner/scanner';
import { Attr, opensElement, TokenFlag, TokenKind } from '../scanner/token';
import type { Block } from './block';
import { Slot } from './token-table';
import type { SyntaxTree } from './tree';

/** One attribute of a tag, as written. */
export class Attribute implements Span {
  readonly start: number;
  readonly nameEnd: number;
  /** Inside the quotes. */
  readonly valueStart: number;
  readonly valueEnd: number;
  readonly end: number;
  readonly flags: number;
  readonly name: string;
  readonly rawValue: string;

  /** `slot` is the attribute's place in `scanner.attributes`; `base` is the document offset of the scanner's text. */
  constructor(
    readonly tag: Token,
    { attributes, text }: Scanner,
    slot: number,
    base: number,
  ) {
    this.start = base + attributes[slot + Attr.NameStart];
    this.nameEnd = base + attributes[slot + Attr.NameEnd];
    this.valueStart = base + attributes[slot + Attr.ValueStart];
    this.valueEnd = base + attributes[slot + Attr.ValueEnd];
    this.end = base + attributes[slot + Attr.End];
    this.flags = attributes[slot + Attr.Flags];
    this.name = text.slice(this.start - base, this.nameEnd - base);
    this.rawValue = text.slice(this.valueStart - base, this.valueEnd - base);
  }

  get prefix(): string {
    return prefixOf(this.name);
  }

  get localName(): string {
    return localNameOf(this.name);
  }

  get nameSpan(): Span {
    return { start: this.start, end: this.nameEnd };
  }

  get valueSpan(): Span {
    return { start: this.valueStart, end: this.valueEnd };
  }

  /** The value normalised, with its references replaced. */
  get value(): string {
    return this.tag.tree.doctype.attributeValue(this.tag.name, this.name, this.rawValue);
  }

  /** The prefix that it declares: `''` for `xmlns`, and undefined when it is no namespace declaration. */
  get declaredPrefix(): string | undefined {
    return (this.flags & TokenFlag.Declares) === 0 ? undefined : this.name.slice('xmlns:'.length);
  }
}

/** A token as the scanner read it. It is made on demand, so compare tokens by `start`. */
export class Token implements Span {
  readonly kind: TokenKind;
  readonly flags: number;
  readonly start: number;
  readonly end: number;
  /** The name of a tag or DOCTYPE, or the target of an instruction; empty at `start` for the rest. */
  readonly nameStart: number;
  readonly nameEnd: number;
  /** The width of the indentation before markup that is first on its line, or -1. */
  readonly indent: number;
  private knownAttributes: readonly Attribute[] | undefined;

  constructor(
    readonly tree: SyntaxTree,
    private readonly block: Block,
    private readonly base: number,
    slot: number,
  ) {
    const slots = block.tokens.slots;
    this.kind = slots[slot + Slot.Kind];
    this.flags = slots[slot + Slot.Flags];
    this.start = base + slots[slot + Slot.Start];
    this.end = base + slots[slot + Slot.End];
    const named = NAMED_KINDS.has(this.kind);
    this.nameStart = named ? base + slots[slot + Slot.NameStart] : this.start;
    this.nameEnd = named ? base + slots[slot + Slot.NameEnd] : this.start;
    this.indent = slots[slot + Slot.Indent];
  }

  get text(): string {
    return this.block.text.slice(this.start - this.base, this.end - this.base);
  }

  get name(): string {
    return this.block.text.slice(this.nameStart - this.base, this.nameEnd - this.base);
  }

  get nameSpan(): Span {
    return { start: this.nameStart, end: this.nameEnd };
  }

  get isBlank(): boolean {
    return (this.flags & TokenFlag.Blank) !== 0;
  }

  has(flag: TokenFlag): boolean {
    return (this.flags & flag) !== 0;
  }

  /** What a comment, CDATA section or instruction holds between its delimiters; the whole of any other token. */
  get content(): Span {
    if (!SECTION_KINDS.has(this.kind)) return { start: this.start, end: this.end };
    const { contentStart, contentEnd } = this.rescan();
    return { start: this.base + contentStart, end: this.base + contentEnd };
  }

  /** The attributes of a start tag, or the pseudo-attributes of the XML declaration. */
  get attributes(): readonly Attribute[] {
    if (this.knownAttributes !== undefined) return this.knownAttributes;
    if (!opensElement(this.kind) && this.kind !== TokenKind.Declaration) return [];
    const scanner = this.rescan();
    const create = (_: unknown, i: number): Attribute => new Attribute(this, scanner, i * Attr.Size, this.base);
    return (this.knownAttributes = Array.from({ length: scanner.attributeCount }, create));
  }

  /** The attribute that `offset` is in or touches. */
  attributeAt(offset: number): Attribute | undefined {
    return this.attributes.findLast(({ start, end }) => start <= offset && offset <= end);
  }

  next(): Token | undefined {
    return this.tree.tokenAt(this.end);
  }

  previous(): Token | undefined {
    return this.tree.tokenAt(this.start - 1);
  }

  /** A scanner that has just read this token, until the tree is next asked anything. It counts from the block. */
  rescan(): Scanner {
    const scanner = this.block.prepare();
    scanner.scan(this.start - this.base);
    return scanner;
  }
}

const SECTION_KINDS = new Set([TokenKind.Comment, TokenKind.CData, TokenKind.Instruction, TokenKind.Declaration]);
const NAMED_KINDS = new Set([
  TokenKind.StartTag,
  TokenKind.EndTag,
  TokenKind.EmptyTag,
  TokenKind.Instruction,
  TokenKind.Declaration,
  TokenKind.Doctype,
]);
