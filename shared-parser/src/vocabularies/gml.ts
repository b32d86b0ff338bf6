import type { Vocabulary } from './vocabulary';

export default {
  title: 'GML 3.2',
  namespaces: [{ uri: 'http://www.opengis.net/gml/3.2', prefixes: 'gml' }],
  searchedExtensions: 'gml',
  ids: 'gml:id',
} satisfies Vocabulary;
