// Validation by DTD.
export { declarationProblems } from '../dtd/declarations';
export { DtdSchema } from '../dtd/dtd-schema';
export type { DtdOrigin } from '../dtd/element-type';
export { attributeText, contentText, documentationOf, externalIdText, literal } from '../dtd/notation';
