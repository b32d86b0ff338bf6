// What example documents show of each element name. It takes the events that a validator would, and keeps no content.
import {
  type ExpandedName,
  isNCName,
  isQName,
  keyOf,
  localNameOf,
  prefixOf,
  type SyntaxTree,
  type Task,
  XSD_NAMESPACE,
  XSI_NAMESPACE,
} from '@xylem/parser/syntax';
import { BUILT_IN_TYPES, collapse } from '@xylem/xpath/datatypes';
import type { AllowedElement, AttributeEvent, ElementEvent, Name, SchemaState, TextEvent } from '../schema';
import { validate } from '../validate';
import { END, START, Successions } from './content-model';
import { LONGEST_TYPED, Values } from './values';

/** Of elements, attributes and types together. More are data in the place of names, which no schema would help with. */
export const MOST_NAMES = 10_000;

/** The examples are beyond the language or a limit. The message says why, and what to do. */
export class Inexpressible extends Error {}

export interface AttributeUse {
  readonly name: Name;
  readonly values: Values;
  /** How often it is written. A default from a DTD does not count, since not every validator reads that. */
  count: number;
  /** Its value, if that is always the same. */
  constant: string | undefined;
}

/** What the elements of one name, or of one `xsi:type`, have in them. */
export class Usage {
  count = 0;
  /** Those with `xsi:nil="true"`, which add nothing to `order` and `values`. */
  nilCount = 0;
  readonly attributes = new Map<string, AttributeUse>();
  /** For each child, how many of the elements have it, and whether any has it twice. */
  readonly children = new Map<ElementUsage, { count: number; repeats: boolean }>();
  readonly order = new Successions<ElementUsage>();
  readonly values = new Values();
  hasText = false;
  hasSpace = false;
  hasMarkup = false;

  constructor(readonly name: ExpandedName) {}

  get content(): 'empty' | 'text' | 'elements' | 'mixed' {
    if (this.children.size > 0) return this.hasText ? 'mixed' : 'elements';
    return this.hasText || this.hasSpace ? 'text' : 'empty';
  }
}

export class ElementUsage extends Usage {
  /** What its `xsi:type` names. */
  readonly types = new Set<Usage>();
  /** Its attributes from the XSI namespace are wrong by any XSD. */
  misusesXsi = false;
  /** Whether one has children, and no `xsi:type` that describes them. */
  hasUntypedChildren = false;
}

interface Frame {
  readonly element: ElementUsage;
  readonly usages: readonly Usage[];
  readonly isNil: boolean;
  seen: Set<ElementUsage> | undefined;
  last: ElementUsage | typeof START;
  text: string;
}

const XSI_ATTRIBUTES = new Set(['type', 'nil', 'schemaLocation', 'noNamespaceSchemaLocation']);

export class Examples {
  /** In the order of their first appearance. */
  readonly elements = new Map<string, ElementUsage>();
  readonly types = new Map<string, Usage>();
  readonly roots = new Set<ElementUsage>();
  /** The values of each attribute that is in a namespace, on whatever element. */
  readonly qualifiedValues = new Map<string, Values>();
  /** The first prefix of each namespace. */
  readonly prefixes = new Map<string, string>();
  readonly attributeNames = new Set<string>();
  /** Whether every `xml:id` is a name, and unique in its document. */
  hasSoundIds = true;
  /** Whether every `xml:space` has one of its two values. */
  hasSoundSpaces = true;
  hasEntities = false;
  /** Whether `standalone="yes"` has made text of white space, as it does for an external DTD. */
  hasStandaloneSpace = false;

  /** A DTD takes names as they are written, so it has `usesNamespaces` off. */
  constructor(private readonly usesNamespaces: boolean) {}

  /** The document must be well-formed. */
  *add(tree: SyntaxTree): Task<void> {
    const { usesNamespaces } = this;
    const isStandalone = /^\ufeff?<\?xml[^>]*standalone\s*=\s*["']yes/.test(tree.slice(0, Math.min(200, tree.length)));
    yield* validate(tree, { usesNamespaces, start: () => new Observer(this, isStandalone && !usesNamespaces) });
  }
}

class Observer implements SchemaState {
  readonly element = undefined;
  private readonly open: Frame[] = [];
  private readonly ids = new Set<string>();

  constructor(
    private readonly examples: Examples,
    private readonly isSpaceText: boolean,
  ) {}

  startElement(event: ElementEvent, attributes: readonly AttributeEvent[]): void {
    const { elements, roots } = this.examples;
    let element = elements.get(event.name.key);
    if (element === undefined) {
      elements.set(event.name.key, (element = new ElementUsage(event.name)));
      this.meet(event.name.namespace, event.name.qualifiedName);
    }
    const parent = this.open.at(-1);
    if (parent === undefined) roots.add(element);
    else this.addChild(parent, element);

    const usages: Usage[] = [element];
    let isNil = false;
    for (const { name, value } of attributes) {
      if (name.namespace !== XSI_NAMESPACE) continue;
      const word = collapse(value);
      if (name.localName === 'type') usages.push(...this.typeNamed(word, event, element));
      if (name.localName === 'nil') isNil = word === 'true' || word === '1';
      if (!XSI_ATTRIBUTES.has(name.localName) || (name.localName === 'nil' && !/^(true|false|1|0)$/.test(word)))
        element.misusesXsi = true;
    }
    for (const attribute of attributes) this.addAttribute(usages, attribute);
    this.open.push({ element, usages, isNil, seen: undefined, last: START, text: '' });
  }

