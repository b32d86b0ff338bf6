import type { Vocabulary } from './vocabulary';

export default {
  title: 'Schematron',
  namespaces: [{ uri: 'http://purl.oclc.org/dsdl/schematron', prefixes: 'sch' }],
  searchedExtensions: 'sch',
  links: { include: 'href' },
} satisfies Vocabulary;
