import type { Vocabulary } from './vocabulary';

export default {
  title: 'XML',
  isGeneral: true,
  namespaces: [{ uri: 'http://www.w3.org/XML/1998/namespace', prefixes: 'xml' }],
  extensions: 'xml',
  ids: 'xml:id',
} satisfies Vocabulary;
