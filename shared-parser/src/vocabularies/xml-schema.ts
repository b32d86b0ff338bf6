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
} satisfies Vocabulary;
