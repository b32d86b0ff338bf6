// The outcome of binding: what validates one version of a document.
import type { Problem } from '@xylem/parser/diagnostics';
import type { DtdSchema } from '../dtd/dtd-schema';
import type { Schema } from '../schema';
import type { Sources } from '../sources/sources';
import type { XsdSchema } from '../xsd/instance/xsd-schema';

export interface BoundSchema {
  readonly uri: string;
  readonly kind: 'dtd' | 'xsd';
  readonly reason: string;
  /** Why it is not in force, when it is not. */
  readonly failure?: string;
}

/** The schemas of one version of a document. */
export interface Binding {
  readonly schemas: readonly BoundSchema[];
  readonly problems: readonly Problem[];
  /** The hosts that would have to be allowed. */
  readonly hosts: readonly string[];
  /** What the document is validated against, XML Schema first. */
  readonly validators: readonly Schema[];
  /** Also when it is not in force because the root is missing, or in another namespace. */
  readonly xsd: XsdSchema | undefined;
  readonly dtd: DtdSchema | undefined;
  /** Whether the document is itself an XML Schema, and is checked as one. */
  readonly isSchemaDocument: boolean;
  readonly sources: Sources;
}
