import { span, type Span } from '@xylem/parser/diagnostics';
import { blockAt, type PlacedBlock, type SyntaxTree } from '@xylem/parser/syntax';

/** The blocks around `offset`, in order, as far as they fit into `reach` on either side. */
export function blocksAround({ rope }: SyntaxTree, offset: number, reach: number): PlacedBlock[] {
  const own = blockAt(rope, offset);
  const [before, after]: PlacedBlock[][] = [[], []];
  for (let start = own.start; start > 0;) {
    const found = blockAt(rope, start - 1);
    if ((start = found.start) < own.start - reach) break;
    before.push(found);
  }
  const ownEnd = own.start + own.block.length;
  for (let end = ownEnd; end < rope.length;) {
    const found = blockAt(rope, end);
    if ((end += found.block.length) > ownEnd + reach) break;
    after.push(found);
  }
  return [...before.reverse(), own, ...after];
}

/** A document up to this size is searched whole on a keystroke. */
const SMALL_DOCUMENT = 1 << 18;
const KEYSTROKE_REACH = 1 << 13;

/** The stretch, between token boundaries, that a keystroke can afford to read. */
export function neighbourhood(tree: SyntaxTree, offset: number): Span {
  if (tree.length <= SMALL_DOCUMENT) return span(0, tree.length);
  const blocks = blocksAround(tree, offset, KEYSTROKE_REACH);
  const last = blocks[blocks.length - 1];
  return span(blocks[0].start, last.start + last.block.length);
}
