import type { Vocabulary } from './vocabulary';

export default {
  title: 'XPath',
  namespaces: [
    { uri: 'http://www.w3.org/2005/xpath-functions', title: 'XPath functions', prefixes: 'fn' },
    { uri: 'http://www.w3.org/2005/xpath-functions/map', title: 'XPath maps', prefixes: 'map' },
    { uri: 'http://www.w3.org/2005/xpath-functions/array', title: 'XPath arrays', prefixes: 'array' },
  ],
} satisfies Vocabulary;
