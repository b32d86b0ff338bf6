import type { Span } from '@xylem/parser/diagnostics';
import type { Sequence } from './items';

/** A static or dynamic error. `code` is the specification's, such as `XPST0003`. */
export class XPathError extends Error {
  override readonly name = 'XPathError';
  /** The part of the expression that is at fault, where that is known. */
  span: Span | undefined;
  /** The third argument of `fn:error`. */
  value: Sequence | undefined;

  constructor(
    readonly code: string,
    message: string,
    span?: Span,
  ) {
    super(message);
    this.span = span && { start: span.start, end: span.end };
  }
}

export function fail(code: string, message: string, span?: Span): never {
  throw new XPathError(code, message, span);
}

/** Turns the platform's own limits, on the stack and on the size of strings and integers, into XPath's error. */
export function asXPathError(error: unknown): unknown {
  return error instanceof RangeError ? new XPathError('XPDY0130', `A limit was passed: ${error.message}.`) : error;
}
