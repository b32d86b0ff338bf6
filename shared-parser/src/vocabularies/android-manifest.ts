import type { Vocabulary } from './vocabulary';

export default {
  title: 'Android manifest',
  roots: 'manifest',
  roles: { structure: 'manifest application activity service receiver intent-filter' },
  grammars: [
    {
      file: 'android-manifest.rnc',
      role: 'help',
      newFile: /^AndroidManifest\.xml$/,
      when: [
        { roots: 'manifest', path: /\/AndroidManifest\.xml$/ },
        { roots: 'manifest', declares: 'http://schemas.android.com/apk/res/android' },
      ],
    },
  ],
} satisfies Vocabulary;
