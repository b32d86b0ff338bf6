import type { Vocabulary } from './vocabulary';

export default {
  title: 'XInclude',
  isGeneral: true,
  namespaces: [{ uri: 'http://www.w3.org/2001/XInclude', prefixes: 'xi' }],
  links: { include: 'href' },
  // Its mistakes are found when it is resolved.
  grammars: [
    {
      file: 'xinclude.rnc',
      role: 'last-resort',
      when: [{ namespaces: '*', declares: 'http://www.w3.org/2001/XInclude' }],
    },
  ],
} satisfies Vocabulary;
