import type { Vocabulary } from './vocabulary';

export default {
  title: 'XML Catalogs',
  namespaces: [{ uri: 'urn:oasis:names:tc:entity:xmlns:xml:catalog' }],
} satisfies Vocabulary;
