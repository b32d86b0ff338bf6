import type { Vocabulary } from './vocabulary';

export default {
  title: 'Atom and RSS',
  namespaces: [
    { uri: 'http://www.w3.org/2005/Atom', title: 'Atom', prefixes: 'atom' },
    { uri: 'http://purl.org/rss/1.0/modules/content/', title: 'RSS content', prefixes: 'content' },
    { uri: 'http://search.yahoo.com/mrss/', title: 'Media RSS', prefixes: 'media' },
    { uri: 'http://www.itunes.com/dtds/podcast-1.0.dtd', title: 'Apple Podcasts', prefixes: 'itunes' },
  ],
  searchedExtensions: 'rss atom opml',
} satisfies Vocabulary;
