import type { Vocabulary } from './vocabulary';

export default {
  title: 'Android resources',
  roots: 'resources',
  roles: { structure: 'resources style plurals string-array', text: 'string item' },
  colors: { notation: 'android' },
  grammars: [
    {
      file: 'android-resources.rnc',
      role: 'help',
      when: [{ roots: 'resources', path: /\/values(?:-[^/]*)?\/[^/]*$/ }],
    },
  ],
} satisfies Vocabulary;
