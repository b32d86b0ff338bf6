// Which schemas a document names. It loads no validator.
export { describeCatalog, unreadableCatalog } from '../binding/catalog-problems';
export { doctypeOptionsFor } from '../binding/doctype-options';
export type { Guess, Guesser } from '../binding/guess';
export {
  LANGUAGE_TITLES,
  type LanguageId,
  languageOfSchema,
  LANGUAGES,
  type SchemaLanguage,
} from '../binding/languages';
export { locationHints, readLocationHints } from '../binding/location-hints';
export { hostToAllow, notLoaded } from '../binding/problems';
export { hasSchema, languageOf, modelsOf, pseudoAttributes, type Subject, wordsOf } from '../binding/references';
export { isCompactName, isGrammarDocument, RELAX_NG_NAMESPACE, startsAsXml } from '../relaxng/recognize';
