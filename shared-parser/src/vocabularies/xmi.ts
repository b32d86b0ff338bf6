import type { Vocabulary } from './vocabulary';

export default {
  title: 'XMI',
  namespaces: [{ uri: 'http://www.omg.org/XMI', prefixes: 'xmi' }],
  extensions: 'xmi ecore',
  ids: 'xmi:id',
} satisfies Vocabulary;
