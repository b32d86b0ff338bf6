import type { Vocabulary } from './vocabulary';

export default {
  title: 'GPX',
  namespaces: [{ uri: 'http://www.topografix.com/GPX/1/1', prefixes: 'gpx' }],
  extensions: 'gpx',
  official: [
    { namespaces: 'http://www.topografix.com/GPX/1/1', address: 'https://www.topografix.com/GPX/1/1/gpx.xsd' },
    { namespaces: 'http://www.topografix.com/GPX/1/0', address: 'https://www.topografix.com/GPX/1/0/gpx.xsd' },
  ],
} satisfies Vocabulary;
