import type { Vocabulary } from './vocabulary';

export default {
  title: 'Jakarta EE',
  namespaces: [{ uri: 'https://jakarta.ee/xml/ns/jakartaee' }],
  extensions: 'xjb',
  searchedExtensions: 'tld',
  keys: { headingChildren: 'servlet-name filter-name param-name' },
} satisfies Vocabulary;
