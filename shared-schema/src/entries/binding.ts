// Which schemas a document names. It loads no validator.
export { describeCatalog, unreadableCatalog } from '../binding/catalog-problems';
export { doctypeOptionsFor } from '../binding/doctype-options';
export { locationHints, readLocationHints } from '../binding/location-hints';
export { hostToAllow, notLoaded } from '../binding/problems';
export { hasSchema, languageOf, pseudoAttributes, type Subject, wordsOf } from '../binding/references';
