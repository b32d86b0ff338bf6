// The prefixes and entities that a stretch of the document uses without declaring them.
import { XML_NAMESPACE, XMLNS_NAMESPACE } from '../namespaces/names';
import { sameText } from '../scanner/characters';
import { referencesIn } from '../scanner/references';
import type { Scanner } from '../scanner/scanner';
import { Attr, TokenFlag } from '../scanner/token';

/** Nesting as start and end tags count it, whatever their names. */
export interface Nesting {
  /** End tags of elements that started before the stretch. */
  readonly closes: number;
  /** Start tags of elements that end after it. */
  readonly opens: number;
}

export interface Uses {
  /** Prefixes that need a declaration from outside, each with the most `closes` that came before a use. */
  readonly free: ReadonlyMap<string, number>;
  /** Prefixes declared by the `opens`, each with the index of the outermost that does. */
  readonly declared: ReadonlyMap<string, number>;
  readonly entitiesInText: ReadonlySet<string>;
  readonly entitiesInValues: ReadonlySet<string>;
  /** Some tag can only be judged with the namespace URIs at hand. */
  readonly needsUris: boolean;
  /** Some declaration may be an XML 1.1 undeclaration, so `declared` proves nothing. */
  readonly undeclares: boolean;
}

const NO_PREFIXES: ReadonlyMap<string, number> = new Map();
const NO_ENTITIES: ReadonlySet<string> = new Set();

export const NO_USES: Uses = {
  free: NO_PREFIXES,
  declared: NO_PREFIXES,
  entitiesInText: NO_ENTITIES,
  entitiesInValues: NO_ENTITIES,
  needsUris: false,
  undeclares: false,
};

function union(a: ReadonlySet<string>, b: ReadonlySet<string>): ReadonlySet<string> {
  if (a.size === 0 || b.size === 0) return a.size === 0 ? b : a;
  for (const name of b) if (!a.has(name)) return new Set([...a, ...b]);
  return a;
}

/** Most stretches of a document use the same few prefixes and nothing else, so they can share one summary. */
const common = new Map<string, Uses>();
const [MOST_COMMON, MOST_PREFIXES_IN_COMMON] = [500, 8];
/** A longer name would keep the whole text alive that it was cut from. */
const LONGEST_PREFIX_IN_COMMON = 12;

function shared(uses: Uses): Uses {
  const { free, declared, entitiesInText, entitiesInValues, needsUris } = uses;
  if (needsUris || declared.size + entitiesInText.size + entitiesInValues.size > 0) return uses;
  if (free.size > MOST_PREFIXES_IN_COMMON) return uses;
  let key = '';
  for (const [prefix, closes] of free) {
    if (prefix.length > LONGEST_PREFIX_IN_COMMON) return uses;
    key += `${prefix} ${closes} `;
  }
  const known = common.get(key);
  if (known !== undefined) return known;
  if (common.size === MOST_COMMON) common.clear();
  common.set(key, uses);
  return uses;
}

export function joinUses(first: Uses, before: Nesting, second: Uses, after: Nesting): Uses {
  if (first === NO_USES && second === NO_USES) return NO_USES;
  // Most joins change nothing, so the maps are copied only when they must be.
  let free: Map<string, number> | undefined;
  second.free.forEach((closes, prefix) => {
    if ((first.declared.get(prefix) ?? Infinity) < before.opens - closes) return;
    const joined = before.closes + Math.max(0, closes - before.opens);
    if (first.free.get(prefix) !== joined) (free ??= new Map(first.free)).set(prefix, joined);
  });
  const surviving = Math.max(0, before.opens - after.closes);
  let declared: Map<string, number> | undefined;
  second.declared.forEach((index, prefix) => (declared ??= new Map()).set(prefix, surviving + index));
  first.declared.forEach((index, prefix) => index < surviving && (declared ??= new Map()).set(prefix, index));
  return shared({
    free: free ?? first.free,
    declared: declared ?? NO_PREFIXES,
    entitiesInText: union(first.entitiesInText, second.entitiesInText),
    entitiesInValues: union(first.entitiesInValues, second.entitiesInValues),
    needsUris: first.needsUris || second.needsUris,
    undeclares: first.undeclares || second.undeclares,
  });
}

/** Above this, a tag is left to the exact check, since comparing its attributes in pairs would be quadratic. */
const MOST_ATTRIBUTES_COMPARED = 40;

/** Gathers the uses of one block while it is scanned. */
export class UsesCollector {
  private free: Map<string, number> | undefined;
  private declared: Map<string, number> | undefined;
  /** The keys of `declared`, innermost last. */
  private readonly declarationOrder: string[] = [];
  private entitiesInText: Set<string> | undefined;
  private entitiesInValues: Set<string> | undefined;
  private needsUris = false;
  private undeclares = false;
  // The prefix that was last accounted for. Most uses repeat it, and then need no string.
  private lastStart = 0;
  private lastLength = 0;

