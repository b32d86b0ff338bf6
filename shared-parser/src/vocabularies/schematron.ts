import type { Vocabulary } from './vocabulary';

export default {
  title: 'Schematron',
  namespaces: [{ uri: 'http://purl.oclc.org/dsdl/schematron', prefixes: 'sch' }],
  searchedExtensions: 'sch',
  links: { include: 'href' },
  // Its mistakes are found when it is compiled.
  grammars: [
    {
      file: 'schematron.rnc',
      role: 'help',
      newFile: /\.sch$/,
      when: [{ namespaces: 'http://purl.oclc.org/dsdl/schematron' }],
    },
  ],
  starter: {
    files: /\.sch$/i,
    lines: [
      '<schema xmlns="http://purl.oclc.org/dsdl/schematron" queryBinding="xslt2">',
      '\t<pattern>',
      '\t\t<rule context="«/*»">',
      '\t\t\t<assert test="«true()»">‸</assert>',
      '\t\t</rule>',
      '\t</pattern>',
      '</schema>',
    ],
  },
} satisfies Vocabulary;
