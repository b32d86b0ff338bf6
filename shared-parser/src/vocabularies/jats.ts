import type { Vocabulary } from './vocabulary';

export default {
  title: 'JATS',
  elementNamespace: /^https?:\/\/(?:jats\.nlm\.nih\.gov|dtd\.nlm\.nih\.gov)/,
  roots: 'article book book-part-wrapper standard',
  doctype: /JATS|NLM|BITS/,
  searchedExtensions: 'nxml',
  roles: {
    structure: `front body back sec abstract article-meta journal-meta title-group contrib-group pub-date list list-item
      def-list def-item fig caption table-wrap table ref-list ref fn-group fn supplementary-material`,
    text: `p title label article-title subtitle alt-title trans-title source aff kwd mixed-citation string-name
      preformat license-p verse-line`,
    inline: `italic bold sub sup sc underline monospace xref ext-link named-content styled-content inline-formula
      inline-graphic`,
  },
  references: 'rid',
  official: [
    {
      roots: 'article',
      publicId: /Journal Publishing DTD v1\.0 /,
      address: 'https://jats.nlm.nih.gov/publishing/1.0/JATS-journalpublishing1.dtd',
    },
    {
      roots: 'article',
      publicId: /Journal Publishing DTD v1\.1 /,
      address: 'https://jats.nlm.nih.gov/publishing/1.1/JATS-journalpublishing1.dtd',
    },
    {
      roots: 'article',
      publicId: /Journal Publishing DTD v1\.3 /,
      address: 'https://jats.nlm.nih.gov/publishing/1.3/JATS-journalpublishing1-3.dtd',
    },
    {
      roots: 'article',
      publicId: /Interchange DTD v1\.2 /,
      address: 'https://jats.nlm.nih.gov/archiving/1.2/JATS-archivearticle1.dtd',
    },
    {
      roots: 'article',
      publicId: /Interchange DTD v1\.3 /,
      address: 'https://jats.nlm.nih.gov/archiving/1.3/JATS-archivearticle1-3.dtd',
    },
    {
      roots: 'article',
      publicId: /Interchange DTD with MathML3 v1\.3 /,
      address: 'https://jats.nlm.nih.gov/archiving/1.3/JATS-archivearticle1-3-mathml3.dtd',
    },
  ],
} satisfies Vocabulary;
