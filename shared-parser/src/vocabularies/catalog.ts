import type { Vocabulary } from './vocabulary';

export default {
  title: 'XML Catalogs',
  namespaces: [{ uri: 'urn:oasis:names:tc:entity:xmlns:xml:catalog' }],
  grammars: [
    { file: 'catalog.rnc', when: [{ namespaces: 'urn:oasis:names:tc:entity:xmlns:xml:catalog', roots: 'catalog' }] },
  ],
} satisfies Vocabulary;
