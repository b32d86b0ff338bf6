import type { Vocabulary } from './vocabulary';

export default {
  title: 'XSL-FO',
  namespaces: [{ uri: 'http://www.w3.org/1999/XSL/Format', prefixes: 'fo' }],
  elementNamespace: /^http:\/\/www\.w3\.org\/1999\/XSL\/Format$/,
  extensions: 'fo',
  roles: { inline: 'inline basic-link page-number character' },
} satisfies Vocabulary;
