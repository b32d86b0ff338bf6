// Blocks in a persistent AVL tree. An edit makes new nodes along two paths and shares all the rest.
import type { Block } from './block';
import { asAligned, joinResidues, type Residue } from './residue';
import type { Summary } from './summary';
import { joinUses, type Uses } from './uses';

export type Rope = Block | Branch;

export class Branch implements Summary {
  readonly height: number;
  readonly length: number;
  readonly lineBreaks: number;
  readonly reach: number;
  readonly awaits: number;
  readonly closes: number;
  readonly opens: number;
  readonly deepest: number;
  readonly leastIndent: number;
  readonly hasProblems: boolean;
  readonly hasStartTag: boolean;
  readonly hasDoctype: boolean;
  readonly hasRunOn: boolean;
  // These cost more, and rebalancing makes many branches that nobody asks.
  private knownResidue: Residue | undefined;
  private knownAligned: Residue | undefined;
  private knownUses: Uses | undefined;
  private knownTerminators: number | undefined;

  constructor(
    readonly left: Rope,
    readonly right: Rope,
  ) {
    this.height = Math.max(left.height, right.height) + 1;
    this.length = left.length + right.length;
    this.lineBreaks = left.lineBreaks + right.lineBreaks;
    this.reach = Math.max(left.reach - right.length, right.reach);
    this.awaits = left.awaits | right.awaits;
    this.closes = left.closes + Math.max(0, right.closes - left.opens);
    this.opens = right.opens + Math.max(0, left.opens - right.closes);
    this.deepest = Math.max(left.deepest, left.opens - left.closes + right.deepest);
    this.leastIndent = Math.min(left.leastIndent, right.leastIndent);
    this.hasProblems = left.hasProblems || right.hasProblems;
    this.hasStartTag = left.hasStartTag || right.hasStartTag;
    this.hasDoctype = left.hasDoctype || right.hasDoctype;
    this.hasRunOn = left.hasRunOn || right.hasRunOn;
  }

  get residue(): Residue {
    const { left, right } = this;
    return (this.knownResidue ??= joinResidues(left.residue, () => right.residue, left.length, false));
  }

  get alignedResidue(): Residue {
    const { left, right } = this;
    return (this.knownAligned ??=
      asAligned(this.residue) ?? joinResidues(left.alignedResidue, () => right.alignedResidue, left.length, true));
  }

  get uses(): Uses {
    return (this.knownUses ??= joinUses(this.left.uses, this.left, this.right.uses, this.right));
  }

  get terminators(): number {
    return (this.knownTerminators ??= this.left.terminators | this.right.terminators);
  }
}

export function ropeOf(blocks: readonly Block[], from = 0, to = blocks.length): Rope | undefined {
  if (to - from <= 1) return to > from ? blocks[from] : undefined;
  const middle = (from + to) >> 1;
  return concat(ropeOf(blocks, from, middle), ropeOf(blocks, middle, to));
}

export function concat(left: Rope | undefined, right: Rope | undefined): Rope | undefined {
  return left === undefined || right === undefined ? (left ?? right) : join(left, right);
}

function join(left: Rope, right: Rope): Branch {
  if (left instanceof Branch && left.height > right.height + 1) return balanced(left.left, join(left.right, right));
  if (right instanceof Branch && right.height > left.height + 1) return balanced(join(left, right.left), right.right);
  return new Branch(left, right);
}

function balanced(left: Rope, right: Rope): Branch {
  if (right instanceof Branch && right.height > left.height + 1) {
    const { left: inner, right: outer } = right;
    return inner instanceof Branch && inner.height > outer.height
      ? new Branch(new Branch(left, inner.left), new Branch(inner.right, outer))
      : new Branch(new Branch(left, inner), outer);
  }
  if (left instanceof Branch && left.height > right.height + 1) {
    const { left: outer, right: inner } = left;
    return inner instanceof Branch && inner.height > outer.height
      ? new Branch(new Branch(outer, inner.left), new Branch(inner.right, right))
      : new Branch(outer, new Branch(inner, right));
  }
  return new Branch(left, right);
}

/** Puts `blocks` in place of those from `start` to `end`, which must be block boundaries. */
export function replaceBlocks(rope: Rope, start: number, end: number, blocks: Rope | undefined): Rope | undefined {
  if (!(rope instanceof Branch) || (start === 0 && end === rope.length)) return blocks;
  const middle = rope.left.length;
  if (end <= middle) return concat(replaceBlocks(rope.left, start, end, blocks), rope.right);
  if (start >= middle) return concat(rope.left, replaceBlocks(rope.right, start - middle, end - middle, blocks));
  return concat(replaceBlocks(rope.left, start, middle, blocks), replaceBlocks(rope.right, 0, end - middle, undefined));
}

export interface PlacedBlock {
  readonly block: Block;
  readonly start: number;
}

/** The block that holds `offset`, or the last one. `line` counts the line breaks before it. */
export function blockAt(rope: Rope, offset: number): PlacedBlock & { readonly line: number } {
  let start = 0;
  let line = 0;
  while (rope instanceof Branch) {
    if (offset < start + rope.left.length) rope = rope.left;
    else {
      start += rope.left.length;
      line += rope.left.lineBreaks;
      rope = rope.right;
    }
  }
  return { block: rope, start, line };
}

/** The offset at which a line starts. The line must exist. */
export function lineStart(rope: Rope, line: number): number {
  let start = 0;
  while (rope instanceof Branch) {
    if (line <= rope.left.lineBreaks) rope = rope.left;
    else {
      start += rope.left.length;
      line -= rope.left.lineBreaks;
      rope = rope.right;
    }
  }
  return line === 0 ? start : start + rope.lineStarts[line - 1];
}

/** Says whether what is sought may be in a stretch. It is asked about stretches in order, so it may keep count. */
export type Probe = (summary: Summary, start: number) => boolean;

/** The first block that starts at or after `from` and that `probe` takes. */
export function nextBlock(rope: Rope, from: number, probe: Probe, start = 0): PlacedBlock | undefined {
  if (start + rope.length <= from || (start >= from && !probe(rope, start))) return undefined;
  if (!(rope instanceof Branch)) return start >= from ? { block: rope, start } : undefined;
  return nextBlock(rope.left, from, probe, start) ?? nextBlock(rope.right, from, probe, start + rope.left.length);
}

/** The last block that ends at or before `until` and that `probe` takes. */
export function previousBlock(rope: Rope, until: number, probe: Probe, start = 0): PlacedBlock | undefined {
  const within = start + rope.length <= until;
  if (start >= until || (within && !probe(rope, start))) return undefined;
  if (!(rope instanceof Branch)) return within ? { block: rope, start } : undefined;
  return (
    previousBlock(rope.right, until, probe, start + rope.left.length) ?? previousBlock(rope.left, until, probe, start)
  );
}

export function* blocksWhere(rope: Rope, probe: Probe): Generator<PlacedBlock> {
  for (let found = nextBlock(rope, 0, probe); found; found = nextBlock(rope, found.start + found.block.length, probe)) {
    yield found;
  }
}

export function sliceRope(rope: Rope, start: number, end: number): string {
  const first = blockAt(rope, start);
  if (end <= first.start + first.block.length)
    return first.block.text.slice(start - first.start, Math.max(start, end) - first.start);
  const parts: string[] = [];
  for (let at = start; at < end;) {
    const found = blockAt(rope, at);
    parts.push(found.block.text.slice(at - found.start, end - found.start));
    at = found.start + found.block.length;
  }
  return parts.join('');
}
