// What a host needs for the functions that XSLT adds, and to bound a run of many expressions.
export { loadDocument } from '../functions/documents';
export { STEPS_BETWEEN_CHECKS } from '../limits';
export { sameKey } from '../model/compare';
