import type { Vocabulary } from './vocabulary';

export default {
  title: 'Xcode',
  extensions: 'xcscheme xcworkspacedata',
  searchedExtensions: 'storyboard xib',
  references: `outlet/destination segue/destination action/destination action/target constraint/firstItem
      constraint/secondItem`,
} satisfies Vocabulary;
