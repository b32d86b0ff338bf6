export type XmlWriterError = 'IO' | 'Encoding' | 'InvalidCharacter' | 'NotWellFormed' | 'Custom';

/** The first thing that went wrong. Later errors mostly follow from it. */
export class Status {
  error: XmlWriterError | undefined;
  message = '';
  stopsOnError = false;

  /** Gives false, so that a check can end with it. */
  fail(error: XmlWriterError, message: string): false {
    if (this.error === undefined) [this.error, this.message] = [error, message];
    return false;
  }

  get isStopped(): boolean {
    return this.stopsOnError && this.error !== undefined;
  }
}
