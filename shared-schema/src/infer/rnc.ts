// Writes what the examples show as a RELAX NG grammar in the compact syntax.
import { type ExpandedName, XML_NAMESPACE, XSI_NAMESPACE } from '@xylem/parser/syntax';
import { markOf, type Particle, sequenceOf, single } from './content-model';
import type { ElementUsage, Examples } from './examples';
import { laidOut, prefixesFor, UniqueNames } from './writing';

const KEYWORDS = new Set(
  `attribute default datatypes div element empty external grammar include inherit list mixed namespace notAllowed parent
  start string text token`.split(/\s+/),
);

/** An escape is replaced before the literal is read, so a quote needs the other kind around it. */
const literal = (text: string): string =>
  text
    .replace(/\\(?=x)|[\n\r]/g, (character) => `\\x{${character.charCodeAt(0).toString(16)}}`)
    .split('"')
    .map((part) => `"${part}"`)
    .join(` ~ '"' ~ `);

const datatype = (name: string): string => (name === 'string' ? 'text' : `xsd:${name}`);

/** Such an element is written where it is used. */
const isPlain = ({ children, attributes }: ElementUsage): boolean => children.size + attributes.size === 0;

export class CompactWriter {
  private readonly prefixes: Map<string, string>;
  private readonly used = new Set<string>();
  private readonly defaultNamespace: string;
  private readonly definitions = new Map<ElementUsage, string>();

  constructor(private readonly examples: Examples) {
    const [root] = examples.roots;
    const elements = [...examples.elements.values()];
    this.prefixes = prefixesFor(examples, {});
    this.defaultNamespace = elements.some(({ name }) => name.namespace === '') ? '' : root.name.namespace;
    const names = new UniqueNames();
    for (const element of elements) {
      if (isPlain(element) && !examples.roots.has(element)) continue;
      const name = names.take(this.nameText(element.name, this.defaultNamespace).replace(':', '.'));
      this.definitions.set(element, KEYWORDS.has(name) ? `\\${name}` : name);
    }
  }

  write(): string {
    const start = `start = ${[...this.examples.roots].map((root) => this.definitions.get(root)).join(' | ')}`;
    const definitions = [...this.definitions].map(([element, name]) => `${name} = ${this.elementText(element)}`);
    const declarations = [...this.used]
      .filter((uri) => uri !== XML_NAMESPACE)
      .map((uri) => `namespace ${this.prefixes.get(uri)} = ${literal(uri)}`);
    if (this.defaultNamespace !== '') declarations.unshift(`default namespace = ${literal(this.defaultNamespace)}`);
    return `${[declarations.join('\n'), start, ...definitions].filter(Boolean).join('\n\n')}\n`;
  }

  private nameText({ namespace, localName }: ExpandedName, unprefixed: string): string {
    if (namespace === unprefixed) return localName;
    this.used.add(namespace);
    return `${this.prefixes.get(namespace)}:${localName}`;
  }

  private elementText(element: ElementUsage): string {
    const attributes = [...element.attributes.values()].map(({ name, values, count }) => {
      // Where a schema is, or whether an element is nil, is not for a grammar to demand.
      const isRequired = count === element.count && (name.namespace !== XSI_NAMESPACE || name.localName === 'type');
      return `attribute ${this.nameText(name, '')} { ${datatype(values.typeFor(name.localName))} }${isRequired ? '' : '?'}`;
    });
    const open = `element ${this.nameText(element.name, this.defaultNamespace)} { `;
    const items = [...attributes, ...this.contentOf(element)];
    return laidOut(open, items.length > 0 ? items : ['empty'], ',', ' }');
  }

  private contentOf(element: ElementUsage): string[] {
    const { content, order, values, name, nilCount } = element;
    if (content === 'empty') return [];
    if (content === 'text') {
      const type = datatype(values.typeFor(name.localName));
      return [nilCount > 0 && type !== 'text' ? `${type}?` : type];
    }
    if (content === 'mixed')
      return [laidOut('(', ['text', ...order.children.map((child) => this.use(child))], ' |', ')*')];
    const items = sequenceOf(order).map((item) => this.particleText(item, element));
    return nilCount > 0 ? [laidOut('(', items, ',', ')?')] : items;
  }

  private use(element: ElementUsage): string {
    return this.definitions.get(element) ?? this.elementText(element);
  }

  private particleText(particle: Particle<ElementUsage>, parent: ElementUsage): string {
    if (particle.kind === 'child') return this.use(particle.child) + markOf(particle);
    const texts = (items: readonly Particle<ElementUsage>[]): string[] =>
      items.map((item) => this.particleText(item, parent));
    if (particle.kind === 'sequence') return laidOut('(', texts(particle.items), ',', `)${markOf(particle)}`);
    // In any order, but an interleave can still say which of them come only once.
    const counted = particle.items.flatMap((item) => {
      const use = item.kind === 'child' ? parent.children.get(item.child) : undefined;
      return item.kind === 'child' && use ? single(item.child, use.repeats, use.count < parent.count) : [];
    });
    return particle.repeats && counted.filter(({ repeats }) => !repeats).length * 2 > counted.length
      ? laidOut('(', texts(counted), ' &', ')')
      : laidOut('(', texts(particle.items), ' |', `)${markOf(particle)}`);
  }
}
