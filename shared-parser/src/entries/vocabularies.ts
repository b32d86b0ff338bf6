// What Xylem knows of particular vocabularies, as data.
export { VOCABULARIES, wordsOfAll } from '../vocabularies/index';
export {
  type BuiltInGrammar,
  type ColorNotation,
  type OfficialSchema,
  type Signs,
  type Vocabulary,
  wordsOf,
} from '../vocabularies/vocabulary';
