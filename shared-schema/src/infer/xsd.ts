// Writes what the examples show as XML Schema 1.0: named types, and elements that are global only where they must be.
import { excerpt } from '@xylem/parser/diagnostics';
import { escapeXml } from '@xylem/parser/format';
import { type ExpandedName, XML_NAMESPACE, XSD_NAMESPACE, XSI_NAMESPACE } from '@xylem/parser/syntax';
import { BUILT_IN_TYPES } from '@xylem/xpath/datatypes';
import { describeNamespace } from '../wording';
import { anyOrder, type Occurrence, type Particle, sequenceOf, single } from './content-model';
import { type AttributeUse, type ElementUsage, type Examples, Inexpressible, type Usage } from './examples';
import { prefixesFor, UniqueNames } from './writing';

type Attributes = Readonly<Record<string, string | false | undefined>>;

/** The lines of one element of the schema. */
function tag(name: string, attributes: Attributes, content: readonly string[] = [], gap = ' '): string[] {
  const written = Object.entries(attributes).map(([key, value]) =>
    typeof value === 'string' ? `${gap}${key}="${escapeXml(value, { attribute: true })}"` : '',
  );
  const start = `<xs:${name}${written.join('')}`;
  if (content.length === 0) return [`${start}/>`];
  return [`${start}>`, ...content.map((line) => line && `  ${line}`), `</xs:${name}>`];
}

const occurs = ({ isOptional, repeats }: Occurrence): Attributes => ({
  minOccurs: isOptional && '0',
  maxOccurs: repeats && 'unbounded',
});

/** An element, or the namespace of a wildcard. */
type Term = ElementUsage | string;

const OTHER = '##other';
const isListable = (namespace: string): boolean => !/\s|^##/.test(namespace);
const ownAttributes = ({ attributes }: Usage): AttributeUse[] =>
  [...attributes.values()].filter(({ name }) => name.namespace !== XSI_NAMESPACE);

/** One schema document, which has one target namespace. */
class Part {
  readonly imports = new Set<string>();
  readonly elements = new Map<ElementUsage, string[]>();
  readonly attributes = new Map<string, string[]>();
  readonly types: string[][] = [];
  readonly typeNames: UniqueNames;

  constructor(
    readonly namespace: string,
    readonly fileName: string,
    { types }: Examples,
  ) {
    const given = [...types.values()].filter(({ name }) => name.namespace === namespace);
    this.typeNames = new UniqueNames(given.map(({ name }) => name.localName));
  }
}

export class XsdWriter {
  /** The namespaces that only a wildcard admits, for want of a document of their own. */
  readonly skipped = new Set<string>();
  /** The elements whose parents take anything, since no declaration could make them valid. */
  readonly undeclarable = new Set<ElementUsage>();
  private readonly target: string;
  private readonly prefixes: Map<string, string>;
  /** A default namespace would capture the names of types that are in none. */
  private readonly usesDefault: boolean;
  private readonly isAllSound: boolean;
  private readonly parts = new Map<string, Part>();
  private readonly fileNames = new UniqueNames();
  /** Each complex type that is used. The entries that are added while it is gone through are written in their turn. */
  private readonly types = new Map<Usage, ExpandedName>();

  /** Without `fileName` there is only one document. With it there is one for each namespace, named after the first. */
  constructor(
    private readonly examples: Examples,
    private readonly fileName?: string,
  ) {
    const [root] = examples.roots;
    this.target = root.name.namespace;
    this.prefixes = prefixesFor(examples, { [XSD_NAMESPACE]: 'xs' });
    this.isAllSound = [...examples.elements.values()].every((element) => this.hasSoundXsi(element));
    this.usesDefault = [...examples.roots, ...examples.types.values()].every(({ name }) => name.namespace !== '');
  }

  write(): { name: string; text: string }[] {
    const main = this.partFor(this.target);
    for (const root of this.examples.roots) {
      const { namespace, localName } = root.name;
      if (!this.canDefine(namespace))
        throw new Inexpressible(
          `The root elements are in ${describeNamespace(this.target)} and in ${describeNamespace(namespace)}, and one XSD file describes one namespace.`,
        );
      if (!this.canDeclare(root))
        throw new Inexpressible(
          `${this.fileName === undefined ? 'One XSD file cannot' : 'No XSD can'} describe the xsi: attributes of the root <${excerpt(localName)}>.`,
        );
      this.declare(root);
    }
    for (const type of this.examples.types.values())
      if (type.name.namespace !== XSD_NAMESPACE && this.canDefine(type.name.namespace)) this.types.set(type, type.name);
    for (const [usage, { namespace, localName }] of this.types) {
      const part = this.partFor(namespace);
      part.types.push(this.complexType(usage, localName, part));
    }
    // No reference leads to a further root, or to a type that only xsi:type names.
    for (const namespace of this.parts.keys()) if (namespace !== this.target) main.imports.add(namespace);
    return [...this.parts.values()].map((part) => ({ name: part.fileName, text: this.documentOf(part) }));
  }

