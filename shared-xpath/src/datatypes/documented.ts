// Where a schema declares something, and what it says of it.
import type { Span } from '@xylem/parser/diagnostics';

/** Where something is declared: the span of its name. Without `uri`, in the document at hand. */
export interface SchemaPlace extends Span {
  readonly uri?: string;
}

/** The members of these descriptions may be getters that work when asked. */
export interface Documented {
  /** Plain text. */
  readonly documentation?: string;
  readonly place?: SchemaPlace;
}
