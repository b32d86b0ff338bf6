// Validates the parts of a document whose schemas are at hand, and keeps quiet about the rest.
import type { Span } from '@xylem/parser/diagnostics';
import { type ExpandedName, prefixOf, XSI_NAMESPACE } from '@xylem/parser/syntax';
import type {
  AllowedElement,
  AttributeEvent,
  ElementEvent,
  ElementInfo,
  Name,
  Schema,
  SchemaState,
  TextEvent,
  ValidationContext,
} from '../schema';

export interface Coverage {
  /** The namespaces whose schema was named, and is not in force. That has been reported once. */
  readonly unavailable: ReadonlySet<string>;
  /** Given when the root has no schema: which elements inside it are validated, each as if it were a root. */
  readonly startsIsland?: (name: ExpandedName) => boolean;
}

export function partialSchema(schema: Schema, coverage: Coverage): Schema {
  if (coverage.unavailable.size === 0 && coverage.startsIsland === undefined) return schema;
  return { usesNamespaces: true, start: (context) => new PartialState(schema, coverage, context) };
}

class PartialState implements SchemaState {
  private inner: SchemaState | undefined;
  /** How many open elements `inner` has been told of, and how many inside those it has not. */
  private told = 0;
  private hidden = 0;
  private hasHidden = false;

  constructor(
    private readonly schema: Schema,
    private readonly coverage: Coverage,
    private readonly context: ValidationContext,
  ) {}

  get element(): ElementInfo | undefined {
    return this.active?.element;
  }

  startElement(element: ElementEvent, attributes: readonly AttributeEvent[]): void {
    const { unavailable, startsIsland } = this.coverage;
    if (this.inner === undefined && (startsIsland?.(element.name) ?? true))
      this.inner = this.schema.start(this.context);
    if (this.inner === undefined) return;
    if (
      this.hidden > 0 ||
      unavailable.has(element.name.namespace) ||
      attributes.some((each) => this.namesUnavailableType(each, element))
    ) {
      if (this.hidden++ === 0) this.inner.skipContent();
      this.hasHidden = true;
      return;
    }
    const isKnown = ({ name }: AttributeEvent): boolean => name.namespace === '' || !unavailable.has(name.namespace);
    this.told++;
    this.inner.startElement(element, attributes.every(isKnown) ? attributes : attributes.filter(isKnown));
  }

  text(text: TextEvent): void {
    this.active?.text(text);
  }

  markup(kind: 'comment' | 'instruction' | 'entity', at: Span, name: string): void {
    this.active?.markup?.(kind, at, name);
  }

  skipContent(): void {
    this.active?.skipContent();
  }

  endElement(element: ElementEvent): void {
    if (this.hidden > 0) this.hidden--;
    else if (this.inner !== undefined) {
      this.inner.endElement(element);
      if (--this.told === 0) this.endDocument();
    }
  }

  endDocument(): void {
    // An ID may be in what was hidden.
    if (!this.hasHidden) this.inner?.endDocument();
    this.inner = undefined;
    this.hasHidden = false;
  }

  allowedElements(following?: readonly Name[]): AllowedElement[] {
    const known = following?.filter(({ namespace }) => !this.coverage.unavailable.has(namespace));
    if (this.inner !== undefined) return this.active?.allowedElements(known) ?? [];
    return this.coverage.startsIsland ? [] : this.schema.start(this.context).allowedElements();
  }

  private get active(): SchemaState | undefined {
    return this.hidden === 0 ? this.inner : undefined;
  }

  private namesUnavailableType({ name, value }: AttributeEvent, { scope }: ElementEvent): boolean {
    if (name.localName !== 'type' || name.namespace !== XSI_NAMESPACE) return false;
    const namespace = scope.uriOf(prefixOf(value.trim()));
    return namespace !== undefined && this.coverage.unavailable.has(namespace);
  }
}
