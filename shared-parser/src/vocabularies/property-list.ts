import type { Vocabulary } from './vocabulary';

export default {
  title: 'Property list',
  roots: 'plist',
  extensions: 'plist entitlements stringsdict',
  roles: { structure: 'plist dict array' },
  flushRoot: 'plist',
  grammars: [{ file: 'property-list.rnc', newFile: /\.plist$/, when: [{ roots: 'plist' }] }],
} satisfies Vocabulary;