  private meet(namespace: string, qualifiedName: string): void {
    const { prefixes, elements, types, attributeNames } = this.examples;
    if (namespace !== '' && !prefixes.get(namespace)) prefixes.set(namespace, prefixOf(qualifiedName));
    if (elements.size + types.size + attributeNames.size > MOST_NAMES)
      throw new Inexpressible(`The examples have more than ${MOST_NAMES} different names. Give fewer or smaller ones.`);
  }

  private typeNamed(word: string, { scope }: ElementEvent, element: ElementUsage): Usage[] {
    const namespace = isQName(word) ? scope.uriOf(prefixOf(word)) : undefined;
    if (namespace === undefined) return ((element.misusesXsi = true), []);
    const name = { namespace, localName: localNameOf(word) };
    const type = this.examples.types.get(keyOf(namespace, name.localName)) ?? new Usage(name);
    this.examples.types.set(keyOf(namespace, name.localName), type);
    this.meet(namespace, word);
    element.types.add(type);
    return [type];
  }

  private addChild(parent: Frame, child: ElementUsage): void {
    const isRepeat = (parent.seen ??= new Set()).has(child);
    parent.seen.add(child);
    for (const { children, order } of parent.usages) {
      order.add(parent.last, child);
      const use = children.get(child);
      if (use === undefined) children.set(child, { count: 1, repeats: false });
      else if (isRepeat) use.repeats = true;
      else use.count++;
    }
    parent.last = child;
    if ((parent.usages.at(1)?.name.namespace ?? XSD_NAMESPACE) === XSD_NAMESPACE)
      parent.element.hasUntypedChildren = true;
  }

  private addAttribute(usages: readonly Usage[], { name, value, isDefault }: AttributeEvent): void {
    const { examples, ids } = this;
    for (const { attributes } of usages) {
      let use = attributes.get(name.key);
      if (use === undefined) {
        attributes.set(name.key, (use = { name, values: new Values(), count: 0, constant: value }));
        examples.attributeNames.add(name.key);
        this.meet(name.namespace, name.qualifiedName);
        if (name.namespace !== '' && !examples.qualifiedValues.has(name.key))
          examples.qualifiedValues.set(name.key, new Values());
      }
      use.values.add(value);
      if (!isDefault) use.count++;
      if (use.constant !== value) use.constant = undefined;
    }
    if (name.namespace !== '') examples.qualifiedValues.get(name.key)?.add(value);
    if (name.qualifiedName === 'xml:space' && value !== 'default' && value !== 'preserve')
      examples.hasSoundSpaces = false;
    if (name.qualifiedName !== 'xml:id') return;
    if (!isNCName(value) || ids.has(value)) examples.hasSoundIds = false;
    ids.add(value);
  }

  text(event: TextEvent): void {
    const frame = this.open[this.open.length - 1];
    // Between elements, a DTD allows white space only as it is typed.
    const isText = !event.isBlank || event.isEscaped || this.isSpaceText;
    if (this.isSpaceText && event.isBlank && frame.last !== START) this.examples.hasStandaloneSpace = true;
    for (const usage of frame.usages) usage[isText ? 'hasText' : 'hasSpace'] = true;
    if (frame.last === START && frame.text.length <= LONGEST_TYPED) frame.text += event.value;
  }

  markup(kind: 'comment' | 'instruction' | 'entity'): void {
    for (const usage of this.open[this.open.length - 1].usages) usage.hasMarkup = true;
    if (kind === 'entity') this.examples.hasEntities = true;
  }

  /** An entity that was not read most often stands for a character. */
  skipContent(): void {
    const frame = this.open[this.open.length - 1];
    for (const usage of frame.usages) usage.hasText = true;
    frame.text += '\ufffd';
  }

  endElement({ scope }: ElementEvent): void {
    const frame = this.open.pop();
    if (frame === undefined) return;
    const { element, usages, last, text } = frame;
    const isNil = frame.isNil && last === START && text === '';
    if (isNil !== frame.isNil) element.misusesXsi = true;
    for (const usage of usages) {
      usage.count++;
      if (isNil) usage.nilCount++;
      else {
        usage.order.add(last, END);
        usage.values.add(text);
      }
    }
    const type = usages.at(1)?.name;
    if (type?.namespace !== XSD_NAMESPACE || isNil || text.length > LONGEST_TYPED) return;
    if (BUILT_IN_TYPES.get(type.localName)?.refuse(text, scope) !== undefined) element.misusesXsi = true;
  }

  endDocument(): void {
    this.ids.clear();
  }

  allowedElements(): AllowedElement[] {
    return [];
  }
}
