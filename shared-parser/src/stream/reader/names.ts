// Each distinct name is made once, with all that follows from it. Reading a tag then costs no string and no look-up.
import type { AttributeDefinition, Dtd } from '../../dtd/model';
import { XML_NAMESPACE } from '../../namespaces/names';
import { standsAt } from '../../scanner/shortcuts';
import type { XmlNamespaceDeclaration } from './types';

/** What a prefix stands for just now. All names with the prefix share it. */
export interface Prefix {
  uri: string | undefined;
}

/** The element that started next, the last time that the document was at a like place. Documents repeat themselves. */
export interface Guess {
  next: Name | undefined;
}

/** A copy of a slice, which would otherwise keep its whole chunk alive. */
export const detached = (slice: string): string => (slice.length < 13 ? slice : [slice[0], slice.slice(1)].join(''));

export class Name {
  readonly prefix: string;
  readonly local: string;
  /** Whether an attribute of this name declares a namespace. */
  readonly declares: boolean;
  readonly binding: Prefix;
  /** The attributes with a default value that the DTD gives an element of this name. */
  readonly defaults: readonly AttributeDefinition[] | undefined;
  /** Whether one of them has a prefix or is a declaration. */
  readonly hasNamespacedDefaults: boolean;
  readonly codes: number[] = [];
  /** The offset of the colon after its prefix, or -1. */
  readonly colon: number;
  readonly afterStart: Guess = { next: undefined };
  readonly afterEnd: Guess = { next: undefined };
  /** For a user of the reader to keep something with the name. */
  attachment: unknown;

  constructor(
    readonly qualified: string,
    names: Names,
  ) {
    for (let i = 0; i < qualified.length; i++) this.codes.push(qualified.charCodeAt(i));
    const colon = (this.colon = names.namespaces ? qualified.indexOf(':') : -1);
    this.prefix = colon < 0 ? '' : qualified.slice(0, colon);
    this.local = colon < 0 ? qualified : qualified.slice(colon + 1);
    this.declares = names.namespaces && (qualified === 'xmlns' || this.prefix === 'xmlns');
    this.binding = names.prefix(this.prefix);
    const definitions = names.dtd?.attributes.get(qualified);
    const defaults = definitions && [...definitions.values()].filter(({ defaultValue }) => defaultValue !== undefined);
    this.defaults = defaults?.length ? defaults : undefined;
    this.hasNamespacedDefaults = defaults?.some(({ name }) => name === 'xmlns' || name.includes(':')) ?? false;
  }
}

const CACHE_SIZE = 512;
/** Above this, names are forgotten between chunks, so that a stream of ever new names cannot fill the memory. */
const MOST_NAMES_KEPT = 1000;

interface Declarations {
  readonly depth: number;
  readonly declared: readonly XmlNamespaceDeclaration[];
  readonly hidden: readonly (string | undefined)[];
}

export class Names {
  dtd: Dtd | undefined;
  /** The depth of the innermost open element that declares namespaces, or -1. */
  declaringDepth = -1;
  private readonly all = new Map<string, Name>();
  private readonly recent = new Array<Name | undefined>(CACHE_SIZE).fill(undefined);
  private readonly prefixes = new Map<string, Prefix>([
    ['', { uri: '' }],
    ['xml', { uri: XML_NAMESPACE }],
  ]);
  private readonly declarations: Declarations[] = [];

  constructor(readonly namespaces: boolean) {}

  useDtd(dtd: Dtd): void {
    this.dtd = dtd;
    // The target of an earlier instruction may also be the name of an element, which now has defaults.
    this.all.clear();
  }

  /** The name that stands in `text` from `start` to `end`. */
  at(text: string, start: number, end: number): Name {
    const length = end - start;
    const hash = length * 61 + text.charCodeAt(start + (length >> 1)) * 19 + text.charCodeAt(end - 1) * 5;
    const slot = (hash + text.charCodeAt(start)) & (CACHE_SIZE - 1);
    const known = this.recent[slot];
    if (known !== undefined && known.codes.length === length && standsAt(known.codes, text, start)) return known;
    return (this.recent[slot] = this.of(text.slice(start, end)));
  }

  of(qualified: string): Name {
    let name = this.all.get(qualified);
    if (name === undefined) {
      name = new Name(detached(qualified), this);
      this.all.set(name.qualified, name);
    }
    return name;
  }

  prefix(text: string): Prefix {
    let prefix = this.prefixes.get(text);
    if (prefix === undefined) this.prefixes.set(text, (prefix = { uri: undefined }));
    return prefix;
  }

  uriOf(prefix: string): string | undefined {
    return this.prefixes.get(prefix)?.uri;
  }

  /** Binds prefixes until `undeclare`. */
  declare(depth: number, declared: readonly XmlNamespaceDeclaration[]): void {
    const hidden = declared.map(({ prefix, namespaceUri }) => {
      const binding = this.prefix(prefix);
      const { uri } = binding;
      binding.uri = namespaceUri === '' && prefix !== '' ? undefined : namespaceUri;
      return uri;
    });
    this.declarations.push({ depth, declared, hidden });
    this.declaringDepth = depth;
  }

  /** What the innermost open element declares, given its depth. */
  declaredAt(depth: number): readonly XmlNamespaceDeclaration[] {
    return depth === this.declaringDepth ? this.declarations[this.declarations.length - 1].declared : [];
  }

  /** For each declared prefix, the depth of the outermost open element that declares it. */
  outermostDeclarations(): Map<string, number> {
    const depths = new Map<string, number>();
    for (const { depth, declared } of this.declarations.toReversed())
      for (const { prefix } of declared) depths.set(prefix, depth);
    return depths;
  }

  /** Takes back the latest declarations, and gives them. */
  undeclare(): readonly XmlNamespaceDeclaration[] {
    const { declared = [], hidden = [] } = this.declarations.pop() ?? {};
    declared.forEach(({ prefix }, i) => (this.prefix(prefix).uri = hidden[i]));
    this.declaringDepth = this.declarations.at(-1)?.depth ?? -1;
    return declared;
  }

  /** To be called between tokens, with the names that the caller still holds. */
  trim(held: readonly Name[]): void {
    if (this.all.size <= MOST_NAMES_KEPT + held.length) return;
    for (const name of [...this.all.values(), ...held]) name.afterStart.next = name.afterEnd.next = undefined;
    this.all.clear();
    this.recent.fill(undefined);
    // An open element may have a prefix that XML 1.1 has undeclared further in.
    const inUse = new Set(this.declarations.flatMap(({ declared }) => declared.map(({ prefix }) => prefix)));
    for (const [text, { uri }] of this.prefixes) if (uri === undefined && !inUse.has(text)) this.prefixes.delete(text);
  }
}
