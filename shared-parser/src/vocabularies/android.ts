import type { Vocabulary } from './vocabulary';

export default {
  title: 'Android',
  namespaces: [
    { uri: 'http://schemas.android.com/apk/res/android', prefixes: 'android' },
    { uri: 'http://schemas.android.com/apk/res-auto', title: 'Android app resources', prefixes: 'app' },
    { uri: 'http://schemas.android.com/tools', title: 'Android tools', prefixes: 'tools' },
    { uri: 'http://schemas.android.com/aapt', title: 'Android inline resources', prefixes: 'aapt' },
  ],
  colors: { notation: 'android', declared: /^http:\/\/schemas\.android\.com\// },
  grammars: [
    {
      file: 'android-layout.rnc',
      role: 'help',
      when: [
        { path: /\/res\/layout(?:-[^/]*)?\/[^/]*$/ },
        { path: /\/layout(?:-[^/]*)?\/[^/]*$/, declares: 'http://schemas.android.com/apk/res/android' },
        { declares: 'http://schemas.android.com/apk/res/android', attribute: 'layout_width' },
      ],
    },
  ],
  prefixedUnder:
    /^(?:[A-Z]\w*(?:Layout|View|Screen)|(?:androidx?|com)\..+|manifest|menu|merge|vector|selector|shape|layer-list|navigation)$/,
} satisfies Vocabulary;
