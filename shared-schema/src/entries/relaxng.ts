// RELAX NG grammars as documents.
export { compilationsOf, ownGrammarSource } from '../binding/grammar-document';
export { type GrammarCompilation, readGrammar } from '../relaxng/compile';
export {
  fileAt,
  type OutlineEntry,
  outlineOf,
  patternAt,
  type PatternSymbol,
  renamePattern,
} from '../relaxng/navigation';
