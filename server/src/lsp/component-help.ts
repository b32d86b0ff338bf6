// What following the names of an XSD through all its files needs. It is loaded on the first such request.
export { schemaReferences } from '../features/references/schema';
export { componentRename, prepareComponentRename } from '../features/rename-component';
export { neighboursOf } from '../project/neighbours';