  private partFor(namespace: string): Part {
    let part = this.parts.get(namespace);
    if (part === undefined) {
      const first = this.fileName ?? '';
      // File systems may not tell case apart.
      const suffix = (): string => this.fileNames.take((this.prefixes.get(namespace) ?? 'local').toLowerCase());
      const name = this.parts.size === 0 ? first : `${first.replace(/\.xsd$/i, '')}-${suffix()}.xsd`;
      this.parts.set(namespace, (part = new Part(namespace, name, this.examples)));
    }
    return part;
  }

  private canDefine(namespace: string): boolean {
    return namespace === this.target || this.fileName !== undefined;
  }

  /** What is in `xs:anyType` is still judged by its `xsi:type`, so it must hold nothing that cannot be declared. */
  private canDeclare(element: ElementUsage): boolean {
    const isLax = element.types.size > 0 && element.hasUntypedChildren;
    return this.hasSoundXsi(element) && (!isLax || this.isAllSound);
  }

  private hasSoundXsi({ misusesXsi, types }: ElementUsage): boolean {
    const isUsable = (type: Usage): boolean => {
      const { namespace, localName } = type.name;
      if (namespace !== XSD_NAMESPACE) return this.canDefine(namespace);
      const isSimple = type.children.size + ownAttributes(type).length === 0;
      return localName === 'anyType' || (isSimple && BUILT_IN_TYPES.has(localName));
    };
    return !misusesXsi && [...types].every(isUsable);
  }

  private prefixIn(part: Part, namespace: string): string {
    const isDefault = namespace === part.namespace && namespace !== XSD_NAMESPACE;
    return namespace === '' || (isDefault && this.usesDefault) ? '' : (this.prefixes.get(namespace) ?? '');
  }

  private reference({ namespace, localName }: ExpandedName, from: Part): string {
    if (namespace !== from.namespace) from.imports.add(namespace);
    const prefix = this.prefixIn(from, namespace);
    return prefix === '' ? localName : `${prefix}:${localName}`;
  }

  private declare(element: ElementUsage): void {
    const part = this.partFor(element.name.namespace);
    if (!part.elements.has(element)) part.elements.set(element, tag('element', this.declaration(element, part)));
  }

  private declaration(element: ElementUsage, part: Part): Attributes {
    const { name, attributes } = element;
    const isNillable = [...attributes.values()].some(
      (use) => use.name.namespace === XSI_NAMESPACE && use.name.localName === 'nil',
    );
    return { name: name.localName, type: this.typeOf(element, part), nillable: isNillable && 'true' };
  }

  private typeOf(element: ElementUsage, from: Part): string {
    const { name, content, values, types, nilCount, count } = element;
    // The examples do not show what the types that xsi:type names are derived from.
    if (types.size > 0) return 'xs:anyType';
    if ((content === 'text' || nilCount === count) && ownAttributes(element).length === 0)
      return `xs:${values.typeFor(name.localName)}`;
    let type = this.types.get(element);
    if (type === undefined) {
      const { namespace, typeNames } = this.partFor(name.namespace || this.target);
      const wanted = `${name.localName.replace(/^[a-z]/, (letter) => letter.toUpperCase())}Type`;
      this.types.set(element, (type = { namespace, localName: typeNames.take(wanted) }));
    }
    return this.reference(type, from);
  }

  private complexType(usage: Usage, name: string, part: Part): string[] {
    const { content, values } = usage;
    if (content === 'text') {
      const base = `xs:${values.typeFor(usage.name.localName)}`;
      const extension = tag('extension', { base }, this.attributesOf(usage, part));
      return tag('complexType', { name }, tag('simpleContent', {}, extension));
    }
    const model = content === 'empty' ? [] : this.modelOf(usage, part);
    return tag('complexType', { name, mixed: content === 'mixed' && 'true' }, [
      ...model,
      ...this.attributesOf(usage, part),
    ]);
  }