  constructor(private readonly scanner: Scanner) {}

  finish(): Uses {
    const { free, declared, entitiesInText, entitiesInValues, needsUris, undeclares } = this;
    if (!free && !declared && !entitiesInText && !entitiesInValues && !needsUris) return NO_USES;
    return shared({
      free: free ?? NO_PREFIXES,
      declared: declared?.size ? declared : NO_PREFIXES,
      entitiesInText: entitiesInText ?? NO_ENTITIES,
      entitiesInValues: entitiesInValues ?? NO_ENTITIES,
      needsUris,
      undeclares,
    });
  }

  addText(): void {
    this.addEntities((this.entitiesInText ??= new Set()), this.scanner.start, this.scanner.end);
  }

  /** `depth` is the number of elements that are open and started in the block. */
  addStartTag(depth: number, closes: number): void {
    const { attributes, attributeCount, flags, colon, nameStart } = this.scanner;
    const size = attributeCount * Attr.Size;
    if ((flags & (TokenFlag.Declares | TokenFlag.Entity)) !== 0) {
      for (let at = 0; at < size; at += Attr.Size) {
        if ((attributes[at + Attr.Flags] & TokenFlag.Declares) !== 0) this.declare(at, depth);
        if ((attributes[at + Attr.Flags] & TokenFlag.Entity) === 0) continue;
        this.addEntities(
          (this.entitiesInValues ??= new Set()),
          attributes[at + Attr.ValueStart],
          attributes[at + Attr.ValueEnd],
        );
      }
    }
    if (colon >= 0) this.use(nameStart, colon, closes);
    if ((flags & TokenFlag.PrefixedAttribute) === 0) return;
    for (let at = 0; at < size; at += Attr.Size) {
      if ((attributes[at + Attr.Flags] & TokenFlag.PrefixedAttribute) === 0) continue;
      this.use(attributes[at], attributes[at + Attr.Colon], closes);
      this.needsUris ||= attributeCount > MOST_ATTRIBUTES_COMPARED || this.repeatsLocalName(at);
    }
  }

  /** An element has ended, leaving `depth` open; `outer` says that it started before the block. */
  leave(depth: number, outer: boolean): void {
    if (outer) this.lastLength = 0;
    const order = this.declarationOrder;
    while (order.length > 0 && (this.declared?.get(order[order.length - 1]) ?? 0) >= depth) {
      this.declared?.delete(order[order.length - 1]);
      order.pop();
      this.lastLength = 0;
    }
  }

  private addEntities(names: Set<string>, start: number, end: number): void {
    for (const { name, character } of referencesIn(this.scanner.text.slice(start, end))) {
      if (name !== undefined && character === undefined) names.add(name);
    }
  }

  private declare(at: number, depth: number): void {
    const { attributes, text, version } = this.scanner;
    const colon = attributes[at + Attr.Colon];
    const prefix = colon < 0 ? '' : text.slice(colon + 1, attributes[at + Attr.NameEnd]);
    const uri = text.slice(attributes[at + Attr.ValueStart], attributes[at + Attr.ValueEnd]);
    const indirect = (attributes[at + Attr.Flags] & TokenFlag.Reference) !== 0;
    const reserved = prefix === 'xml' || prefix === 'xmlns' || uri === XML_NAMESPACE || uri === XMLNS_NAMESPACE;
    if (indirect || reserved || (uri === '' && prefix !== '')) {
      this.needsUris = true;
      this.undeclares ||= version === '1.1';
    }
    if (prefix === '' || prefix === 'xmlns' || this.declared?.has(prefix)) return;
    (this.declared ??= new Map()).set(prefix, depth);
    this.declarationOrder.push(prefix);
  }

  private use(start: number, colon: number, closes: number): void {
    const text = this.scanner.text;
    if (colon - start === this.lastLength && sameText(text, start, this.lastStart, this.lastLength)) return;
    this.lastStart = start;
    this.lastLength = colon - start;
    const prefix = text.slice(start, colon);
    if (prefix !== 'xml' && !this.declared?.has(prefix)) (this.free ??= new Map()).set(prefix, closes);
  }

  private repeatsLocalName(at: number): boolean {
    const { attributes, text } = this.scanner;
    const length = attributes[at + Attr.NameEnd] - attributes[at + Attr.Colon];
    for (let other = 0; other < at; other += Attr.Size) {
      const colon = attributes[other + Attr.Colon];
      if (colon < 0 || attributes[other + Attr.NameEnd] - colon !== length) continue;
      if (sameText(text, colon, attributes[at + Attr.Colon], length)) return true;
    }
    return false;
  }
}
