// What editing a RELAX NG grammar needs. It is loaded when one is first open.
export { grammarCompletions } from '../features/completion/grammar';
export { grammarDefinition } from '../features/definition/grammar';
export { grammarHover } from '../features/hover/grammar';
export { grammarOutline } from '../features/outline/grammar';
export { grammarReferences } from '../features/references/grammar';
export { patternRename, preparePatternRename } from '../features/rename-pattern';
