import type { Vocabulary } from './vocabulary';

export default {
  title: 'XML Schema',
  isGeneral: true,
  namespaces: [
    { uri: 'http://www.w3.org/2001/XMLSchema', prefixes: 'xs xsd' },
    { uri: 'http://www.w3.org/2001/XMLSchema-instance', title: 'XML Schema instance', prefixes: 'xsi' },
    { uri: 'http://www.w3.org/2007/XMLSchema-versioning', title: 'XML Schema versioning', prefixes: 'vc' },
  ],
  elementNamespace: /^http:\/\/www\.w3\.org\/2001\/XMLSchema$/,
  extensions: 'xsd',
  roles: { structure: '*', text: 'documentation' },
  links: {
    include: 'schemaLocation',
    import: 'schemaLocation',
    redefine: 'schemaLocation',
    override: 'schemaLocation',
  },
  starter: {
    files: /\.xsd$/i,
    lines: [
      '<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema" elementFormDefault="qualified">',
      '\t<xs:element name="«root»">',
      '\t\t<xs:complexType>',
      '\t\t\t<xs:sequence>',
      '\t\t\t\t‸',
      '\t\t\t</xs:sequence>',
      '\t\t</xs:complexType>',
      '\t</xs:element>',
      '</xs:schema>',
    ],
  },
} satisfies Vocabulary;
