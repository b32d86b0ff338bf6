import { XML_NAMESPACE, XSD_NAMESPACE, XSI_NAMESPACE, XSLT_NAMESPACE } from '@xylem/parser/syntax';

export interface KnownNamespace {
  readonly uri: string;
  readonly title: string;
  /** By convention, the most usual first. */
  readonly prefixes: readonly string[];
}

export const XSD = XSD_NAMESPACE;
export const XSI = XSI_NAMESPACE;
export const XSLT = XSLT_NAMESPACE;
export const XINCLUDE = 'http://www.w3.org/2001/XInclude';
export const XLINK = 'http://www.w3.org/1999/xlink';
export const SVG = 'http://www.w3.org/2000/svg';
export const WSDL = 'http://schemas.xmlsoap.org/wsdl/';
export const RELAX_NG = 'http://relaxng.org/ns/structure/1.0';
export const SCHEMATRON = 'http://purl.oclc.org/dsdl/schematron';
/** What all of Android's namespaces start with. */
export const ANDROID = 'http://schemas.android.com/';

const OOXML = 'http://schemas.openxmlformats.org/';
const UBL = 'urn:oasis:names:specification:ubl:schema:xsd:';
const SPRING = 'http://www.springframework.org/schema/';

// Where namespaces share a prefix, the likelier one comes first.
const TABLE: readonly (readonly [prefixes: string, uri: string, title: string])[] = [
  ['xml', XML_NAMESPACE, 'XML'],
  ['xsi', XSI, 'XML Schema instance'],
  ['xs xsd', XSD, 'XML Schema'],
  ['xsl', XSLT, 'XSLT'],
  ['xhtml html h', 'http://www.w3.org/1999/xhtml', 'XHTML'],
  ['svg', SVG, 'SVG'],
  ['xlink', XLINK, 'XLink'],
  ['xi', XINCLUDE, 'XInclude'],
  ['mml math m', 'http://www.w3.org/1998/Math/MathML', 'MathML'],
  ['fo', 'http://www.w3.org/1999/XSL/Format', 'XSL-FO'],
  ['fn', 'http://www.w3.org/2005/xpath-functions', 'XPath functions'],
  ['map', 'http://www.w3.org/2005/xpath-functions/map', 'XPath maps'],
  ['array', 'http://www.w3.org/2005/xpath-functions/array', 'XPath arrays'],
  ['exsl', 'http://exslt.org/common', 'EXSLT'],
  ['vc', 'http://www.w3.org/2007/XMLSchema-versioning', 'XML Schema versioning'],
  ['rng', RELAX_NG, 'RELAX NG'],
  ['sch', SCHEMATRON, 'Schematron'],
  ['', 'urn:oasis:names:tc:entity:xmlns:xml:catalog', 'XML Catalogs'],
  ['ds dsig', 'http://www.w3.org/2000/09/xmldsig#', 'XML Signature'],
  ['xenc', 'http://www.w3.org/2001/04/xmlenc#', 'XML Encryption'],
  ['saml saml2', 'urn:oasis:names:tc:SAML:2.0:assertion', 'SAML 2.0 assertions'],
  ['samlp saml2p', 'urn:oasis:names:tc:SAML:2.0:protocol', 'SAML 2.0 protocol'],
  ['soap soapenv SOAP-ENV', 'http://schemas.xmlsoap.org/soap/envelope/', 'SOAP 1.1'],
  ['env soap12', 'http://www.w3.org/2003/05/soap-envelope', 'SOAP 1.2'],
  ['soapenc SOAP-ENC', 'http://schemas.xmlsoap.org/soap/encoding/', 'SOAP 1.1 encoding'],
  ['wsdl', WSDL, 'WSDL 1.1'],
  ['soap', `${WSDL}soap/`, 'WSDL binding for SOAP 1.1'],
  ['soap12', `${WSDL}soap12/`, 'WSDL binding for SOAP 1.2'],
  ['wsa', 'http://www.w3.org/2005/08/addressing', 'WS-Addressing'],
  ['rdf', 'http://www.w3.org/1999/02/22-rdf-syntax-ns#', 'RDF'],
  ['rdfs', 'http://www.w3.org/2000/01/rdf-schema#', 'RDF Schema'],
  ['owl', 'http://www.w3.org/2002/07/owl#', 'OWL'],
  ['skos', 'http://www.w3.org/2004/02/skos/core#', 'SKOS'],
  ['foaf', 'http://xmlns.com/foaf/0.1/', 'FOAF'],
  ['dc', 'http://purl.org/dc/elements/1.1/', 'Dublin Core'],
  ['dcterms dct', 'http://purl.org/dc/terms/', 'Dublin Core terms'],
  ['cc', 'http://creativecommons.org/ns#', 'Creative Commons'],
  ['atom', 'http://www.w3.org/2005/Atom', 'Atom'],
  ['content', 'http://purl.org/rss/1.0/modules/content/', 'RSS content'],
  ['media', 'http://search.yahoo.com/mrss/', 'Media RSS'],
  ['itunes', 'http://www.itunes.com/dtds/podcast-1.0.dtd', 'Apple Podcasts'],
  ['', 'http://www.sitemaps.org/schemas/sitemap/0.9', 'Sitemaps'],
  ['db', 'http://docbook.org/ns/docbook', 'DocBook 5'],
  ['tei', 'http://www.tei-c.org/ns/1.0', 'TEI'],
  ['epub', 'http://www.idpf.org/2007/ops', 'EPUB'],
  ['opf', 'http://www.idpf.org/2007/opf', 'EPUB package'],
  ['xliff', 'urn:oasis:names:tc:xliff:document:1.2', 'XLIFF 1.2'],
  ['', 'urn:oasis:names:tc:xliff:document:2.0', 'XLIFF 2'],
  ['kml', 'http://www.opengis.net/kml/2.2', 'KML'],
  ['gx', 'http://www.google.com/kml/ext/2.2', 'KML extensions'],
  ['gml', 'http://www.opengis.net/gml/3.2', 'GML 3.2'],
  ['gpx', 'http://www.topografix.com/GPX/1/1', 'GPX'],
  ['inkscape', 'http://www.inkscape.org/namespaces/inkscape', 'Inkscape'],
  ['sodipodi', 'http://sodipodi.sourceforge.net/DTD/sodipodi-0.dtd', 'Sodipodi'],
  ['android', `${ANDROID}apk/res/android`, 'Android'],
  ['app', `${ANDROID}apk/res-auto`, 'Android app resources'],
  ['tools', `${ANDROID}tools`, 'Android tools'],
  ['aapt', `${ANDROID}aapt`, 'Android inline resources'],
  ['x', 'http://schemas.microsoft.com/winfx/2006/xaml', 'XAML'],
  ['', 'http://schemas.microsoft.com/winfx/2006/xaml/presentation', 'XAML presentation'],
  ['d', 'http://schemas.microsoft.com/expression/blend/2008', 'XAML design time'],
  ['mc', `${OOXML}markup-compatibility/2006`, 'Markup Compatibility'],
  ['w', `${OOXML}wordprocessingml/2006/main`, 'WordprocessingML'],
  ['r', `${OOXML}officeDocument/2006/relationships`, 'Office relationships'],
  ['', `${OOXML}spreadsheetml/2006/main`, 'SpreadsheetML'],
  ['', `${OOXML}drawingml/2006/main`, 'DrawingML'],
  ['', 'http://schemas.microsoft.com/developer/msbuild/2003', 'MSBuild'],
  ['xdt', 'http://schemas.microsoft.com/XML-Document-Transform', 'XML Document Transform'],
  ['pom', 'http://maven.apache.org/POM/4.0.0', 'Maven POM'],
  ['beans', `${SPRING}beans`, 'Spring beans'],
  ['context', `${SPRING}context`, 'Spring context'],
  ['aop', `${SPRING}aop`, 'Spring AOP'],
  ['tx', `${SPRING}tx`, 'Spring transactions'],
  ['mvc', `${SPRING}mvc`, 'Spring MVC'],
  ['util', `${SPRING}util`, 'Spring utilities'],
  ['', 'https://jakarta.ee/xml/ns/jakartaee', 'Jakarta EE'],
  ['fx', 'http://javafx.com/fxml', 'FXML'],
  ['th', 'http://www.thymeleaf.org', 'Thymeleaf'],
  ['bpmn bpmn2', 'http://www.omg.org/spec/BPMN/20100524/MODEL', 'BPMN 2.0'],
  ['bpmndi', 'http://www.omg.org/spec/BPMN/20100524/DI', 'BPMN diagrams'],
  ['xmi', 'http://www.omg.org/XMI', 'XMI'],
  ['cac', `${UBL}CommonAggregateComponents-2`, 'UBL aggregate components'],
  ['cbc', `${UBL}CommonBasicComponents-2`, 'UBL basic components'],
];

export const KNOWN_NAMESPACES: readonly KnownNamespace[] = TABLE.map(([prefixes, uri, title]) => {
  return { uri, title, prefixes: prefixes === '' ? [] : prefixes.split(' ') };
});

export const titleOf = (uri: string): string | undefined => KNOWN_NAMESPACES.find((known) => known.uri === uri)?.title;

/** The namespaces that `prefix` usually stands for, the likeliest under that root first. */
export function conventionalUris(prefix: string, rootUri: string | undefined): string[] {
  const uris = KNOWN_NAMESPACES.filter(({ prefixes }) => prefixes.includes(prefix)).map(({ uri }) => uri);
  const isRelated = (uri: string): number => Number(Boolean(rootUri) && uri.startsWith(rootUri ?? ''));
  return uris.sort((a, b) => isRelated(b) - isRelated(a));
}
