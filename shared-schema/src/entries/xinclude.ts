// XInclude. `mayInclude` of the core tells whether a document needs any of it.
export { assemble } from '../xinclude/assembler';
export type { Assembly, PartProblem } from '../xinclude/assembly';
export type { Part } from '../xinclude/mapped-text';
export { decodeText, type IncludeReader, includeRequest, resolverReader } from '../xinclude/reader';
export { assembledProblems } from '../binding/assembled';
