import type { Vocabulary } from './vocabulary';

export default {
  title: '.NET and Windows',
  namespaces: [
    { uri: 'http://schemas.microsoft.com/XML-Document-Transform', title: 'XML Document Transform', prefixes: 'xdt' },
  ],
  extensions: 'resx resw nuspec appxmanifest vsixmanifest ruleset runsettings vsct edmx rdl rdlc ps1xml admx adml',
  searchedExtensions: 'wxs wxi wxl',
  sharedExtensions: 'config manifest settings',
  sharedRoots: 'configuration packages',
} satisfies Vocabulary;
