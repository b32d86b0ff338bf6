import type { Vocabulary } from './vocabulary';

export default {
  title: 'OpenDocument',
  elementNamespace: /^urn:oasis:names:tc:opendocument:xmlns:text:/,
  roles: { text: 'p h span a' },
} satisfies Vocabulary;
