// What editing a stylesheet or Schematron needs. It is loaded when one is first open.
export { codeCompletions } from '../features/completion/code';
export { codeDefinition } from '../features/definition/code';
export { codeHover } from '../features/hover/code';
export { codeHighlights, codeReferences } from '../features/references/code';
export { codeRename, prepareCodeRename } from '../features/rename-code';
export { semanticTokens } from '../features/semantic-tokens';
export { signatureHelp } from '../features/signature-help';
export { neighboursOf } from '../project/neighbours';
export { Program } from '../semantics/code/program';
