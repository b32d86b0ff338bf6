import type { Vocabulary } from './vocabulary';

export default {
  title: 'SVG',
  isGeneral: true,
  namespaces: [
    { uri: 'http://www.w3.org/2000/svg', prefixes: 'svg' },
    { uri: 'http://www.inkscape.org/namespaces/inkscape', title: 'Inkscape', prefixes: 'inkscape' },
    { uri: 'http://sodipodi.sourceforge.net/DTD/sodipodi-0.dtd', title: 'Sodipodi', prefixes: 'sodipodi' },
  ],
  elementNamespace: /^http:\/\/www\.w3\.org\/2000\/svg$/,
  roots: 'svg',
  extensions: 'svg',
  roles: { structure: '*', text: 'text tspan textPath flowPara title desc' },
  colors: { notation: 'css', declared: /^http:\/\/www\.w3\.org\/2000\/svg$/ },
  grammars: [
    {
      file: 'svg.rnc',
      role: 'help',
      newFile: /\.svg$/,
      when: [{ namespaces: 'http://www.w3.org/2000/svg', roots: 'svg' }, { roots: 'svg' }],
    },
  ],
  starter: {
    files: /\.svg$/i,
    lines: ['<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 «100 100»">', '\t‸', '</svg>'],
  },
} satisfies Vocabulary;
