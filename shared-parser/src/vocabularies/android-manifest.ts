import type { Vocabulary } from './vocabulary';

export default {
  title: 'Android manifest',
  roots: 'manifest',
  roles: { structure: 'manifest application activity service receiver intent-filter' },
} satisfies Vocabulary;
