// What the cheap and the heavy half of this folder share.
import type { Problem } from '@xylem/parser/diagnostics';
import { XSLT_NAMESPACE } from '@xylem/parser/syntax';
import type { Subject } from '@xylem/schema/binding';
import { mayInclude } from '@xylem/schema/core';
import type { XmlDocument } from '../../semantics/document';
import { DANGLING_REFERENCE } from '../../settings/codes';

/** What the rest of the project lends. */
export interface IncludeAccess {
  /** What is read through it counts as a dependency of that document. */
  readonly contextOf: (document: Pick<XmlDocument, 'uri' | 'settings'>) => Omit<Subject, 'tree'>;
  /** Those of a file that has been read. Undefined for an open document. */
  readonly bytesOf: (uri: string) => Uint8Array | undefined;
  readonly isOpen: (uri: string) => boolean;
  /** The outermost file that the index knows to include it. The object changes when that file does. */
  readonly wholeOf: (document: XmlDocument) => (Pick<Partial<XmlDocument>, 'settings'> & { uri: string }) | undefined;
  /** These documents, under canonical URIs, have become parts or have ceased to be. */
  readonly onMoved: (uris: readonly string[]) => void;
}

/** The includes of a stylesheet are a part of what it writes. */
export const resolvesIncludes = ({ language, settings, tree }: XmlDocument): boolean =>
  language === 'xml' && settings.validation.xinclude && mayInclude(tree) && tree.root?.namespaceUri !== XSLT_NAMESPACE;

export const REFERENCE_CODES = new Set(['unresolved-reference', 'missing-key']);
export const ROOT_CODES = new Set(['undeclared-element', 'unexpected-element']);

/** Whether a problem of a document by itself may vanish once that is known to be a part. */
export const dependsOnWhole = ({ code }: Pick<Problem, 'code'>): boolean =>
  code === 'no-schema' || code === DANGLING_REFERENCE || REFERENCE_CODES.has(code) || ROOT_CODES.has(code);
