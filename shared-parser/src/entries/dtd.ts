// Declarations, and the resolving of entities.
export { readTextDeclaration, resolveAddress as resolveSystemId } from '../dtd/external';
export {
  type AttributeDefinition,
  type ContentSpec,
  type Declaration,
  type Declared,
  Dtd,
  type ElementDeclaration,
  type EntityDeclaration,
  type ExternalId,
  type NameUse,
  type Particle,
  type Place,
  type Unread,
} from '../dtd/model';
export { normalizeLineEnds } from '../dtd/normalize';
export { DEFAULT_MAX_ENTITY_EXPANSION, type OuterContext } from '../dtd/options';
export { parseDtd } from '../dtd/parser';
export { printContent, printType } from '../dtd/print';
export { DTD_CODES, inFile } from '../dtd/problems';
export type { EntityRequest, EntityResolver } from '../dtd/resolver';
