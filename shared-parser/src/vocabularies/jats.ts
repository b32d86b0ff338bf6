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
} satisfies Vocabulary;
