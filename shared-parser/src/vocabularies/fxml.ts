import type { Vocabulary } from './vocabulary';

export default {
  title: 'FXML',
  namespaces: [{ uri: 'http://javafx.com/fxml', prefixes: 'fx' }],
  searchedExtensions: 'fxml',
} satisfies Vocabulary;
