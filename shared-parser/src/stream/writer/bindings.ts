import { XML_NAMESPACE } from '../../namespaces/names';

interface Binding {
  readonly prefix: string;
  readonly uri: string;
  readonly depth: number;
  /** The binding of the same prefix that this one hides. */
  readonly hidden: Binding | undefined;
  /** The binding of the same namespace that came before this one. */
  readonly earlier: Binding | undefined;
}

/** How far back a prefix for a namespace is sought. A new prefix is always right, and keeps the time linear. */
const MOST_BINDINGS_TRIED = 16;

/** The namespace bindings in force while writing. Unlike a reader, a writer also asks for the prefix of a URI. */
export class Bindings {
  /** The number in the last prefix that was made up. */
  generated = 0;
  private depth = 0;
  private readonly stack: Binding[] = [];
  private readonly byPrefix = new Map<string, Binding>();
  private readonly byUri = new Map<string, Binding>();

  constructor() {
    this.bind('xml', XML_NAMESPACE);
  }

  enter(): void {
    this.depth++;
  }

  leave(): void {
    for (let last = this.stack.at(-1); last?.depth === this.depth; last = this.stack.at(-1)) {
      restore(this.byPrefix, last.prefix, last.hidden);
      restore(this.byUri, last.uri, last.earlier);
      this.stack.pop();
    }
    this.depth--;
  }

  bind(prefix: string, uri: string): void {
    const binding = { prefix, uri, depth: this.depth, hidden: this.byPrefix.get(prefix), earlier: this.byUri.get(uri) };
    this.stack.push(binding);
    this.byPrefix.set(prefix, binding);
    this.byUri.set(uri, binding);
  }

  /** `''` when the prefix is not bound. */
  uriOf(prefix: string): string {
    return this.byPrefix.get(prefix)?.uri ?? '';
  }

  isBoundHere(prefix: string): boolean {
    return this.byPrefix.get(prefix)?.depth === this.depth;
  }

  prefixOf(uri: string, mayBeDefault: boolean): string | undefined {
    if (mayBeDefault && this.uriOf('') === uri) return '';
    let binding = this.byUri.get(uri);
    for (let tried = 0; binding && tried < MOST_BINDINGS_TRIED; binding = binding.earlier, tried++) {
      if (binding.prefix !== '' && this.byPrefix.get(binding.prefix) === binding) return binding.prefix;
    }
    return undefined;
  }

  /** The next of `n1`, `n2`, … that is not in use. */
  newPrefix(): string {
    let prefix;
    do prefix = `n${++this.generated}`;
    while (this.byPrefix.has(prefix));
    return prefix;
  }
}

function restore(map: Map<string, Binding>, key: string, binding: Binding | undefined): void {
  if (binding === undefined) map.delete(key);
  else map.set(key, binding);
}
