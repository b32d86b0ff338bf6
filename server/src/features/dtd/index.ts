// DTD files. Definition, references and hover also answer inside the internal subset of a document.
export { dtdFolding } from './folding';
export { dtdHover } from './hover';
export { dtdDefinition, dtdReferences } from './navigation';
export { dtdOutline } from './outline';
export { dtdProblems } from './problems';
