// A table that knows which stretch each entry is from, so that a stretch can take its own back and give them anew.
import { span, type Span } from '@xylem/parser/diagnostics';
import type { Reference, Table } from '../tables';
import type { Ledger } from './ledger';
import { countBefore, type Stretch } from './stretch';

/** What one stretch has put into one table. Offsets count from the start of the stretch. */
export class Share {
  keys: string[] = [];
  /** The start and the end of each key. */
  offsets: number[] = [];
  readonly references: Reference[] = [];
  total = 0;
  /** Made when a key is first repeated. */
  private indexes: Map<string, number> | undefined = undefined;

  constructor(
    readonly table: IndexedTable,
    readonly stretch: Stretch,
  ) {}

  placeOf(key: string): Span {
    const indexes = (this.indexes ??= new Map<string, number>());
    for (let i = indexes.size; i < this.keys.length; i++) indexes.set(this.keys[i], i);
    const at = 2 * (indexes.get(key) ?? 0);
    return span(this.stretch.start + this.offsets[at], this.stretch.start + this.offsets[at + 1]);
  }

  /** Gives up the room that was kept for more. */
  trim(): void {
    this.keys = this.keys.slice();
    this.offsets = this.offsets.slice();
    this.indexes = undefined;
  }
}

const startOf = ({ stretch }: Share): number => stretch.start;
const placeIn = (shares: readonly Share[], share: Share): number => countBefore(shares, startOf(share), startOf);

/** For each key, the shares that hold it, in document order. Most keys are in one. */
class Holders {
  private readonly byKey = new Map<string, Share | Share[] | undefined>();
  /** Most of these are about to come back, and a large map would be rebuilt again and again if they were deleted. */
  private vacant: string[] = [];

  first(key: string): Share | undefined {
    const held = this.byKey.get(key);
    return Array.isArray(held) ? held[0] : held;
  }

  all(key: string): readonly Share[] {
    const held = this.byKey.get(key) ?? [];
    return Array.isArray(held) ? held : [held];
  }

  /** False if the share holds the key already. */
  add(key: string, share: Share): boolean {
    const held = this.byKey.get(key);
    if (held === undefined) this.byKey.set(key, share);
    else if (held === share) return false;
    else if (!Array.isArray(held)) this.byKey.set(key, startOf(held) < startOf(share) ? [held, share] : [share, held]);
    else {
      const at = placeIn(held, share);
      if (held.at(at) === share) return false;
      held.splice(at, 0, share);
    }
    return true;
  }

  remove(key: string, share: Share): void {
    const held = this.byKey.get(key);
    if (held === share) {
      this.byKey.set(key, undefined);
      this.vacant.push(key);
    } else if (Array.isArray(held)) {
      const at = placeIn(held, share);
      if (held.at(at) === share) held.splice(at, 1);
      if (held.length === 1) this.byKey.set(key, held[0]);
    }
  }

  sweep(): void {
    for (const key of this.vacant) if (this.byKey.get(key) === undefined) this.byKey.delete(key);
    this.vacant = [];
  }
}

export class IndexedTable implements Table {
  /** In document order. */
  private readonly shares: Share[] = [];
  private readonly declarations = new Holders();
  private readonly uses = new Holders();
  /** The keys that are used and not declared. */
  private readonly missing = new Set<string>();
  private latest: Share | undefined;
  /** Where its scope ended, and so where what is missing is reported. */
  private closer: Stretch | undefined;

  constructor(
    private readonly ledger: Ledger,
    readonly kind: string | object,
  ) {}

  declare(key: string, start: number, end: number): Span | undefined {
    const first = this.declarations.first(key);
    const { stretch } = this.ledger;
    this.add(key, start - stretch.start, end - stretch.start);
    if (first === undefined) return undefined;
    if (startOf(first) > stretch.start) return void (first.stretch.isDue = true);
    stretch.isVolatile = true;
    return first.placeOf(key);
  }

  note(key: string): void {
    this.add(key, 0, 0);
  }

  has(key: string): boolean {
    const first = this.declarations.first(key);
    this.ledger.stretch.isVolatile = true;
    return first !== undefined && startOf(first) <= this.ledger.stretch.start;
  }

  *keys(): Iterable<string> {
    for (const share of this.earlierShares())
      for (const key of share.keys) if (this.declarations.first(key) === share) yield key;
  }

  refer({ key, start, end, text, by }: Reference): void {
    const share = this.ownShare();
    share.references.push({ key, start: start - startOf(share), end: end - startOf(share), text, by });
    if (this.uses.add(key, share) && this.declarations.first(key) === undefined) this.missing.add(key);
  }

  unresolved(): Reference[] {
    const { missing } = this;
    this.dropLaterShares();
    if (missing.size === 0) return [];
    this.ledger.stretch.isVolatile = true;
    return [...new Set([...missing].flatMap((key) => this.uses.all(key)))]
      .sort((a, b) => startOf(a) - startOf(b))
      .flatMap(({ references, stretch: { start } }) =>
        references
          .filter(({ key }) => missing.has(key))
          .map((each) => ({ ...each, start: start + each.start, end: start + each.end })),
      );
  }

  count(): void {
    this.ownShare().total++;
  }

  get total(): number {
    return this.earlierShares().reduce((sum, { total }) => sum + total, 0);
  }

  close(): void {
    this.dropLaterShares();
    if (this.closer !== undefined) this.closer.isDue = true;
    this.closer = this.ledger.stretch;
    this.ledger.close(this);
  }

  retract(share: Share): void {
    const { shares, declarations, uses, missing } = this;
    const at = placeIn(shares, share);
    if (shares.at(at) !== share) return;
    shares.splice(at, 1);
    if (this.latest === share) this.latest = undefined;
    for (const { key } of share.references) {
      uses.remove(key, share);
      if (uses.first(key) === undefined) missing.delete(key);
    }
    for (const key of share.keys) {
      declarations.remove(key, share);
      if (uses.first(key) !== undefined && declarations.first(key) === undefined) missing.add(key);
    }
    this.ledger.changed.add(this);
  }

  /** After a change, once the state agrees with an old checkpoint again. */
  settle(): void {
    this.declarations.sweep();
    this.uses.sweep();
    if (this.missing.size > 0 && this.closer !== undefined) this.closer.isDue = true;
  }

  private add(key: string, start: number, end: number): void {
    const share = this.ownShare();
    if (!this.declarations.add(key, share)) return;
    share.keys.push(key);
    share.offsets.push(start, end);
    if (this.missing.size > 0) this.missing.delete(key);
  }

  private ownShare(): Share {
    const { stretch } = this.ledger;
    if (this.latest?.stretch === stretch) return this.latest;
    const share = new Share(this, stretch);
    this.shares.splice(placeIn(this.shares, share), 0, share);
    (stretch.shares ??= []).push(share);
    this.ledger.changed.add(this);
    return (this.latest = share);
  }

  /** With that of the current stretch, which then rests on them. */
  private earlierShares(): Share[] {
    const { stretch } = this.ledger;
    stretch.isVolatile = true;
    return this.shares.slice(0, countBefore(this.shares, stretch.start + 1, startOf));
  }

  /** They are from a version in which the scope ended later. */
  private dropLaterShares(): void {
    for (let last; (last = this.shares.at(-1)) && startOf(last) > this.ledger.stretch.start;) {
      last.stretch.isDue = true;
      this.retract(last);
    }
  }
}
