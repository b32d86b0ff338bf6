import type { Span } from '@xylem/parser/diagnostics';
import {
  Attr,
  type Binding,
  type Doctype,
  referencesIn,
  type Scanner,
  type Scope,
  TokenFlag,
} from '@xylem/parser/syntax';
import { type OpenElement, ReadAttribute } from './events';
import { NameTable } from './names';

const NOT_AS_WRITTEN = TokenFlag.Reference | TokenFlag.Unnormalized;
const MOST_KEPT_LISTS = 32;

const isDeclaration = (name: string): boolean => name === 'xmlns' || name.startsWith('xmlns:');

/** Turns the attributes of the tag that a scanner has just read into events, with what the DTD adds. */
export class AttributeReader {
  /** Whether a name or a value of the last tag could not be made out. */
  isUnsure = false;
  /** Whether the DTD declares any, so that a tag may have more than it shows. */
  readonly isDeclared: boolean;
  private readonly names: NameTable;
  private readonly pool: ReadAttribute[] = [];
  /** The first so many of the pool, by their number. */
  private readonly lists: ReadAttribute[][] = [];
  private last: { readonly outer: Scope; readonly written: string; readonly scope: Scope } | undefined;

  constructor(
    private readonly doctype: Doctype,
    private readonly usesNamespaces: boolean,
  ) {
    this.names = new NameTable(usesNamespaces, true);
    this.isDeclared = (doctype.dtd?.attributes.size ?? 0) > 0;
  }

  /** The scope of the tag. */
  scope(scanner: Scanner, outer: Scope): Scope {
    if (!this.usesNamespaces || ((scanner.flags & TokenFlag.Declares) === 0 && !this.isDeclared)) return outer;
    const { text, attributes } = scanner;
    const written = text.slice(scanner.start, scanner.end);
    // Generated files repeat a declaration on thousands of siblings.
    if (this.last?.outer === outer && this.last.written === written) return this.last.scope;
    const elementName = text.slice(scanner.nameStart, scanner.nameEnd);
    const bindings: Binding[] = [];
    const bind = (name: string, uri: string): void => void bindings.push({ prefix: name.slice('xmlns:'.length), uri });
    for (const { name, value } of this.doctype.attributeDefaults(elementName))
      if (isDeclaration(name)) bind(name, value);
    for (let slot = 0; slot < scanner.attributeCount * Attr.Size; slot += Attr.Size) {
      if ((attributes[slot + Attr.Flags] & TokenFlag.Declares) === 0) continue;
      const name = text.slice(attributes[slot + Attr.NameStart], attributes[slot + Attr.NameEnd]);
      const raw = text.slice(attributes[slot + Attr.ValueStart], attributes[slot + Attr.ValueEnd]);
      bind(name, this.doctype.attributeValue(elementName, name, raw));
    }
    const scope = outer.extend(bindings);
    if (bindings.length > 0) this.last = { outer, written, scope };
    return scope;
  }

  /** `reference` is the place of everything inside an entity. */
  read(scanner: Scanner, base: number, element: OpenElement, reference: Span | undefined): readonly ReadAttribute[] {
    const { text, attributes } = scanner;
    let count = 0;
    this.isUnsure = false;
    for (let slot = 0, last = scanner.attributeCount * Attr.Size; slot < last; slot += Attr.Size) {
      const flags = attributes[slot + Attr.Flags];
      if ((flags & TokenFlag.Declares) !== 0 && this.usesNamespaces) continue;
      const start = attributes[slot + Attr.NameStart];
      const end = attributes[slot + Attr.NameEnd];
      const name = this.names.at(text, start, end, element.scope);
      if (name === undefined) {
        this.isUnsure = true;
        continue;
      }
      const event = this.event(count++);
      event.name = name;
      event.text = text;
      event.isDefault = false;
      event.start = base + start;
      event.end = base + end;
      event.valueStart = base + (event.from = attributes[slot + Attr.ValueStart]);
      event.valueEnd = base + (event.to = attributes[slot + Attr.ValueEnd]);
      event.normalized =
        (flags & NOT_AS_WRITTEN) !== 0 || this.isDeclared ? this.normalize(element, event, flags) : undefined;
      if (reference !== undefined) place(event, reference);
    }
    return this.list(this.isDeclared ? this.addDefaults(element, count) : count);
  }

  private normalize(element: OpenElement, { name, rawValue }: ReadAttribute, flags: number): string {
    for (const found of (flags & TokenFlag.Entity) === 0 ? [] : referencesIn(rawValue)) {
      if (found.character === undefined && this.doctype.dtd?.entities.get(found.name ?? '')?.value === undefined) {
        this.isUnsure = true;
      }
    }
    return this.doctype.attributeValue(element.name.qualifiedName, name.qualifiedName, rawValue);
  }

  private addDefaults(element: OpenElement, count: number): number {
    const defaults = this.doctype.attributeDefaults(element.name.qualifiedName);
    if (defaults.length === 0) return count;
    const written = new Set(this.list(count).map(({ name }) => name.qualifiedName));
    for (const { name: text, value } of defaults) {
      const isLeftOut = written.has(text) || (this.usesNamespaces && isDeclaration(text));
      const name = isLeftOut ? undefined : this.names.of(text, element.scope);
      if (name === undefined) continue;
      const event = this.event(count++);
      [event.name, event.isDefault, event.normalized] = [name, true, value];
      [event.text, event.from, event.to] = [value, 0, value.length];
      place(event, element);
    }
    return count;
  }

  private event(index: number): ReadAttribute {
    if (index === this.pool.length) this.pool.push(new ReadAttribute());
    return this.pool[index];
  }

  private list(count: number): readonly ReadAttribute[] {
    if (count > MOST_KEPT_LISTS) return this.pool.slice(0, count);
    while (this.lists.length <= count) this.lists.push(this.pool.slice(0, this.lists.length));
    return this.lists[count];
  }
}

function place(event: ReadAttribute, { start, end }: Span): void {
  event.start = event.valueStart = start;
  event.end = event.valueEnd = end;
}
