import type { Vocabulary } from './vocabulary';

export default {
  title: 'Sitemaps',
  namespaces: [{ uri: 'http://www.sitemaps.org/schemas/sitemap/0.9' }],
  grammars: [
    {
      file: 'sitemap.rnc',
      newFile: /^sitemap\.xml$/,
      when: [
        {
          namespaces: `http://www.sitemaps.org/schemas/sitemap/0.9 https://www.sitemaps.org/schemas/sitemap/0.9
            http://www.google.com/schemas/sitemap/0.84`,
          roots: 'urlset sitemapindex',
        },
      ],
    },
  ],
} satisfies Vocabulary;
