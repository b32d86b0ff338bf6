import type { Vocabulary } from './vocabulary';

export default {
  title: 'Formats that are known only by their extensions',
  extensions: 'xbrl graphml xpl jnlp fb2 glade',
  searchedExtensions: 'dtd jmx jrxml xul iml',
} satisfies Vocabulary;
