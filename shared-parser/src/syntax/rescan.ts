// Turns text into blocks, and after an edit scans again only until the scanner is back in step with the old ones.
import type { TextChange } from '../diagnostics/problem';
import { Terminator } from '../scanner/token';
import { Block, type BlockContext } from './block';
import { blockAt, nextBlock, replaceBlocks, type Rope, ropeOf, sliceRope } from './rope';

/** Nearly every document is asked for its root, which has all of that block scanned again. */
const FIRST_BLOCK_SIZE = 256;

export function scanWhole(context: BlockContext, text: string): Rope {
  const scanner = context.newScanner().reset(text);
  scanner.closesBeyond = (): boolean => false;
  const blocks: Block[] = [];
  for (let at = 0; at < text.length; at += blocks[blocks.length - 1].length) {
    const size = at === 0 ? Math.min(context.blockSize, FIRST_BLOCK_SIZE) : context.blockSize;
    blocks.push(Block.scan(context, scanner, at, at + size));
  }
  return ropeOf(blocks) ?? Block.scan(context, scanner, 0, 0);
}

/** Whether a construct that is still open at the block boundary `from` is properly closed after it. */
function closesAfter(rope: Rope, from: number, terminator: Terminator): boolean {
  const text = nextBlock(rope, from, (summary) => (summary.terminators & terminator) !== 0)?.block.text;
  return text !== undefined && (terminator !== Terminator.Comment || text.startsWith('-->', text.indexOf('--')));
}

export interface Rescan {
  readonly rope: Rope;
  /** How many characters were scanned. */
  readonly scanned: number;
}

export function applyChange(context: BlockContext, old: Rope, change: TextChange): Rescan {
  const seesChange = nextBlock(old, 0, ({ length, reach }, start) => start + length + reach > change.start);
  let { rope, scanned } = rescan(context, old, (seesChange ?? blockAt(old, old.length)).start, change);
  // The change may have closed a construct that began any distance before it.
  for (
    let from = 0, found;
    (found = nextBlock(rope, from, ({ awaits }) => awaits !== 0)) && found.start < change.start;
  ) {
    const { start, block } = found;
    const end = (from = start + block.length);
    const terminators = [Terminator.Comment, Terminator.CData, Terminator.Instruction];
    if (!terminators.some((terminator) => (block.awaits & terminator) !== 0 && closesAfter(rope, end, terminator)))
      continue;
    const again = rescan(context, rope, start, { start, end: start, text: '' });
    rope = again.rope;
    scanned += again.scanned;
  }
  return { rope, scanned };
}

/** Scans the changed text from the block boundary `from`, and replaces the old blocks up to where it is in step. */
function rescan(context: BlockContext, old: Rope, from: number, change: TextChange): Rescan {
  const boundaryAfter = (offset: number): number => {
    const { start, block } = blockAt(old, offset);
    return start + block.length;
  };
  const scanner = context.newScanner();
  const head = sliceRope(old, from, change.start) + change.text;
  // Offsets in the window past the change, plus `shift`, are offsets in the old text.
  const shift = change.end - head.length;
  const blocks: Block[] = [];
  let windowEnd = boundaryAfter(change.end);
  // The next edit is likely to be at the same place, so a short stretch is cut finer.
  const size = head.length > 2 * context.blockSize ? context.blockSize : Math.ceil(context.blockSize / 4);
  let at = 0;
  let scanned = 0;
  scanner.closesBeyond = (terminator): boolean => closesAfter(old, windowEnd, terminator);
  for (;;) {
    // Joining gives a flat string, which scans faster than a concatenation.
    scanner.reset([head, sliceRope(old, change.end, windowEnd)].join(''), from === 0 ? 0 : -1);
    const length = scanner.text.length;
    while (at < length) {
      const inStepAt = boundaryAfter(Math.max(at + shift, change.end)) - shift;
      // Blocks may grow to twice their size, so that typing does not chip small ones off.
      const goal = inStepAt - at <= 2 * size ? inStepAt : at + size;
      const block = Block.scan(context, scanner, at, goal);
      scanned += block.length;
      if (scanner.reach > length && windowEnd < old.length) break;
      blocks.push(block);
      at += block.length;
      if (at > head.length && blockAt(old, at + shift).start === at + shift) return finish(at + shift);
    }
    if (at === length && windowEnd === old.length) return finish(old.length);
    windowEnd = boundaryAfter(2 * windowEnd - change.end);
  }

  function finish(end: number): Rescan {
    return { rope: replaceBlocks(old, from, end, ropeOf(blocks)) ?? scanWhole(context, ''), scanned };
  }
}
