import type { Scanner } from '../scanner/scanner';
import type { Block } from './block';
import { Branch, type Rope } from './rope';

/** Points `scanner` at each token of a block in turn. */
export function* tokensOf(block: Block, scanner: Scanner): Generator<Scanner> {
  block.prepare(scanner);
  for (let at = 0; at < block.length; at = scanner.end) {
    scanner.scan(at);
    yield scanner;
  }
}

/** Adds up a number that depends on the DTD, and so has no place in summaries. An edit costs only its new blocks. */
export class Tally {
  private readonly sums = new WeakMap<Rope, number>();

  constructor(private readonly measure: (block: Block) => number) {}

  of(rope: Rope): number {
    let sum = this.sums.get(rope);
    if (sum === undefined) {
      sum = rope instanceof Branch ? this.of(rope.left) + this.of(rope.right) : this.measure(rope);
      this.sums.set(rope, sum);
    }
    return sum;
  }

  /** The block in which the sum passes `limit`, with how much of the limit is left at its start. */
  passing(rope: Rope, limit: number, start = 0): { block: Block; start: number; left: number } {
    if (!(rope instanceof Branch)) return { block: rope, start, left: limit };
    const first = this.of(rope.left);
    return first > limit
      ? this.passing(rope.left, limit, start)
      : this.passing(rope.right, limit - first, start + rope.left.length);
  }
}
