// Where a schema declares something, and what it says of it.
import type { Span } from '@xylem/parser/diagnostics';

/** Where something is declared: the span of its name. Without `uri`, in the document at hand. */
export interface SchemaPlace extends Span {
  readonly uri?: string;
}

/** An element within documentation. Names are as they are written. */
export interface Markup {
  readonly name: string;
  readonly attributes: readonly (readonly [name: string, value: string])[];
  readonly children: readonly (Markup | string)[];
}

/** One `xs:documentation` or `a:documentation`. */
export interface Note {
  readonly language?: string;
  readonly source?: string;
  readonly content: Markup['children'];
}

/** Text keeps its line breaks. */
export type Documentation = string | readonly Note[];

/** The members of these descriptions may be getters that work when asked. */
export interface Documented {
  readonly documentation?: Documentation;
  readonly place?: SchemaPlace;
}
