import type { Vocabulary } from './vocabulary';

export default {
  title: 'Android resources',
  roots: 'resources',
  roles: { structure: 'resources style plurals string-array', text: 'string item' },
  colors: { notation: 'android' },
} satisfies Vocabulary;
