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
} satisfies Vocabulary;
