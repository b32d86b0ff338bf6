// What includes what. A whole is a document that includes others and that none is known to include; those are its parts.
import type { Settings } from '../../settings/settings';

export interface KnownWhole {
  /** As the editor spells it. */
  readonly uri: string;
  readonly settings: Settings;
  /** Canonical URIs, however deeply they are included. */
  readonly parts: ReadonlySet<string>;
}

/** It learns of a whole when that is checked or the index names it, and remembers it when it is closed. Keys are canonical URIs. */
export class IncludeGraph {
  private readonly wholes = new Map<string, KnownWhole>();

  get(uri: string): KnownWhole | undefined {
    return this.wholes.get(uri);
  }

  /** Of several, the one that was known first. */
  wholeOf(part: string): KnownWhole | undefined {
    for (const whole of this.wholes.values()) if (whole.parts.has(part)) return whole;
    return undefined;
  }

  /** Gives the parts that it has gained or lost. */
  record(uri: string, whole: KnownWhole): string[] {
    const earlier = this.wholes.get(uri)?.parts ?? new Set<string>();
    if (whole.parts.size > 0) this.wholes.set(uri, whole);
    else this.wholes.delete(uri);
    for (const part of whole.parts) this.wholes.delete(part);
    return [...earlier, ...whole.parts].filter((part) => earlier.has(part) !== whole.parts.has(part));
  }

  clear(): void {
    this.wholes.clear();
  }
}
