import { Fault } from './files';

/** A part that is compiled when it is first needed, since a document reaches few of the rules of a large set. */
export class Lazy<Value> {
  private outcome: Value | Fault | undefined;

  constructor(private readonly make: () => Value) {}

  /** Throws the same `Fault` every time, if it has one. */
  get(): Value {
    try {
      this.outcome ??= this.make();
    } catch (error) {
      if (!(error instanceof Fault)) throw error;
      this.outcome = error;
    }
    if (this.outcome instanceof Fault) throw this.outcome;
    return this.outcome;
  }
}
