import type { Vocabulary } from './vocabulary';

export default {
  title: 'XAML',
  namespaces: [
    { uri: 'http://schemas.microsoft.com/winfx/2006/xaml', prefixes: 'x' },
    { uri: 'http://schemas.microsoft.com/winfx/2006/xaml/presentation', title: 'XAML presentation' },
    { uri: 'http://schemas.microsoft.com/expression/blend/2008', title: 'XAML design time', prefixes: 'd' },
  ],
  elementNamespace:
    /^http:\/\/schemas\.microsoft\.com\/.*(?:presentation|client\/2007)$|^https:\/\/github\.com\/avaloniaui$/,
  extensions: 'xaml axaml',
  roles: {
    structure: '*',
    text: 'Paragraph',
    inline: 'Run Span Bold Italic Underline Hyperlink LineBreak InlineUIContainer',
  },
  keys: { descriptions: 'property targettype' },
  colors: {
    notation: 'xaml',
    declared:
      /^https?:\/\/(?:schemas\.microsoft\.com\/(?:winfx\/|dotnet\/2021\/maui)|github\.com\/avaloniaui|xamarin\.com\/)/,
  },
} satisfies Vocabulary;
