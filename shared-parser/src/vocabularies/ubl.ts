import type { Vocabulary } from './vocabulary';

export default {
  title: 'UBL',
  namespaces: [
    {
      uri: 'urn:oasis:names:specification:ubl:schema:xsd:CommonAggregateComponents-2',
      title: 'UBL aggregate components',
      prefixes: 'cac',
    },
    {
      uri: 'urn:oasis:names:specification:ubl:schema:xsd:CommonBasicComponents-2',
      title: 'UBL basic components',
      prefixes: 'cbc',
    },
  ],
} satisfies Vocabulary;
