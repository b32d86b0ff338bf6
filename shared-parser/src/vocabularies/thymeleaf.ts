import type { Vocabulary } from './vocabulary';

export default {
  title: 'Thymeleaf',
  namespaces: [{ uri: 'http://www.thymeleaf.org', prefixes: 'th' }],
} satisfies Vocabulary;
