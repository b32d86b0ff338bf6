// The outcome of binding, and the record that is kept on the way to it.
import { capitalized, type Problem } from '@xylem/parser/diagnostics';
import type { DtdSchema } from '../dtd/dtd-schema';
import type { Schema } from '../schema';
import type { Failure } from '../sources/sources';
import type { XsdSchema } from '../xsd/instance/xsd-schema';
import type { BoundSchema, Check } from './bound';
import type { Embedding } from './embedded-rules';
import type { GuessInForce } from './guess';
import { hostToAllow, notLoaded } from './problems';
import type { Origin, SchemaReference, Subject } from './references';

const REASONS: Readonly<Record<Origin, string>> = {
  option: 'named by --schema',
  doctype: 'named by the DOCTYPE',
  location: 'named by xsi:schemaLocation',
  'no-namespace-location': 'named by xsi:noNamespaceSchemaLocation',
  'xml-model': 'named by <?xml-model?>',
  association: 'associated in the settings',
  catalog: 'listed for the namespace in a catalog',
  guess: 'guessed',
};

export class BindingRecord {
  readonly schemas: BoundSchema[] = [];
  readonly problems: Problem[] = [];
  readonly hosts = new Set<string>();
  readonly validators: Schema[] = [];
  readonly checks: Check[] = [];
  readonly embeddings: Embedding[] = [];
  /** The references that are among `schemas`. */
  readonly told = new Set<SchemaReference>();
  xsd: XsdSchema | undefined;
  dtd: DtdSchema | undefined;
  guess: GuessInForce | undefined;

  constructor(readonly subject: Subject) {}

  /** Whether the user has insisted on validation. */
  get isStrict(): boolean {
    return this.subject.explicit.length > 0 || this.subject.settings.validation.requireSchema;
  }

  inForce(reference: SchemaReference, uri: string, reason = REASONS[reference.origin]): void {
    this.told.add(reference);
    this.schemas.push({ uri, kind: kindOf(reference), reason });
  }

  /** Without a problem, only the status tells. */
  notInForce(reference: SchemaReference, uri: string, cause: Problem | string, isNeeded = true): void {
    const failure = typeof cause === 'string' ? cause : cause.message;
    this.told.add(reference);
    this.schemas.push({ uri, kind: kindOf(reference), reason: REASONS[reference.origin], failure });
    if (typeof cause !== 'string') this.report(cause, isNeeded);
  }

  notRead(reference: SchemaReference, failure: Failure, isNeeded = true): void {
    const cause =
      failure.cause === 'downloading' ? `${capitalized(failure.reason)}.` : this.describe(reference, failure);
    this.notInForce(reference, failure.uri, cause, isNeeded);
  }

  describe(reference: SchemaReference, failure: Failure): Problem {
    return notLoaded(
      reference,
      reference.language === 'dtd' ? 'DTD' : 'schema',
      failure,
      this.subject.sources.catalogFailure(),
    );
  }

  /** What keeps a document from being validated is an error when the user has insisted on validation. */
  report(found: Problem, isNeeded = true): void {
    const isError = isNeeded && this.isStrict;
    const host = hostToAllow(found);
    const isRepeated = this.problems.some((other) =>
      host ? hostToAllow(other) === host : other.message === found.message,
    );
    if (host !== undefined) this.hosts.add(host);
    if (!isRepeated || (isError && !this.problems.some(({ severity }) => severity === 'error'))) {
      this.problems.push(isError ? { ...found, severity: 'error' } : found);
    }
  }
}

const kindOf = ({ language }: SchemaReference): BoundSchema['kind'] => language ?? 'unknown';
