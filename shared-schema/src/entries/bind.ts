// Binds a document to its schemas, and validates it. Load it only for a document that has one.
export { bind, schemaProblems, validityProblems } from '../binding/bind';
export { ValidationHistory } from '../incremental/history';
