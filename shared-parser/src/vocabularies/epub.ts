import type { Vocabulary } from './vocabulary';

export default {
  title: 'EPUB',
  namespaces: [
    { uri: 'http://www.idpf.org/2007/ops', prefixes: 'epub' },
    { uri: 'http://www.idpf.org/2007/opf', title: 'EPUB package', prefixes: 'opf' },
  ],
  extensions: 'opf ncx',
} satisfies Vocabulary;
