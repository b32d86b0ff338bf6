import type { Vocabulary } from './vocabulary';

export default {
  title: 'MathML',
  namespaces: [{ uri: 'http://www.w3.org/1998/Math/MathML', prefixes: 'mml math m' }],
  extensions: 'mathml',
  searchedExtensions: 'mml',
} satisfies Vocabulary;
