import type { Vocabulary } from './vocabulary';

export default {
  title: 'TEI',
  namespaces: [{ uri: 'http://www.tei-c.org/ns/1.0', prefixes: 'tei' }],
  elementNamespace: /^http:\/\/www\.tei-c\.org\/ns\/1\.0$/,
  roots: 'TEI TEI.2 teiCorpus',
  extensions: 'tei',
  roles: {
    text: 'p ab l s head label title speaker byline dateline salute signed trailer bibl',
    inline: `hi emph w c pc g seg phr foreign choice app subst add del supplied unclear abbr expan rs name persName
      placeName orgName ref num`,
  },
  official: [
    {
      namespaces: 'http://www.tei-c.org/ns/1.0',
      roots: 'TEI teiCorpus',
      address: 'https://tei-c.org/release/xml/tei/custom/schema/relaxng/tei_all.rng',
    },
  ],
} satisfies Vocabulary;
