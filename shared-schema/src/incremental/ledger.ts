// The stretches of one document under one schema, with the tables that they fill.
import type { SavedFeeder } from '../feed/feeder';
import type { Table } from '../tables';
import type { Difference } from './difference';
import { IndexedTable } from './indexed-table';
import { countBefore, Stretch } from './stretch';

/**
 * A table whose beginning was taken back. Later checkpoints name it, so they can agree with a new state only if that
 * takes it up again. A wrong guess, or none, costs time and nothing else.
 */
interface Orphan {
  readonly table: IndexedTable;
  /** Where it may begin now. */
  places: number[];
}

const MOST_ORPHANS = 64;
const MOST_PLACES = 8;

const startOf = ({ start }: Stretch): number => start;

export class Ledger {
  readonly stretches = [new Stretch(0, undefined)];
  /** The one that is being validated. Unless in a preview, all before it are up to date. */
  stretch = this.stretches[0];
  readonly changed = new Set<IndexedTable>();
  private orphans: Orphan[] = [];

  /** Follows an edit. The stretches that it touches become one, which is due. */
  move({ start, end, shift }: Difference): void {
    const { stretches } = this;
    const first = this.indexAt(start);
    const next = this.indexAt(end) + 1;
    this.retract(stretches[first]);
    this.drop(first + 1, next);
    for (let i = first + 1; i < stretches.length; i++) stretches[i].start += shift;
    for (const orphan of this.orphans) {
      const places = orphan.places.flatMap((at) => (at < start ? at : at >= end ? at + shift : [at, at + shift]));
      orphan.places = places.slice(0, MOST_PLACES);
    }
  }

  /** For a place where tags may now nest otherwise. */
  invalidate(offset: number): void {
    const stretch = this.stretches[this.indexAt(Math.max(0, offset))];
    stretch.isDue = true;
    stretch.isIntact = false;
  }

  enter(stretch: Stretch): void {
    this.retract(stretch);
    this.stretch = stretch;
    this.orphans = this.orphans.filter(({ places }) => places.some((at) => at >= stretch.start));
  }

  leave(expansion: number, hasRepairs: boolean): void {
    const { stretch } = this;
    stretch.isDue = stretch.isVolatile ||= hasRepairs;
    stretch.isIntact = !hasRepairs;
    stretch.expansion = expansion;
    for (const share of stretch.shares ?? []) share.trim();
  }

  /** Puts a checkpoint before the stretch at `index`, which starts later. */
  insert(index: number, start: number, checkpoint: SavedFeeder): void {
    this.stretches.splice(index, 0, new Stretch(start, checkpoint));
  }

  /** Their text goes to the stretch before them, which must be due. */
  drop(from: number, to: number): void {
    for (const stretch of this.stretches.splice(from, to - from)) this.retract(stretch);
  }

  /** Makes due what the changes to tables concern. */
  settle(): void {
    for (const table of this.changed) table.settle();
    this.changed.clear();
  }

  open(kind: string | object, at: number): Table {
    const found = this.orphans.findIndex(({ table, places }) => table.kind === kind && places.includes(at));
    const table = found < 0 ? new IndexedTable(this, kind) : this.orphans.splice(found, 1)[0].table;
    (this.stretch.opened ??= []).push({ table, after: at - this.stretch.start });
    return table;
  }

  /** Nothing need be kept of a table that ends in the stretch where it began. */
  close(table: IndexedTable): void {
    const { opened = [], shares = [] } = this.stretch;
    const index = opened.findLastIndex((each) => each.table === table);
    if (index < 0) return;
    opened.splice(index, 1);
    const own = shares.findLastIndex((share) => share.table === table);
    if (own >= 0) shares.splice(own, 1);
    this.changed.delete(table);
  }

  private indexAt(offset: number): number {
    return countBefore(this.stretches, offset + 1, startOf) - 1;
  }

  private retract(stretch: Stretch): void {
    for (const share of stretch.shares ?? []) share.table.retract(share);
    for (const { table, after } of stretch.opened ?? [])
      if (this.orphans.length < MOST_ORPHANS) this.orphans.push({ table, places: [stretch.start + after] });
    stretch.shares = stretch.opened = undefined;
    stretch.isDue = true;
    stretch.isVolatile = stretch.isIntact = false;
  }
}
