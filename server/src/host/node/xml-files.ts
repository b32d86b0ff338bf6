// Which files a folder is searched for.
import { closeSync, openSync, readSync } from 'node:fs';

/** A file that is named, or matched by a glob, may have any extension. */
const XML_EXTENSIONS = new Set(
  `xml xsd xsl xslt svg xhtml dtd rng sch wsdl xaml axaml resx resw plist entitlements storyboard xib pom csproj vbproj
  fsproj vcxproj sqlproj shproj proj projitems props targets nuspec slnx pubxml wxs wxi wxl appxmanifest vsixmanifest rss
  atom opml rdf kml gpx gml xlf xliff tmx dita ditamap ditaval dbk tei nxml musicxml bpmn dmn fxml jmx jrxml tld xmi xbrl
  xul opf ncx fo mml graphml iml xjb xpl xspec stringsdict xcscheme xcworkspacedata vcproj wixproj ruleset
  runsettings vsct edmx rdl rdlc ps1xml admx adml jnlp fb2 rels mathml ecore qrc glade urdf xacro`.split(/\s+/),
);
/** Other formats use these too. */
const SHARED_EXTENSIONS = new Set(['config', 'filters', 'manifest', 'settings', 'ui']);

export function isXmlFile(path: string): boolean {
  const extension = path.slice(path.lastIndexOf('.') + 1).toLowerCase();
  return XML_EXTENSIONS.has(extension) || (SHARED_EXTENSIONS.has(extension) && startsWithDeclaration(path));
}

function startsWithDeclaration(path: string): boolean {
  const head = Buffer.alloc(16);
  try {
    const descriptor = openSync(path, 'r');
    try {
      readSync(descriptor, head);
    } finally {
      closeSync(descriptor);
    }
  } catch {
    // Reading it for good will name the cause.
    return true;
  }
  // Without its zero bytes and its byte order mark, UTF-16 looks like ASCII here.
  return /^[\x80-\xff]{0,3}<\?xml/.test(head.toString('latin1').replaceAll('\0', ''));
}
