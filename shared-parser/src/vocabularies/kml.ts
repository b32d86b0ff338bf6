import type { Vocabulary } from './vocabulary';

export default {
  title: 'KML',
  namespaces: [
    { uri: 'http://www.opengis.net/kml/2.2', prefixes: 'kml' },
    { uri: 'http://www.google.com/kml/ext/2.2', title: 'KML extensions', prefixes: 'gx' },
  ],
  extensions: 'kml',
  official: [
    { namespaces: 'http://www.opengis.net/kml/2.2', address: 'https://schemas.opengis.net/kml/2.2.0/ogckml22.xsd' },
  ],
} satisfies Vocabulary;
