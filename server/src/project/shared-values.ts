/** Compiled schemas are large, so only so many are kept. */
const MOST_KEPT = 48;

interface Entry {
  readonly value: unknown;
  /** The URIs that were read to make it. */
  readonly uses: ReadonlySet<string>;
}

/** Values that are made from resources, kept until one of those changes. */
export class SharedValues {
  /** The most recently used last. */
  private readonly entries = new Map<string, Entry>();

  /** `make` adds what it reads to the set that it gets, and all of that is added to `uses`. */
  get<Value>(
    key: string,
    uses: Set<string>,
    make: (uses: Set<string>) => Value,
    keeps?: (value: Value) => boolean,
  ): Value {
    let entry = this.entries.get(key);
    if (entry === undefined) {
      const own = new Set<string>();
      const value = make(own);
      if (keeps?.(value) === false) return value;
      entry = { value, uses: own };
    }
    this.entries.delete(key);
    this.entries.set(key, entry);
    if (this.entries.size > MOST_KEPT) this.entries.delete([...this.entries.keys()][0]);
    for (const uri of entry.uses) uses.add(uri);
    return entry.value as Value;
  }

  invalidate(uri: string): void {
    for (const [key, { uses }] of this.entries) if (uses.has(uri)) this.entries.delete(key);
  }

  clear(): void {
    this.entries.clear();
  }

  get uses(): ReadonlySet<string>[] {
    return [...this.entries.values()].map(({ uses }) => uses);
  }
}
