import type { Vocabulary } from './vocabulary';

export default {
  title: 'TMX',
  roots: 'tmx',
  searchedExtensions: 'tmx',
  roles: { text: 'seg' },
} satisfies Vocabulary;
