import type { Vocabulary } from './vocabulary';

export default {
  title: 'RELAX NG',
  namespaces: [{ uri: 'http://relaxng.org/ns/structure/1.0', prefixes: 'rng' }],
  extensions: 'rng',
  searchedExtensions: 'rnc',
  links: { include: 'href', externalRef: 'href' },
  // Its mistakes are found when it is compiled.
  grammars: [
    {
      file: 'relax-ng.rnc',
      role: 'help',
      newFile: /\.rng$/,
      when: [{ namespaces: 'http://relaxng.org/ns/structure/1.0' }],
    },
  ],
  starter: {
    files: /\.rng$/i,
    lines: [
      '<grammar xmlns="http://relaxng.org/ns/structure/1.0" datatypeLibrary="http://www.w3.org/2001/XMLSchema-datatypes">',
      '\t<start>',
      '\t\t<element name="«root»">',
      '\t\t\t<text/>‸',
      '\t\t</element>',
      '\t</start>',
      '</grammar>',
    ],
  },
} satisfies Vocabulary;
