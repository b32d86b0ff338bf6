// Attribute defaults, and whether they could break a namespace rule on a tag that shows nothing of them.
import { span } from '../diagnostics/problem';
import type { Dtd } from '../dtd/model';
import { localNameOf, prefixOf } from '../namespaces/names';
import { checkBinding } from '../namespaces/rules';
import type { Scanner } from '../scanner/scanner';
import { Attr, opensElement, TokenFlag } from '../scanner/token';
import type { Block } from './block';
import { Tally, tokensOf } from './tally';
import type { SyntaxTree } from './tree';

export interface AttributeDefault {
  readonly name: string;
  readonly value: string;
}

const NO_DEFAULTS: readonly AttributeDefault[] = [];

export class Defaults {
  private readonly byElement = new Map<string, AttributeDefault[]>();
  /** The names of defaults with a prefix that can be bound, by element name and local name. */
  private readonly prefixed = new Map<string, Map<string, string>>();
  private readonly localNames = new Set<string>();
  /** Prefixes of defaults that the same element's defaults do not declare. */
  private readonly free = new Set<string>();
  private isAlwaysRisky = false;
  private readonly rivals: Tally;

  constructor(dtd: Dtd, scanner: Scanner) {
    this.rivals = new Tally((block) => this.countRivals(block, scanner));
    for (const [elementName, definitions] of dtd.attributes) {
      // Such a type changes the value of a declaration, which summaries take as it is written.
      for (const { name, type } of definitions.values())
        this.isAlwaysRisky ||= type !== 'CDATA' && /^xmlns(?::|$)/.test(name);
      const defaults = [...definitions.values()].flatMap(({ name, defaultValue: value }) =>
        value === undefined ? [] : [{ name, value }],
      );
      if (defaults.length === 0) continue;
      this.byElement.set(elementName, defaults);
      if (scanner.namespaces) this.assess(elementName, defaults, dtd);
    }
  }

  of(elementName: string): readonly AttributeDefault[] {
    return this.byElement.get(elementName) ?? NO_DEFAULTS;
  }

  private assess(elementName: string, defaults: readonly AttributeDefault[], { version }: Dtd): void {
    const names = new Set(defaults.map(({ name }) => name));
    const byLocalName = new Map<string, string>();
    for (const { name, value } of defaults) {
      const prefix = prefixOf(name);
      if (name === 'xmlns' || prefix === 'xmlns') {
        const isWrong = checkBinding(span(0, 0), name.slice('xmlns:'.length), value, version) !== undefined;
        this.isAlwaysRisky ||= isWrong || (prefix !== '' && value === '');
      } else if (prefix !== '' && prefix !== 'xml') {
        this.isAlwaysRisky ||= byLocalName.has(localNameOf(name));
        byLocalName.set(localNameOf(name), name);
        this.localNames.add(`:${localNameOf(name)}`);
        if (!names.has(`xmlns:${prefix}`)) this.free.add(prefix);
      }
    }
    if (byLocalName.size > 0) this.prefixed.set(elementName, byLocalName);
  }

  /** It must not ask the tree for anything that needs the DOCTYPE. */
  areRiskyIn(tree: SyntaxTree): boolean {
    if (this.isAlwaysRisky || this.prefixed.size === 0) return this.isAlwaysRisky;
    const root = this.free.size > 0 ? tree.root : undefined;
    if (root !== undefined) {
      const declared = new Set([...root.attributes, ...this.of(root.name)].map(({ name }) => name));
      for (const prefix of this.free) if (!declared.has(`xmlns:${prefix}`)) return true;
    }
    return this.rivals.of(tree.rope) > 0;
  }

  /** How many attributes have the local name of a default under another prefix, and so may repeat it. */
  private countRivals(block: Block, scanner: Scanner): number {
    if (![...this.localNames].some((name) => block.text.includes(name))) return 0;
    let count = 0;
    for (const { kind, flags, text, nameStart, nameEnd, attributes, attributeCount } of tokensOf(block, scanner)) {
      if (!opensElement(kind) || (flags & TokenFlag.PrefixedAttribute) === 0) continue;
      const defaults = this.prefixed.get(text.slice(nameStart, nameEnd));
      for (let at = 0; defaults !== undefined && at < attributeCount * Attr.Size; at += Attr.Size) {
        if ((attributes[at + Attr.Flags] & TokenFlag.PrefixedAttribute) === 0) continue;
        const name = text.slice(attributes[at], attributes[at + Attr.NameEnd]);
        if ((defaults.get(localNameOf(name)) ?? name) !== name) count++;
      }
    }
    return count;
  }
}
