import type { Vocabulary } from './vocabulary';

export default {
  title: 'XSLT',
  isGeneral: true,
  namespaces: [
    { uri: 'http://www.w3.org/1999/XSL/Transform', prefixes: 'xsl' },
    { uri: 'http://exslt.org/common', title: 'EXSLT', prefixes: 'exsl' },
  ],
  elementNamespace: /^http:\/\/www\.w3\.org\/1999\/XSL\/Transform$/,
  extensions: 'xspec',
  searchedExtensions: 'xsl xslt',
  roles: { structure: '*', text: 'text' },
  keys: { descriptions: 'match' },
  links: { include: 'href', import: 'href', 'import-schema': 'schema-location' },
  grammars: [
    {
      file: 'xslt.rnc',
      newFile: /\.xslt?$/,
      when: [{ namespaces: 'http://www.w3.org/1999/XSL/Transform', roots: 'stylesheet transform package' }],
    },
  ],
  usualTags: {
    'apply-imports': '/',
    'apply-templates': '/',
    key: 'use /',
    'next-match': '/',
    output: 'method',
    param: '/',
    sequence: 'select /',
    sort: 'select /',
    template: 'match',
    'value-of': 'select /',
    variable: 'select /',
    'with-param': 'select /',
  },
  starter: {
    files: /\.xslt?$/i,
    lines: [
      '<xsl:stylesheet version="«3.0»" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">',
      '\t<xsl:template match="«/»">',
      '\t\t‸',
      '\t</xsl:template>',
      '</xsl:stylesheet>',
    ],
  },
} satisfies Vocabulary;
