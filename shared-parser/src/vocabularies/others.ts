import type { Vocabulary } from './vocabulary';

export default {
  title: 'Formats that are known only by their extensions',
  extensions: 'xbrl graphml xpl jnlp fb2 glade dae csl',
  searchedExtensions: 'dtd jmx jrxml xul iml exsd x3d xdp sld tcx xspf mxml gir jelly wadl scxml xsc xss ivy odd',
  sharedExtensions: 'policy rules product target cproject classpath project',
  sharedRoots: 'projectDescription classpath',
} satisfies Vocabulary;