  private modelOf(usage: Usage, part: Part): string[] {
    const children = [...usage.children];
    const undeclarable = children.filter(([child]) => this.isDescribed(child) && !this.canDeclare(child));
    if (undeclarable.length > 0) {
      for (const [child] of undeclarable) this.undeclarable.add(child);
      return tag('sequence', {}, this.particle(single('##any', true, true), part));
    }
    const foreign = children.filter(([child]) => !this.isDescribed(child)).map(([{ name }]) => name.namespace);
    for (const namespace of foreign) this.skipped.add(namespace);
    const areListable = foreign.every(isListable);
    const order = usage.order.mapped<Term>((child) =>
      this.isDescribed(child) ? child : areListable ? child.name.namespace : OTHER,
    );
    const items = usage.hasText ? [anyOrder(order.children, true)] : sequenceOf(order);
    const variesInOrder = !usage.hasText && items.some(({ kind, repeats }) => kind === 'choice' && repeats);
    if (variesInOrder && foreign.length === 0 && children.every(([, { repeats }]) => !repeats)) {
      const filled = usage.count - usage.nilCount;
      const each = children.flatMap(([child, { count }]) => this.particle(single(child, false, count < filled), part));
      return tag('all', {}, each);
    }
    const isGroup = items.length === 1 && items[0].kind !== 'child';
    return this.particle(isGroup ? items[0] : { kind: 'sequence', items, isOptional: false, repeats: false }, part);
  }

  /** An element in no namespace can be declared locally in any document. */
  private isDescribed({ name }: ElementUsage): boolean {
    return name.namespace === '' || this.canDefine(name.namespace);
  }

  private particle(particle: Particle<Term>, part: Part): string[] {
    if (particle.kind !== 'child')
      return tag(
        particle.kind,
        occurs(particle),
        particle.items.flatMap((item) => this.particle(item, part)),
      );
    const { child } = particle;
    if (typeof child === 'string')
      return tag('any', { namespace: child, processContents: 'skip', ...occurs(particle) });
    const { namespace } = child.name;
    const isOwn = namespace === part.namespace;
    if ((isOwn && !this.examples.roots.has(child)) || (!isOwn && namespace === ''))
      return tag('element', { ...this.declaration(child, part), form: !isOwn && 'unqualified', ...occurs(particle) });
    this.declare(child);
    return tag('element', { ref: this.reference(child.name, part), ...occurs(particle) });
  }

  private attributesOf(usage: Usage, part: Part): string[] {
    const open = new Set<string>();
    const declared = ownAttributes(usage).flatMap(({ name, values, count }) => {
      const { namespace, localName, key } = name;
      const use = count === usage.count && 'required';
      if (namespace === '' || namespace === part.namespace) {
        const form = namespace !== '' && 'qualified';
        return tag('attribute', { name: localName, type: `xs:${values.typeFor(localName)}`, form, use });
      }
      // To declare xml:lang would take an import that each validator finds in its own way, or not at all.
      if (namespace === XML_NAMESPACE || !this.canDefine(namespace)) return (open.add(namespace), []);
      const type = `xs:${this.examples.qualifiedValues.get(key)?.typeFor(localName)}`;
      this.partFor(namespace).attributes.set(key, tag('attribute', { name: localName, type }));
      return tag('attribute', { ref: this.reference(name, part), use });
    });
    if (open.size === 0) return declared;
    for (const namespace of open) if (namespace !== XML_NAMESPACE) this.skipped.add(namespace);
    const namespace = [...open].every(isListable) ? [...open].join(' ') : OTHER;
    return [...declared, ...tag('anyAttribute', { namespace, processContents: 'skip' })];
  }

  private documentOf(part: Part): string {
    const { namespace, imports, elements, attributes, types } = part;
    const bindings = [namespace, ...imports]
      .filter((uri) => uri !== '')
      .map((uri) => [`xmlns:${this.prefixIn(part, uri)}`.replace(/:$/, ''), uri] as const);
    const header = {
      'xmlns:xs': XSD_NAMESPACE,
      ...Object.fromEntries(bindings),
      targetNamespace: namespace || undefined,
      elementFormDefault: namespace !== '' && 'qualified',
    };
    const importing = [...imports].flatMap((uri) =>
      tag('import', { namespace: uri || undefined, schemaLocation: encodeURIComponent(this.partFor(uri).fileName) }),
    );
    const sections = [importing, [...elements.values()].flat(), [...attributes.values()].flat(), ...types];
    const content = sections.flatMap((lines) => (lines.length > 0 ? ['', ...lines] : []));
    const lines = tag('schema', header, content.slice(1), bindings.length > 0 ? '\n    ' : ' ');
    return `<?xml version="1.0" encoding="UTF-8"?>\n${lines.join('\n').replace(/^<xs:schema\s+/, '<xs:schema ')}\n`;
  }
}
