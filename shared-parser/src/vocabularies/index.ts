// Written by `npm run generate`.
import android from './android';
import androidManifest from './android-manifest';
import androidResources from './android-resources';
import bpmn from './bpmn';
import catalog from './catalog';
import dita from './dita';
import docbook from './docbook';
import dotnet from './dotnet';
import epub from './epub';
import feeds from './feeds';
import fxml from './fxml';
import gml from './gml';
import gpx from './gpx';
import hibernate from './hibernate';
import jakartaEe from './jakarta-ee';
import jats from './jats';
import javaTools from './java-tools';
import kml from './kml';
import liquibase from './liquibase';
import mathml from './mathml';
import maven from './maven';
import msbuild from './msbuild';
import musicxml from './musicxml';
import mybatis from './mybatis';
import officeOpenXml from './office-open-xml';
import opendocument from './opendocument';
import others from './others';
import propertyList from './property-list';
import qt from './qt';
import rdf from './rdf';
import relaxNg from './relax-ng';
import ros from './ros';
import schematron from './schematron';
import sitemap from './sitemap';
import soap from './soap';
import spring from './spring';
import svg from './svg';
import tei from './tei';
import thymeleaf from './thymeleaf';
import tmx from './tmx';
import ttml from './ttml';
import ubl from './ubl';
import wsdl from './wsdl';
import xaml from './xaml';
import xcode from './xcode';
import xhtml from './xhtml';
import xinclude from './xinclude';
import xliff from './xliff';
import xlink from './xlink';
import xmi from './xmi';
import xml from './xml';
import xmlSchema from './xml-schema';
import xmlSecurity from './xml-security';
import xpath from './xpath';
import xslFo from './xsl-fo';
import xslt from './xslt';
import { type Vocabulary, type Words, wordsOf } from './vocabulary';

export const VOCABULARIES: readonly Vocabulary[] = [
  android,
  androidManifest,
  androidResources,
  bpmn,
  catalog,
  dita,
  docbook,
  dotnet,
  epub,
  feeds,
  fxml,
  gml,
  gpx,
  hibernate,
  jakartaEe,
  jats,
  javaTools,
  kml,
  liquibase,
  mathml,
  maven,
  msbuild,
  musicxml,
  mybatis,
  officeOpenXml,
  opendocument,
  others,
  propertyList,
  qt,
  rdf,
  relaxNg,
  ros,
  schematron,
  sitemap,
  soap,
  spring,
  svg,
  tei,
  thymeleaf,
  tmx,
  ttml,
  ubl,
  wsdl,
  xaml,
  xcode,
  xhtml,
  xinclude,
  xliff,
  xlink,
  xmi,
  xml,
  xmlSchema,
  xmlSecurity,
  xpath,
  xslFo,
  xslt,
];

/** One list of every vocabulary, joined. */
export const wordsOfAll = (listOf: (vocabulary: Vocabulary) => Words | undefined): string[] =>
  VOCABULARIES.flatMap((vocabulary) => wordsOf(listOf(vocabulary)));
