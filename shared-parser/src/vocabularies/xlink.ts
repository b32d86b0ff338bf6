import type { Vocabulary } from './vocabulary';

export default {
  title: 'XLink',
  isGeneral: true,
  namespaces: [{ uri: 'http://www.w3.org/1999/xlink', prefixes: 'xlink' }],
} satisfies Vocabulary;
