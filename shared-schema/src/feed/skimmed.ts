// Validates a document of which there is no tree. It can only prove it valid: the first problem ends it with a throw.
import type { Span } from '@xylem/parser/diagnostics';
import { detached, type SkimListener } from '@xylem/parser/skim';
import type { SyntaxTree } from '@xylem/parser/syntax';
import type { Schema } from '../schema';
import { PlainTable, type Reference } from '../tables';
import { Feeder, type Keeper } from './feeder';

function giveUp(): never {
  throw new Error('Only the tree can tell what is wrong.');
}

/** A long id is a slice, which would keep its window of the text alive, and so in the end all of the text. */
class DetachedTable extends PlainTable {
  override declare(key: string, start: number, end: number): Span | undefined {
    return super.declare(detached(key), start, end);
  }

  override refer(reference: Reference): void {
    if (!this.has(reference.key)) super.refer({ ...reference, key: detached(reference.key), text: undefined });
  }
}

const KEEPER: Keeper = { openTable: () => new DetachedTable(), noteError: giveUp };

export interface SkimValidation {
  readonly listener: SkimListener;
  endDocument(): void;
}

/** `head` has the prolog of the document. A state that looks for more in it is about to explain a mistake. */
export function validateSkimmed(head: SyntaxTree, schemas: readonly Schema[]): SkimValidation {
  const { doctype, structure } = head;
  const tree = Object.create(head, {
    doctype: { value: doctype },
    structure: { value: structure },
    tokenAt: { value: giveUp },
    slice: { value: giveUp },
  }) as SyntaxTree;
  const feeders = schemas.map((schema) => new Feeder(tree, schema, giveUp, true, KEEPER));
  return {
    listener: feeders.length === 1 ? feeders[0] : toAll(feeders),
    endDocument: () => feeders.forEach(({ state }) => state.endDocument()),
  };
}

const toAll = (listeners: readonly SkimListener[]): SkimListener => ({
  startElement: (...event) => listeners.forEach((each) => each.startElement(...event)),
  endElement: () => listeners.forEach((each) => each.endElement()),
  text: (...event) => listeners.forEach((each) => each.text(...event)),
  token: (...event) => listeners.forEach((each) => each.token(...event)),
});
