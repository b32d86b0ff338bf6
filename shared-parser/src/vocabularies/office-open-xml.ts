import type { Vocabulary } from './vocabulary';

export default {
  title: 'Office Open XML',
  namespaces: [
    {
      uri: 'http://schemas.openxmlformats.org/markup-compatibility/2006',
      title: 'Markup Compatibility',
      prefixes: 'mc',
    },
    { uri: 'http://schemas.openxmlformats.org/wordprocessingml/2006/main', title: 'WordprocessingML', prefixes: 'w' },
    {
      uri: 'http://schemas.openxmlformats.org/officeDocument/2006/relationships',
      title: 'Office relationships',
      prefixes: 'r',
    },
    { uri: 'http://schemas.openxmlformats.org/spreadsheetml/2006/main', title: 'SpreadsheetML' },
    { uri: 'http://schemas.openxmlformats.org/drawingml/2006/main', title: 'DrawingML' },
  ],
  extensions: 'rels',
} satisfies Vocabulary;
