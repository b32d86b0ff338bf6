import type { Vocabulary } from './vocabulary';

export default {
  title: 'XHTML',
  isGeneral: true,
  namespaces: [{ uri: 'http://www.w3.org/1999/xhtml', prefixes: 'xhtml html h' }],
  elementNamespace: /^http:\/\/www\.w3\.org\/1999\/xhtml$/,
  roots: 'html',
  doctype: /XHTML/,
  searchedExtensions: 'xhtml',
  roles: {
    structure: 'html head body ul ol dl table thead tbody tfoot tr colgroup',
    text: 'p h1 h2 h3 h4 h5 h6 pre title caption legend dt figcaption summary option script style',
    inline: `a abbr acronym audio b bdi bdo big br button canvas cite code data del dfn em font i iframe img input
      ins kbd label mark meter object output picture progress q ruby s samp select small span strike strong
      sub sup textarea time tt u var video wbr`,
  },
  references: 'for headers aria-labelledby aria-describedby aria-controls aria-owns aria-details',
  colors: { notation: 'css' },
} satisfies Vocabulary;
