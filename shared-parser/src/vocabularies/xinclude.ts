import type { Vocabulary } from './vocabulary';

export default {
  title: 'XInclude',
  isGeneral: true,
  namespaces: [{ uri: 'http://www.w3.org/2001/XInclude', prefixes: 'xi' }],
  links: { include: 'href' },
} satisfies Vocabulary;
