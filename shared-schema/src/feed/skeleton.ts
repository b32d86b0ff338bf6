// Takes down the skeleton of a document from the events that a feeder makes for a validator.
import { Skeleton } from '@xylem/xpath/skeleton';
import type { AttributeEvent, Name, Observer, Schema, SchemaState } from '../schema';

/** Most documents have fewer nodes than this suggests. */
const BYTES_PER_NODE = 20;

export class SkeletonRecorder implements Observer {
  private readonly skeleton: Skeleton;

  constructor(bytes: number) {
    this.skeleton = new Skeleton(bytes / BYTES_PER_NODE);
  }

  startElement(name: Name, attributes: readonly AttributeEvent[]): void {
    this.skeleton.openElement(name);
    for (let i = 0; i < attributes.length; i++) this.skeleton.attribute(attributes[i]);
  }

  endElement(): void {
    this.skeleton.close();
  }

  finish(): Skeleton {
    this.skeleton.close();
    return this.skeleton;
  }
}

const nothing = (): void => undefined;
const TAKES_ALL: SchemaState = {
  element: undefined,
  startElement: nothing,
  text: nothing,
  ignoresText: () => true,
  skipContent: nothing,
  endElement: nothing,
  endDocument: nothing,
  allowedElements: () => [],
};

/** For the feeder of a document that has rules alone. */
export const NO_GRAMMAR: Schema = { usesNamespaces: true, start: () => TAKES_ALL };
