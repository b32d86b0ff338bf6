import type { Vocabulary } from './vocabulary';

export default {
  title: 'RELAX NG',
  namespaces: [{ uri: 'http://relaxng.org/ns/structure/1.0', prefixes: 'rng' }],
  extensions: 'rng',
  searchedExtensions: 'rnc',
  links: { include: 'href', externalRef: 'href' },
} satisfies Vocabulary;
