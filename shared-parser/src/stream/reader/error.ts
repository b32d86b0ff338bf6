export type XmlReaderError = 'NotWellFormed' | 'PrematureEndOfDocument' | 'UnexpectedElement' | 'Custom';

/** Why a document could not be read. Its message is `source:line:column: reason`. */
export class XmlError extends Error {
  override readonly name = 'XmlError';

  constructor(
    readonly kind: XmlReaderError,
    /** The cause and the remedy, without the place. */
    readonly reason: string,
    /** The code that `xylem check` has for such a mistake; `''` when the document is not to blame. */
    readonly code: string,
    /** The `uri` option, or `''`. */
    readonly sourceName: string,
    /** From 1. */
    readonly line: number,
    /** From 1, in UTF-16 code units. */
    readonly column: number,
  ) {
    super(`${sourceName === '' ? '' : `${sourceName}:`}${line}:${column}: ${reason}`);
  }
}
