// Sources that take a file of the project in place of a schema or DTD that cannot be had.
import type { EntityRequest } from '@xylem/parser/dtd';
import { Failure, type SchemaRequest, type Source, type Sources, type UnusableCatalog } from '@xylem/schema/core';
import { findSchema, type Lookup, type Match, type Sought } from './matching';

export interface Finding extends Match {
  readonly sought: Sought;
  /** Whether it is a module of a DTD, which only a catalog can map. */
  readonly isModule: boolean;
}

/** What was refused stays refused, and what is on its way is waited for. */
const isLacking = (source: Source | Failure): boolean =>
  source instanceof Failure && source.cause !== 'refused' && source.cause !== 'downloading';

export class FindingSources implements Sources {
  /** With those that had several candidates, and so were not used. */
  readonly findings: Finding[] = [];

  constructor(
    private readonly inner: Sources,
    private readonly lookupIn: (sources: Sources) => Lookup,
  ) {}

  schema(request: SchemaRequest): Source | Failure {
    const { location, namespace, baseUri, isData, isOffline } = request;
    const source = this.inner.schema(request);
    if (!isLacking(source) || isData || isOffline) return source;
    const uri = this.find({ isDtd: false, location, namespace, near: baseUri });
    return uri === undefined ? source : this.inner.schema({ location: uri, baseUri: uri });
  }

  entity(request: EntityRequest): Source | Failure {
    const { kind, systemId, publicId, baseUri = '', inline, tainted } = request;
    const source = this.inner.entity(request);
    if (!isLacking(source) || inline || tainted) return source;
    const uri = this.find({ isDtd: true, location: systemId, publicId, near: baseUri }, kind !== 'subset');
    return uri === undefined
      ? source
      : this.inner.entity({ ...request, publicId: undefined, systemId: uri, baseUri: uri });
  }

  /** The URI of the one match. */
  find(sought: Sought, isModule = false): string | undefined {
    const match = findSchema(this.lookupIn(this.inner), sought);
    if (match !== undefined) this.findings.push({ ...match, sought, isModule });
    return match?.files.length === 1 ? match.files[0].uri : undefined;
  }

  shared<Value>(key: string, make: (sources: Sources) => Value): Value {
    const { value, findings } = this.inner.shared(
      `found in ${this.lookupIn(this.inner).folders.join()} ${key}`,
      (inner) => {
        const sources = new FindingSources(inner, this.lookupIn);
        return { value: make(sources), findings: sources.findings };
      },
    );
    for (const finding of findings) this.findings.push(finding);
    return value;
  }

  adopt<Value>(key: string, make: () => Value, isShareable: (value: Value) => boolean): Value {
    const makeWithFindings = (): { value: Value; findings: Finding[] } => {
      const count = this.findings.length;
      return { value: make(), findings: this.findings.splice(count) };
    };
    const own = `found in ${this.lookupIn(this.inner).folders.join()} ${key}`;
    const { value, findings } = this.inner.adopt(own, makeWithFindings, (made) => isShareable(made.value));
    for (const finding of findings) this.findings.push(finding);
    return value;
  }

  catalogEntryFor(namespace: string): string | undefined {
    return this.inner.catalogEntryFor(namespace);
  }

  catalogFailure(): Failure | undefined {
    return this.inner.catalogFailure();
  }

  unusableCatalogs(): readonly UnusableCatalog[] {
    return this.inner.unusableCatalogs();
  }

  openDocuments(): Pick<Source, 'uri' | 'tree'>[] {
    return this.inner.openDocuments();
  }
}
