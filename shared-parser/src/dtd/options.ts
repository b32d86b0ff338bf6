import type { XmlVersion } from '../scanner/characters';
import type { Dtd } from './model';
import type { EntityResolver } from './resolver';

export const DEFAULT_MAX_ENTITY_EXPANSION = 10_000_000;

/** How deep entities, and the groups of a content model, may nest. It lets the code that follows them recurse. */
export const DEEPEST_NESTING = 500;

/** What is in force where an external entity, or a module of a DTD, is drawn in. */
export interface OuterContext {
  /** Its entities and notations, each placed in its own file. */
  readonly dtd: Dtd;
  readonly prefixes: ReadonlySet<string>;
}

export interface DtdOptions {
  /** The address of the text, against which system identifiers are resolved. */
  readonly uri?: string;
  /** Without one, nothing external is read. */
  readonly resolver?: EntityResolver;
  /** How many characters the entities of a DTD, and again those of the content, may expand to. */
  readonly maxEntityExpansion?: number;
  /** Whether names must follow Namespaces in XML. True by default. */
  readonly namespaces?: boolean;
  /** The version of the document, which also holds for all its entities. */
  readonly version?: XmlVersion;
  readonly standalone?: boolean;
  /** The system identifier of an external subset to read in place of the document's own, or where it has none. */
  readonly externalSubset?: string;
  /** For a text that is a part of another. A document with a DOCTYPE is none. */
  readonly outer?: OuterContext;
}
