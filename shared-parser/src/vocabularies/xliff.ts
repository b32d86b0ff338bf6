import type { Vocabulary } from './vocabulary';

export default {
  title: 'XLIFF',
  namespaces: [
    { uri: 'urn:oasis:names:tc:xliff:document:1.2', title: 'XLIFF 1.2', prefixes: 'xliff' },
    { uri: 'urn:oasis:names:tc:xliff:document:2.0', title: 'XLIFF 2' },
  ],
  elementNamespace: /^urn:oasis:names:tc:xliff:document:/,
  roots: 'xliff',
  extensions: 'xlf xliff',
  roles: { text: 'source target seg-source note data' },
  official: [
    {
      namespaces: 'urn:oasis:names:tc:xliff:document:1.2',
      address: 'https://docs.oasis-open.org/xliff/v1.2/os/xliff-core-1.2-transitional.xsd',
    },
    {
      namespaces: 'urn:oasis:names:tc:xliff:document:2.0',
      address: 'https://docs.oasis-open.org/xliff/xliff-core/v2.0/os/schemas/xliff_core_2.0.xsd',
    },
  ],
} satisfies Vocabulary;
