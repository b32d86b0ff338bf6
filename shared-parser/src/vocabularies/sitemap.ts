import type { Vocabulary } from './vocabulary';

export default {
  title: 'Sitemaps',
  namespaces: [{ uri: 'http://www.sitemaps.org/schemas/sitemap/0.9' }],
} satisfies Vocabulary;
