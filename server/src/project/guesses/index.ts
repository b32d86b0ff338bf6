import type { Guesser } from '@xylem/schema/binding';
import type { Host } from '../../host/host';
import { builtInGuesser } from './built-in';
import { officialGuesser } from './official';

/** The guesses that the vocabularies' files give, strongest first. */
export const vocabularyGuessers = ({ grammarFolder }: Host): Guesser[] => [
  builtInGuesser(grammarFolder, 'check'),
  builtInGuesser(grammarFolder, 'help'),
  officialGuesser(),
  builtInGuesser(grammarFolder, 'last-resort'),
];
