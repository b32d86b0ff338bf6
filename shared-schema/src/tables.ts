// All that a state remembers of a document beyond its open elements: ids, keys, their uses, and what errors have hidden.
import { span, type Span } from '@xylem/parser/diagnostics';
import type { ValidationContext } from './schema';

/** The use of an id or a key. */
export interface Reference extends Span {
  readonly key: string;
  /** As it is written, where that is not the key. */
  readonly text?: string;
  /** Who asks for it, where several share a table. */
  readonly by?: object;
}

/** It answers from what comes earlier in the document. */
export interface Table {
  /** Gives the place of the first declaration, unless this is that. */
  declare(key: string, start: number, end: number): Span | undefined;
  /** Declares a key that has no place, and may be repeated. */
  note(key: string): void;
  has(key: string): boolean;
  /** In document order. */
  keys(): Iterable<string>;
  refer(reference: Reference): void;
  /** In document order. Nothing may be added afterwards. */
  unresolved(): Reference[];
  /** Adds one to `total`. */
  count(): void;
  readonly total: number;
  /** Its scope has ended. */
  close(): void;
}

/** For a validation that reads the whole document. */
export class PlainTable implements Table {
  total = 0;
  /** The start of each. Spans for millions of ids would cost too much. */
  private readonly starts = new Map<string, number>();
  /** For those that are not as long as their key. */
  private ends: Map<string, number> | undefined;
  private readonly forward: Reference[] = [];

  declare(key: string, start: number, end: number): Span | undefined {
    const first = this.starts.get(key);
    if (first !== undefined) return span(first, this.ends?.get(key) ?? first + key.length);
    this.starts.set(key, start);
    if (end !== start + key.length) (this.ends ??= new Map()).set(key, end);
    return undefined;
  }

  note(key: string): void {
    this.starts.set(key, 0);
  }

  has(key: string): boolean {
    return this.starts.has(key);
  }

  keys(): Iterable<string> {
    return this.starts.keys();
  }

  refer(reference: Reference): void {
    if (!this.starts.has(reference.key)) this.forward.push(reference);
  }

  unresolved(): Reference[] {
    return this.forward.filter(({ key }) => !this.starts.has(key));
  }

  count(): void {
    this.total++;
  }

  close(): void {
    this.forward.length = 0;
  }
}

/** `kind` tells apart the tables that begin at one element. */
export const openTable = (context: ValidationContext, kind: string | object): Table =>
  context.openTable?.(kind) ?? new PlainTable();
