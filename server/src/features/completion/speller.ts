// Writes expanded names as qualified ones, and declares the namespaces that are not in scope.
import type { TextChange } from '@xylem/parser/diagnostics';
import { type Element, type ExpandedName, Scope } from '@xylem/parser/syntax';
import { escaped, Failure, type Sources, spell } from '@xylem/schema/core';
import type { Documented } from '@xylem/xpath/datatypes';
import { addingDeclaration } from '../../semantics/attributes';
import { knownNamespaces } from '../../semantics/names/well-known';

export type Named = Documented & { readonly name: ExpandedName };

/** What the completions of one request share. */
export class Naming {
  private readonly prefixes = new Map<string, readonly string[]>();

  constructor(
    private readonly sources: Sources,
    readonly usesNamespaces: boolean,
  ) {}

  /** Those of convention, then those that the namespace's own schema uses. */
  prefixesFor({ name: { namespace }, place }: Named): readonly string[] {
    let prefixes = this.prefixes.get(namespace);
    if (prefixes !== undefined) return prefixes;
    const source =
      place?.uri === undefined ? undefined : this.sources.schema({ location: place.uri, baseUri: place.uri });
    const bindings = source instanceof Failure ? [] : (source?.tree.root?.bindings() ?? []);
    const own = bindings.filter(({ uri, prefix }) => uri === namespace && prefix !== '' && prefix !== 'tns');
    const known = knownNamespaces().find(({ uri }) => uri === namespace)?.prefixes ?? [];
    this.prefixes.set(namespace, (prefixes = [...known, ...own.map(({ prefix }) => prefix)]));
    return prefixes;
  }
}

/** For one completion. */
export class Speller {
  /** The declarations that the names so far need, as attributes. */
  readonly declarations: string[] = [];

  constructor(
    private readonly naming: Naming,
    private scope: Scope = new Scope(),
  ) {}

  /** `xmlns` is the attribute that the element itself must have, with a space before it. */
  element(named: Named, prefersDefault: boolean): { name: string; xmlns: string } {
    const { namespace, localName } = named.name;
    const spelt = this.naming.usesNamespaces ? spell(named.name, this.scope) : localName;
    if (spelt !== undefined) return { name: spelt, xmlns: '' };
    if (namespace !== '' && !prefersDefault) return { name: this.withNewPrefix(named), xmlns: '' };
    this.scope = this.scope.extend([{ prefix: '', uri: namespace }]);
    return { name: localName, xmlns: ` xmlns="${escaped(namespace)}"` };
  }

  attribute(named: Named): string {
    return spell(named.name, this.scope, true) ?? this.withNewPrefix(named);
  }

  /** A QName in a value. Undefined when the default namespace makes it impossible to write. */
  value(named: Named): string | undefined {
    return spell(named.name, this.scope) ?? (named.name.namespace === '' ? undefined : this.withNewPrefix(named));
  }

  /** The same, where it needs no declaration. */
  inScope(name: ExpandedName): string | undefined {
    return spell(name, this.scope);
  }

  /** Runs what writes one element, and then forgets the default namespace that the element has set. */
  within<Result>(write: () => Result): Result {
    const outer = this.scope.uriOf('') ?? '';
    const result = write();
    if (this.scope.uriOf('') !== outer) this.scope = this.scope.extend([{ prefix: '', uri: outer }]);
    return result;
  }

  /** Puts the declarations on the root, where the rest of the document can use them too. */
  changesTo(root: Element | undefined): TextChange[] {
    return root && this.declarations.length > 0 ? [addingDeclaration(root.startTag, this.declarations.join(' '))] : [];
  }

  private withNewPrefix(named: Named): string {
    const { namespace, localName } = named.name;
    const isFree = (prefix: string): boolean => this.scope.lookup(prefix) === undefined;
    let prefix = this.naming.prefixesFor(named).find(isFree);
    for (let count = 1; prefix === undefined; count++) if (isFree(`ns${count}`)) prefix = `ns${count}`;
    this.scope = this.scope.extend([{ prefix, uri: namespace }]);
    this.declarations.push(`xmlns:${prefix}="${escaped(namespace)}"`);
    return `${prefix}:${localName}`;
  }
}
