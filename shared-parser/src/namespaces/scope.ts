import type { Span } from '../diagnostics/problem';
import { XML_NAMESPACE } from './names';

export interface Binding {
  /** `''` for the default namespace. */
  readonly prefix: string;
  /** `''` takes a binding away. */
  readonly uri: string;
  /** The `xmlns` attribute; undefined for `xml`, and for a default that the DTD supplies. */
  readonly declaration?: Span;
}

const PREDECLARED: ReadonlyMap<string, Binding> = new Map([['xml', { prefix: 'xml', uri: XML_NAMESPACE }]]);

/** The bindings in force at one place. Scopes never change, and share what they inherit. */
export class Scope {
  private inherited: Map<string, Binding | undefined> | undefined;

  constructor(
    private readonly own: ReadonlyMap<string, Binding> = PREDECLARED,
    private readonly outer?: Scope,
  ) {}

  extend(bindings: readonly Binding[]): Scope {
    return bindings.length === 0
      ? this
      : new Scope(new Map(bindings.map((binding) => [binding.prefix, binding])), this);
  }

  lookup(prefix: string): Binding | undefined {
    let found = this.own.get(prefix);
    if (found !== undefined) return found;
    for (
      let scope: Scope | undefined = this.inherited?.has(prefix) ? this : this.outer;
      scope && !found;
      scope = scope.outer
    ) {
      if (scope.inherited?.has(prefix)) {
        found = scope.inherited.get(prefix);
        break;
      }
      found = scope.own.get(prefix);
    }
    // Remembered, so that deep chains of declarations are walked once.
    (this.inherited ??= new Map()).set(prefix, found);
    return found;
  }

  /** `''` for no namespace, and undefined when the prefix is not bound. */
  uriOf(prefix: string): string | undefined {
    const uri = this.lookup(prefix)?.uri ?? '';
    return uri === '' && prefix !== '' ? undefined : uri;
  }

  /** The binding of the same prefix that the one in force hides. */
  shadowed(prefix: string): Binding | undefined {
    if (this.own.has(prefix)) return this.outer?.lookup(prefix);
    let scope = this.outer;
    while (scope && !scope.own.has(prefix)) scope = scope.outer;
    return scope?.outer?.lookup(prefix);
  }

  /** Every binding in force, innermost first. */
  bindings(): Binding[] {
    const seen = new Map(this.own);
    for (let scope = this.outer; scope; scope = scope.outer) {
      for (const [prefix, binding] of scope.own) if (!seen.has(prefix)) seen.set(prefix, binding);
    }
    return [...seen.values()].filter(({ uri }) => uri !== '');
  }
}
