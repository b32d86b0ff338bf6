// What all schema languages share. It loads none of them.
export type { Binding, BoundSchema, Check } from '../binding/bound';
export { BINDING_CODES } from '../binding/codes';
export { DTD_VALIDITY_CODES } from '../dtd/problems';
export { escaped } from '../fixes';
export { VALIDITY_CODES } from '../problems';
export type {
  AllowedElement,
  AttributeEvent,
  AttributeInfo,
  ElementEvent,
  ElementInfo,
  Mention,
  Name,
  Schema,
  SchemaState,
  TextEvent,
  ValidationContext,
  ValueChoice,
  ValueInfo,
} from '../schema';
export { digitsOf } from '../similar';
export {
  canonicalUri,
  displayAddress,
  fileNameOf,
  hostOf,
  isFile,
  isHostAllowed,
  isHttp,
  normalizeHost,
  relativeAddress,
  resolveAddress,
} from '../sources/address';
export {
  Failure,
  failureOf,
  resolverOf,
  type SchemaRequest,
  sentenceOf,
  type Source,
  type Sources,
  type UnusableCatalog,
} from '../sources/sources';
export { parseUri, pathWithin, withLowerDrive } from '../sources/uris';
export { allowedAt, stateAt, stateIn } from '../state-at';
export { validate } from '../validate';
export { describeNamespace, spell } from '../wording';
export { mayInclude, XINCLUDE_CODES } from '../xinclude/detect';
export { apparentVersion, isSchemaDocument, targetNamespaceOf } from '../xsd/documents/recognize';
export { preventsValidation, XSD_CODES } from '../xsd/problems';
