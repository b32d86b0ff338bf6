// The namespace rules that the text of an entity cannot settle by itself, because they rest on bindings around it.
import type { Problem, Span } from '../diagnostics/problem';
import { duplicateExpandedName, unboundPrefix } from '../namespaces/rules';

/** An attribute, with its namespace once that is known. */
export interface Rival {
  readonly name: string;
  readonly prefix: string;
  readonly uri: string | undefined;
}

export interface Needs {
  /** Prefixes that must be bound. */
  readonly prefixes: ReadonlySet<string>;
  /** Attributes of one tag with one local name, which must be in different namespaces. */
  readonly rivals: ReadonlyMap<string, readonly Rival[]>;
}

export const NO_NEEDS: Needs = { prefixes: new Set(), rivals: new Map() };

/** The namespace of a prefix: `''` when it has none, and undefined when that is decided further out. */
export type Lookup = (prefix: string) => string | undefined;

export class NeedsCollector implements Needs {
  readonly prefixes = new Set<string>();
  readonly rivals = new Map<string, readonly Rival[]>();

  /** Keeps what `lookup` leaves open, and gives the first rule that is broken. */
  settle(
    prefixes: Iterable<string>,
    rivals: Iterable<readonly Rival[]>,
    lookup: Lookup,
    at: Span,
  ): Problem | undefined {
    for (const prefix of prefixes) {
      const uri = prefix === 'xmlns' ? '' : lookup(prefix);
      if (uri === '') return unboundPrefix(at, prefix);
      if (uri === undefined) this.prefixes.add(prefix);
    }
    for (const open of rivals) {
      const group = open.map((rival) => ({ ...rival, uri: rival.uri ?? lookup(rival.prefix) }));
      const seen = new Map<string, string>();
      for (const { name, uri } of group) {
        const first = uri === undefined ? undefined : seen.get(uri);
        if (first !== undefined) return duplicateExpandedName(at, name, at, first);
        if (uri !== undefined) seen.set(uri, name);
      }
      if (seen.size < group.length) this.rivals.set(JSON.stringify(group), group);
    }
    return undefined;
  }
}
