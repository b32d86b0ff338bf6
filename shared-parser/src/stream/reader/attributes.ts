// The attributes of the start tag that the reader stands on. Their strings are made only when they are asked for.
import { type Problem, type Span, span } from '../../diagnostics/problem';
import { entityNamesIn } from '../../dtd/entity-names';
import { XMLNS_NAMESPACE } from '../../namespaces/names';
import { checkBinding, duplicateExpandedName, unboundPrefix } from '../../namespaces/rules';
import { Attr, TokenFlag } from '../../scanner/token';
import { detached, type Name } from './names';
import type { DocumentParser } from './parser';
import type { XmlAttribute, XmlNamespaceDeclaration } from './types';

interface Default {
  readonly name: Name;
  readonly value: string;
}

export const namespaceOfAttribute = (name: Name): string =>
  name.declares ? XMLNS_NAMESPACE : name.prefix === '' ? '' : (name.binding.uri ?? '');

/** Attributes are counted as written, followed by the defaults that the tag does not override. */
export class Attributes {
  private knownDefaults: readonly Default[] | undefined;

  constructor(private readonly parser: DocumentParser) {}

  get writtenCount(): number {
    return this.parser.scanner.attributeCount;
  }

  get count(): number {
    return this.writtenCount + (this.parser.name.defaults === undefined ? 0 : this.defaults.length);
  }

  nameAt(index: number): Name {
    const { scanner, names } = this.parser;
    if (index >= scanner.attributeCount) return this.defaults[index - scanner.attributeCount].name;
    const at = index * Attr.Size;
    return names.at(scanner.text, scanner.attributes[at], scanner.attributes[at + Attr.NameEnd]);
  }

  valueAt(index: number): string {
    const { parser } = this;
    const { text, attributes, attributeCount } = parser.scanner;
    if (index >= attributeCount) return this.defaults[index - attributeCount].value;
    const at = index * Attr.Size;
    const raw = text.slice(attributes[at + Attr.ValueStart], attributes[at + Attr.ValueEnd]);
    const isPlain = (attributes[at + Attr.Flags] & (TokenFlag.Reference | TokenFlag.Unnormalized)) === 0;
    if (isPlain && (parser.names.dtd === undefined || !raw.includes(' '))) return raw;
    const { entities } = parser.expansion;
    return entities.typedValue(parser.name.qualified, this.nameAt(index).qualified, raw, parser.hasRawLineEnds);
  }

  /** The index of the attribute with this qualified name, or -1. */
  indexOf(qualified: string): number {
    const { text, attributes, attributeCount } = this.parser.scanner;
    for (let index = 0, at = 0; index < attributeCount; index++, at += Attr.Size) {
      const start = attributes[at];
      if (attributes[at + Attr.NameEnd] - start === qualified.length && text.startsWith(qualified, start)) return index;
    }
    for (let index = attributeCount; index < this.count; index++) {
      if (this.nameAt(index).qualified === qualified) return index;
    }
    return -1;
  }

  list(withDeclarations: boolean): XmlAttribute[] {
    const { count, writtenCount } = this;
    const list: XmlAttribute[] = [];
    for (let index = 0; index < count; index++) {
      const name = this.nameAt(index);
      if (name.declares && !withDeclarations) continue;
      list.push({
        name: name.local,
        prefix: name.prefix,
        qualifiedName: name.qualified,
        namespaceUri: namespaceOfAttribute(name),
        value: this.valueAt(index),
        isDefault: index >= writtenCount,
      });
    }
    return list;
  }

  /** Applies the rules that the scanner cannot, and puts the tag's declarations in force at `depth`. */
  admit(depth: number): Problem | undefined {
    const { flags, namespaces } = this.parser.scanner;
    this.knownDefaults = undefined;
    let found = (flags & TokenFlag.Entity) !== 0 ? this.admitEntities() : undefined;
    if (!namespaces) return found;
    const { hasNamespacedDefaults } = this.parser.name;
    if (hasNamespacedDefaults || (flags & TokenFlag.Declares) !== 0) found ??= this.declare(depth);
    if (hasNamespacedDefaults || (flags & TokenFlag.PrefixedAttribute) !== 0) found ??= this.checkPrefixes();
    return found;
  }

  private get defaults(): readonly Default[] {
    if (this.knownDefaults !== undefined) return this.knownDefaults;
    const { names, name: element } = this.parser;
    const written = new Set<string>();
    for (let index = 0; index < this.writtenCount; index++) written.add(this.nameAt(index).qualified);
    this.knownDefaults = (element.defaults ?? [])
      .filter(({ name }) => !written.has(name))
      .map(({ name, defaultValue = '' }) => ({ name: names.of(name), value: defaultValue }));
    return this.knownDefaults;
  }

  private admitEntities(): Problem | undefined {
    const { scanner, expansion } = this.parser;
    // In a well-formed tag, only values can hold references.
    for (const reference of entityNamesIn(scanner.text.slice(scanner.start, scanner.end), scanner.start)) {
      const found = expansion.admit(reference, expansion.entities.inValue(reference.name));
      if (found !== undefined) return found;
    }
    return undefined;
  }

  private declare(depth: number): Problem | undefined {
    const declared: XmlNamespaceDeclaration[] = [];
    for (let index = 0, { count } = this; index < count; index++) {
      const name = this.nameAt(index);
      if (!name.declares) continue;
      const prefix = name.prefix === '' ? '' : name.local;
      const namespaceUri = detached(this.valueAt(index));
      const found = checkBinding(this.spanAt(index), prefix, namespaceUri, this.parser.scanner.version);
      if (found !== undefined) return found;
      declared.push({ prefix, namespaceUri });
    }
    if (declared.length > 0) this.parser.names.declare(depth, declared);
    return undefined;
  }

  // NSC: Prefix Declared
  private checkPrefixes(): Problem | undefined {
    const { attributes, attributeCount } = this.parser.scanner;
    let first: Name | undefined;
    let hasSeveralPrefixes = false;
    for (let index = 0, { count } = this; index < count; index++) {
      if (index < attributeCount && attributes[index * Attr.Size + Attr.Colon] < 0) continue;
      const name = this.nameAt(index);
      if (name.declares || name.prefix === '') continue;
      if (name.binding.uri === undefined) return unboundPrefix(this.spanAt(index), name.prefix);
      hasSeveralPrefixes ||= (first ??= name).binding !== name.binding;
    }
    return hasSeveralPrefixes ? this.checkUnique() : undefined;
  }

  // NSC: Attributes Unique
  private checkUnique(): Problem | undefined {
    const byUri = new Map<string | undefined, Map<string, Name>>();
    for (let index = 0, { count } = this; index < count; index++) {
      const name = this.nameAt(index);
      if (name.declares || name.prefix === '') continue;
      const seen = byUri.get(name.binding.uri) ?? new Map<string, Name>();
      const first = seen.get(name.local);
      const at = this.spanAt(index);
      if (first !== undefined) return duplicateExpandedName(at, name.qualified, at, first.qualified);
      byUri.set(name.binding.uri, seen.set(name.local, name));
    }
    return undefined;
  }

  /** The name of an attribute; for a default, of the element. */
  private spanAt(index: number): Span {
    const { attributes, attributeCount, nameStart, nameEnd } = this.parser.scanner;
    const at = index * Attr.Size;
    return index < attributeCount ? span(attributes[at], attributes[at + Attr.NameEnd]) : span(nameStart, nameEnd);
  }
}
