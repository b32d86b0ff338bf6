import type { SavedFeeder } from '../feed/feeder';
import type { IndexedTable, Share } from './indexed-table';

/** The text from one checkpoint to the next. Unless it is due, validating it again would tell nothing new. */
export class Stretch {
  isDue = true;
  /**
   * Whether its last validation rested on more than its checkpoint and its own text. Every error does, since its words
   * and fixes come from the text around it. Such a stretch stays due.
   */
  isVolatile = false;
  /** Whether it is known to lead to the elements that are open at the next checkpoint, so that a preview may skip it. */
  isIntact = false;
  /** How much it takes of the allowance for entities. */
  expansion = 0;
  /** What it has put into tables. */
  shares: Share[] | undefined = undefined;
  /** The tables that begin in it and outlast it. */
  opened: { readonly table: IndexedTable; readonly after: number }[] | undefined = undefined;

  constructor(
    public start: number,
    /** Undefined at the start of the document. */
    readonly checkpoint: SavedFeeder | undefined,
  ) {}
}

/** How many of some items in document order start before `offset`. */
export function countBefore<Item>(items: readonly Item[], offset: number, startOf: (item: Item) => number): number {
  let low = 0;
  let high = items.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (startOf(items[middle]) < offset) low = middle + 1;
    else high = middle;
  }
  return low;
}
