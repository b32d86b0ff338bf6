// Finds what has changed between two versions of a text from the blocks that they share.
import { Branch, type Rope } from '@xylem/parser/syntax';

/** Whole blocks from `start` to `end` of the earlier text were replaced, and what follows has moved by `shift`. */
export interface Difference {
  readonly start: number;
  readonly end: number;
  readonly shift: number;
}

/** Each moves all later checkpoints, so more than this count as one. */
const MOST_DIFFERENCES = 100;

/** The last comes first, so that each can be applied with the offsets that it has. */
export function differencesOf(before: Rope, after: Rope): Difference[] {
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
