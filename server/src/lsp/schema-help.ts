// What a schema adds to editing. It is loaded when a document first has one.
export { schemaCompletions } from '../features/completion/schema';
export { withOwnCompletions } from '../features/completion/open-grammar';
export { idFinderOf } from '../semantics/schema/ids';
export { mixedContentOf } from '../features/format/mixed-content';
export { schemaDefinition } from '../features/definition/schema';
export { schemaHover } from '../features/hover/schema';
