// What a schema adds to editing. It is loaded when a document first has one.
export { schemaCompletions } from './completion';
export { idFinderOf } from './ids';
export { mixedContentOf } from './mixed-content';
export { schemaDefinition, schemaHover, schemaReferences } from './navigation';
