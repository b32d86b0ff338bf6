import type { Vocabulary } from './vocabulary';

export default {
  title: 'MusicXML',
  extensions: 'musicxml',
} satisfies Vocabulary;
