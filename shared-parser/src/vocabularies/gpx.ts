import type { Vocabulary } from './vocabulary';

export default {
  title: 'GPX',
  namespaces: [{ uri: 'http://www.topografix.com/GPX/1/1', prefixes: 'gpx' }],
  extensions: 'gpx',
} satisfies Vocabulary;
