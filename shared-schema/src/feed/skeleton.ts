// Takes down the skeleton of a document on the way to a validator, so that both share one feeder.
import { Skeleton } from '@xylem/xpath/skeleton';
import type { AttributeEvent, ElementEvent, Schema, SchemaState, TextEvent } from '../schema';

export function withSkeleton(schema: Schema | undefined): { schema: Schema; skeleton: Skeleton } {
  const skeleton = new Skeleton();
  const start: Schema['start'] = (context) => new Recorder(skeleton, schema?.start(context));
  return { schema: { usesNamespaces: true, start }, skeleton };
}

/** It has only what a feeder asks of a state while it meets no mistake. */
class Recorder implements SchemaState {
  readonly element = undefined;
  readonly markup: SchemaState['markup'];

  constructor(
    private readonly skeleton: Skeleton,
    private readonly inner: SchemaState | undefined,
  ) {
    this.markup = inner?.markup?.bind(inner);
  }

  startElement(element: ElementEvent, attributes: readonly AttributeEvent[]): void {
    this.skeleton.openElement(element.name);
    for (let i = 0; i < attributes.length; i++) this.skeleton.attribute(attributes[i]);
    this.inner?.startElement(element, attributes);
  }

  text(text: TextEvent): void {
    this.inner?.text(text);
  }

  skipContent(): void {
    throw new Error('A skeleton must hold all of the document.');
  }

  endElement(element: ElementEvent): void {
    this.skeleton.close();
    this.inner?.endElement(element);
  }

  endDocument(): void {
    this.skeleton.close();
    this.inner?.endDocument();
  }

  allowedElements(): [] {
    return [];
  }
}
