// Finds what has changed between two versions of a text from the blocks that they share.
import { blockAt, Branch, type Rope, type SyntaxTree } from '@xylem/parser/syntax';

/** The tokens from `start` to `end` of the earlier text were replaced, and what follows has moved by `shift`. */
export interface Difference {
  readonly start: number;
  readonly end: number;
  readonly shift: number;
}

/** Each moves all later checkpoints, so more than this count as one. */
const MOST_DIFFERENCES = 100;
const LONGEST_COMPARED = 1 << 16;

/** The last comes first, so that each can be applied with the offsets that it has. */
export function differencesOf(before: SyntaxTree, after: SyntaxTree): Difference[] {
  const found = replacedBlocks(before.rope, after.rope);
  return found.length === 1 ? [narrowed(found[0], before, after)] : found;
}

/** Leaves out the text that the new blocks have in common with the old ones. */
function narrowed({ start, end, shift }: Difference, before: SyntaxTree, after: SyntaxTree): Difference {
  if (end - start + Math.abs(shift) > LONGEST_COMPARED) return { start, end, shift };
  const [old, text] = [before.slice(start, end), after.slice(start, end + shift)];
  const shortest = Math.min(old.length, text.length);
  const { block } = blockAt(before.rope, start);
  // A mistake, or a delimiter, is read with a look at later text. All other tokens end where they would in any case.
  const isPlain = !block.hasProblems && before.options.placeholders === undefined;
  const head = isPlain
    ? commonLength(Math.min(shortest, block.length), (from, to) => old.slice(from, to) === text.slice(from, to))
    : 0;
  const tail = commonLength(
    shortest - head,
    (from, to) => old.slice(old.length - to, old.length - from) === text.slice(text.length - to, text.length - from),
  );
  return { start: start + head, end: end - tail, shift };
}

/** By halves, since the engine compares strings much faster than a loop does. */
function commonLength(most: number, agree: (from: number, to: number) => boolean): number {
  let known = 0;
  while (known < most) {
    const middle = (known + most + 1) >> 1;
    if (agree(known, middle)) known = middle;
    else most = middle - 1;
  }
  return known;
}

function replacedBlocks(before: Rope, after: Rope): Difference[] {
  let [olds, news] = [[before], [after]];
  // A shared node is in both lists once all that is higher and not shared has been taken apart.
  for (let height = Math.max(before.height, after.height); height > 0; height--)
    [olds, news] = [takenApart(olds, height, news), takenApart(news, height, olds)];
  const starts = new Map<Rope, number>();
  let offset = 0;
  for (const node of news) {
    starts.set(node, offset);
    offset += node.length;
  }
  const differences: Difference[] = [];
  let [start, end, moved] = [0, 0, 0];
  const reach = (counterpart: number): void => {
    const shift = counterpart - end - moved;
    if (start < end || shift !== 0) differences.push({ start, end, shift });
    moved += shift;
  };
  for (const node of olds) {
    const counterpart = starts.get(node);
    if (counterpart !== undefined) reach(counterpart);
    end += node.length;
    if (counterpart !== undefined) start = end;
  }
  reach(after.length);
  differences.reverse();
  if (differences.length <= MOST_DIFFERENCES) return differences;
  return [{ start: differences[differences.length - 1].start, end: differences[0].end, shift: moved }];
}

function takenApart(nodes: readonly Rope[], height: number, others: readonly Rope[]): Rope[] {
  const shared = new Set<Rope>();
  for (const node of others) if (node.height === height) shared.add(node);
  const parts: Rope[] = [];
  for (const node of nodes) {
    if (node.height === height && node instanceof Branch && !shared.has(node)) parts.push(node.left, node.right);
    else parts.push(node);
  }
  return parts;
}
