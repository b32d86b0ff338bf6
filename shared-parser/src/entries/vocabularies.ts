// What Xylem knows of particular vocabularies, as data.
export { VOCABULARIES, wordsOfAll } from '../vocabularies/index';
export { type ColorNotation, type Vocabulary, wordsOf } from '../vocabularies/vocabulary';
