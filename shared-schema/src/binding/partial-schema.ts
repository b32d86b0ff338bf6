// Validates the parts of a document whose schemas are at hand, and keeps quiet about the rest.
import type { Span } from '@xylem/parser/diagnostics';
import { prefixOf, XSI_NAMESPACE } from '@xylem/parser/syntax';
import type {
  AllowedElement,
  AttributeEvent,
  ElementEvent,
  ElementInfo,
  Name,
  Saved,
  Schema,
  SchemaState,
  TextEvent,
  ValidationContext,
} from '../schema';

export interface Coverage {
  /** The namespaces whose schema was named, and is not in force. That has been reported once. */
  readonly unavailable: ReadonlySet<string>;
  /** Given when the root has no schema: the namespaces of the elements that are validated, each as if it were a root. */
  readonly islands?: ReadonlySet<string>;
}

/** What is kept of a validation goes by its schema, so binding a document again must give the same one. */
const latest = new WeakMap<Schema, Map<string, Schema>>();
const MOST_KEPT = 16;

export function partialSchema(schema: Schema, coverage: Coverage): Schema {
  const { unavailable, islands } = coverage;
  if (unavailable.size === 0 && islands === undefined) return schema;
  const known = latest.get(schema) ?? new Map<string, Schema>();
  const key = JSON.stringify([[...unavailable], islands && [...islands]]);
  const partial = known.get(key) ?? {
    usesNamespaces: true,
    start: (context) => new PartialState(schema, coverage, context),
  };
  if (known.size > MOST_KEPT) known.clear();
  latest.set(schema, known.set(key, partial));
  return partial;
}

type SavedState = readonly [inner: Saved | undefined, told: number, hidden: number, hasHidden: boolean];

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
    const { unavailable, islands } = this.coverage;
    if (this.inner === undefined && (islands?.has(element.name.namespace) ?? true))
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

  save(): SavedState | undefined {
    const inner = this.inner?.save?.();
    return this.inner && !inner ? undefined : [inner, this.told, this.hidden, this.hasHidden];
  }

  restore([inner, told, hidden, hasHidden]: SavedState, open: readonly ElementEvent[]): void {
    [this.told, this.hidden, this.hasHidden] = [told, hidden, hasHidden];
    if (inner === undefined) return;
    this.inner = this.schema.start(this.context);
    this.inner.restore?.(inner, open.slice(open.length - told - hidden));
  }

  allowedElements(following?: readonly Name[]): AllowedElement[] {
    const known = following?.filter(({ namespace }) => !this.coverage.unavailable.has(namespace));
    if (this.inner !== undefined) return this.active?.allowedElements(known) ?? [];
    return this.coverage.islands ? [] : this.schema.start(this.context).allowedElements();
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
