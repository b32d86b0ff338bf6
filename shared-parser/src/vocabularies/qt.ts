import type { Vocabulary } from './vocabulary';

export default {
  title: 'Qt',
  extensions: 'qrc',
  sharedExtensions: 'ui ts',
  sharedRoots: 'ui TS interface',
} satisfies Vocabulary;
