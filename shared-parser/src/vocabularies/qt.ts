import type { Vocabulary } from './vocabulary';

export default {
  title: 'Qt',
  extensions: 'qrc',
  sharedExtensions: 'ui',
} satisfies Vocabulary;
