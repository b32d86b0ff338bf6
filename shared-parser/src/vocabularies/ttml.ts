import type { Vocabulary } from './vocabulary';

export default {
  title: 'TTML',
  elementNamespace: /^http:\/\/www\.w3\.org\/ns\/ttml$/,
  roles: { text: 'p span' },
} satisfies Vocabulary;
