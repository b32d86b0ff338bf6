// Searches a document for a few tokens without scanning the blocks that cannot hold them.
import { span, type Span } from '@xylem/parser/diagnostics';
import {
  Attr,
  Branch,
  opensElement,
  type PlacedBlock,
  type Rope,
  type Scanner,
  type SyntaxTree,
  type Task,
} from '@xylem/parser/syntax';

/** How much text is tested between two pauses. */
const CHARACTERS_PER_STEP = 1 << 17;

/** Is given each token, with the offset that the scanner counts from. It may answer with the offset to go on from. */
export type Visitor = (scanner: Scanner, base: number) => number | undefined;

/** For a visitor to answer when it has seen enough. */
export const STOP = Infinity;

/** Remembers the stretches that fail its test. Edits share those, so a sieve that is kept tests only what changed. */
export class Sieve {
  private readonly barren = new WeakSet<Rope>();
  private tested = 0;

  constructor(private readonly mayHold: (text: string) => boolean) {}

  static containing(needle: string): Sieve {
    return new Sieve((text) => text.includes(needle));
  }

  /** The first block that passes and overlaps `within`. */
  *first(rope: Rope, within: Span, start = 0): Task<PlacedBlock | undefined> {
    if (start >= within.end || start + rope.length <= within.start || this.barren.has(rope)) return undefined;
    if (rope instanceof Branch) {
      const { left, right } = rope;
      const found = (yield* this.first(left, within, start)) ?? (yield* this.first(right, within, start + left.length));
      if (this.barren.has(left) && this.barren.has(right)) this.barren.add(rope);
      return found;
    }
    if (this.mayHold(rope.text)) return { block: rope, start };
    this.barren.add(rope);
    if ((this.tested += rope.length) >= CHARACTERS_PER_STEP) {
      this.tested = 0;
      yield;
    }
    return undefined;
  }

  /** Visits the tokens that overlap `within` in the blocks that pass. They come as scanned, without repair. */
  *visit(tree: SyntaxTree, within: Span, visitor: Visitor): Task<void> {
    const scanner = tree.newScanner();
    for (let from = within.start; from < within.end; yield) {
      const found = yield* this.first(tree.rope, span(from, within.end));
      if (found === undefined) return;
      from = visitBlock(found, scanner, span(from, within.end), visitor);
    }
  }
}

/** Gives the offset to go on from. */
export function visitBlock({ block, start }: PlacedBlock, scanner: Scanner, within: Span, visitor: Visitor): number {
  const end = Math.min(start + block.length, within.end);
  let from = within.start;
  block.prepare(scanner);
  for (let at = 0; start + at < end && from < end; at = scanner.end) {
    scanner.scan(at);
    if (start + scanner.end > from) from = visitor(scanner, start) ?? from;
  }
  return Math.max(from, end);
}

export const whole = (tree: SyntaxTree): Span => span(0, tree.length);

export const near = (tree: SyntaxTree, offset: number, reach: number): Span =>
  span(Math.max(0, offset - reach), Math.min(tree.length, offset + reach));

/** The part of `Attribute` that costs no look-up in the tree. */
export interface ScannedAttribute {
  readonly name: string;
  readonly rawValue: string;
  readonly start: number;
  readonly valueStart: number;
  readonly flags: number;
}

/** The attributes of the start tag that the scanner stands on; none for any other token. */
export function attributesOf({ kind, text, attributes, attributeCount }: Scanner, base: number): ScannedAttribute[] {
  const found: ScannedAttribute[] = [];
  for (let at = 0; opensElement(kind) && at < attributeCount * Attr.Size; at += Attr.Size) {
    found.push({
      name: text.slice(attributes[at + Attr.NameStart], attributes[at + Attr.NameEnd]),
      rawValue: text.slice(attributes[at + Attr.ValueStart], attributes[at + Attr.ValueEnd]),
      start: base + attributes[at + Attr.NameStart],
      valueStart: base + attributes[at + Attr.ValueStart],
      flags: attributes[at + Attr.Flags],
    });
  }
  return found;
}

export const nameOf = ({ text, nameStart, nameEnd }: Scanner): string => text.slice(nameStart, nameEnd);

export const textOf = ({ text, start, end }: Scanner): string => text.slice(start, end);

export const valueSpanOf = ({ valueStart, rawValue }: ScannedAttribute): Span =>
  span(valueStart, valueStart + rawValue.length);
