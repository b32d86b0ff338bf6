// What editing a stylesheet or Schematron needs, and following the names of an XSD. It is loaded on the first such request.
export { countedDeclarations } from '../features/code-lenses';
export { codeCompletions } from '../features/completion/code';
export { codeDefinition } from '../features/definition/code';
export { codeHover } from '../features/hover/code';
export { codeHighlights, codeReferences } from '../features/references/code';
export { schemaReferences } from '../features/references/schema';
export { codeRename, prepareCodeRename } from '../features/rename-code';
export { componentRename, prepareComponentRename } from '../features/rename-component';
export { semanticTokens } from '../features/semantic-tokens';
export { signatureHelp } from '../features/signature-help';
export { neighboursOf } from '../project/neighbours';
export { Program } from '../semantics/code/program';
