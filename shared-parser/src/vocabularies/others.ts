import type { Vocabulary } from './vocabulary';

export default {
  title: 'Formats that are known only by their extensions and schemas',
  extensions: 'xbrl graphml xpl jnlp fb2 glade dae csl',
  searchedExtensions: 'dtd jmx jrxml xul iml exsd x3d xdp sld tcx xspf mxml gir jelly wadl scxml xsc xss ivy odd',
  sharedExtensions: 'policy rules product target cproject classpath project',
  sharedRoots: 'projectDescription classpath',
  official: [
    {
      namespaces: 'http://graphml.graphdrawing.org/xmlns',
      address: 'http://graphml.graphdrawing.org/xmlns/1.0/graphml.xsd',
    },
    {
      namespaces: 'http://www.garmin.com/xmlschemas/TrainingCenterDatabase/v2',
      address: 'https://www8.garmin.com/xmlschemas/TrainingCenterDatabasev2.xsd',
    },
  ],
} satisfies Vocabulary;
