import assert from 'node:assert/strict';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { VOCABULARIES } from '../../../shared-parser/src/vocabularies';
import { mixedContentOf } from '../../src/features/format/mixed-content';
import { hostOfferOf } from '../../src/features/host-offer';
import { catalog, Project, REQUIRED, xsd, XSI } from './binding-support';

const POM = 'http://maven.apache.org/POM/4.0.0';
const MISFIT = 'warning unexpected-element';
const pom = (body: string, attributes = `xmlns="${POM}"`) =>
  `<project ${attributes}><modelVersion>4.0.0</modelVersion><artifactId>a</artifactId>${body}</project>`;
const xslt = (body: string) =>
  `<xsl:transform version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"><xsl:template name="t">${body}</xsl:template></xsl:transform>`;
const statusOf = (project: Project, source: string, name?: string) =>
  project.service
    .bind(project.open(source, name).document)
    .schemas.map(({ uri, failure }) => uri.replace(/.*\//, '') + (failure ? ' (not in force)' : ''));

describe('built-in grammars', () => {
  const project = new Project();

  it('all exist and compile', () => {
    const shipped = readdirSync(join(__dirname, '../../../shared-schema/grammars'));
    for (const { file } of VOCABULARIES.flatMap(({ grammars = [] }) => grammars)) {
      assert.ok(shipped.includes(file), file);
      const schemas = [{ schema: `${project.service.host.grammarFolder}/${file}` }];
      assert.deepEqual(statusOf(new Project().with({ schemas }), '<a/>'), [file]);
    }
  });

  it('only warn, with no sure fix', () => {
    const [{ fixes }] = project.finds(pom('<«versoin»>1</versoin>'), MISFIT);
    assert.ok(fixes.length > 0 && fixes.every(({ isSure }) => !isSure));
  });

  it("rank below the user's schema", () => {
    const own = new Project({ 'p.xsd': xsd('<xs:element name="project"/>', POM) });
    own.with({ schemas: [{ schema: own.uri('p.xsd') }] }).finds(pom('<versoin/>'));
  });

  it('stand in for a download, which only the status then tells of', () => {
    const named = pom('', `xmlns="${POM}" ${XSI} xsi:schemaLocation="${POM} «https://example.invalid/pom.xsd»"`);
    project.finds(named.replace(/[«»]/g, ''));
    assert.deepEqual(statusOf(project, named), ['pom.xsd (not in force)', 'maven-pom.rnc']);
    new Project().with(REQUIRED).finds(named, 'download-not-allowed');
  });

  it('leave formatting alone', () =>
    assert.equal(mixedContentOf(project.service.bind(project.open(pom('')).document)), undefined));

  it('tell a pom from an Ant build, and from a later model', () => {
    project.finds(pom('<«nmae»/>', ''), MISFIT);
    project.findsIn('build.xml', '<project name="a"><target name="b"/></project>');
    project.finds(pom('<subprojects/>', 'xmlns="http://maven.apache.org/POM/4.1.0"'));
  });

  it('take the namespace of each version', () => {
    for (const version of ['1.0.0', '1.1.0', '1.2.0'])
      project.finds(
        `<settings xmlns="http://maven.apache.org/SETTINGS/${version}"><servers/><«mirors»/></settings>`,
        MISFIT,
      );
    for (const namespace of [
      'https://www.sitemaps.org/schemas/sitemap/0.9',
      'http://www.google.com/schemas/sitemap/0.84',
    ])
      project.finds(
        `<urlset xmlns="${namespace}"><url><loc>a</loc><x:y xmlns:x="x"/><«lastmdo»/></url></urlset>`,
        MISFIT,
      );
  });

  it('check property lists and catalogs', () => {
    project.finds('<plist><dict><key>a</key><«strnig»/></dict></plist>', MISFIT);
    project.finds(
      '<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog"><«uri» name="a"/></catalog>',
      'warning missing-attribute',
    );
  });

  it('allow the directives of a template, but no other text', () => {
    project.finds(pom('\n#if ($web)\n<packaging>war</packaging>\n#end\n'));
    project.finds(pom('«oops»'), 'warning unexpected-text');
  });

  it('allow what XSLT guards or computes', () => {
    project.finds(xslt('<«xsl:valeu-of» select="."/>'), MISFIT);
    project.finds(xslt('<«xsl:if»/>'), 'warning missing-attribute');
    project.finds(xslt('<xsl:if _test="{1}"/><xsl:copy _copy-namespaces="{1}"/>'));
    project.finds(xslt('<xsl:switch use-when="false()"/>'));
    project.finds(xslt('<xsl:array><xsl:fallback/></xsl:array>'));
    project.finds(xslt(`<xsl:if test="element-available('xsl:array')"><xsl:array/></xsl:if>`));
  });

  it('add nothing to the checks of RELAX NG and Schematron', () => {
    const rng = '<element name="a" xmlns="http://relaxng.org/ns/structure/1.0"><txet/></element>';
    const sch = '<schema xmlns="http://purl.oclc.org/dsdl/schematron"><pattern><rule/></pattern></schema>';
    assert.deepEqual([project.problems(rng, 'a.rng').length, project.problems(sch, 'a.sch').length], [1, 1]);
  });

  it('are not even read for a check, where they only help', () => {
    const fresh = new Project();
    fresh.findsIn('a.svg', '<svg><wrong/></svg>');
    assert.deepEqual(fresh.service.dependenciesOf(fresh.uri('a.svg')), []);
  });
});

describe('official schemas', () => {
  const GPX = 'http://www.topografix.com/GPX/1/1';
  const project = new Project();
  const offerFor = (source: string) => hostOfferOf(project.service.bind(project.open(source).document));
  const mapping = (address: string, name: string, text: string) => {
    const mapped = new Project({ [name]: text, 'c.xml': catalog(`<uri name="${address}" uri="${name}"/>`) });
    return mapped.with({ catalogs: [mapped.uri('c.xml')] });
  };

  it('are offered, with no problem and no download', () => {
    project.finds(`<gpx xmlns="${GPX}"/>`);
    assert.equal(offerFor(`<gpx xmlns="${GPX}"/>`).host, 'www.topografix.com');
    assert.equal(project.service.pendingDownloads(), undefined);
  });

  it('give way to the address that a document names', () => {
    const named = `<gpx xmlns="${GPX}" ${XSI} xsi:schemaLocation="${GPX} https://example.invalid/own.xsd"/>`;
    assert.deepEqual(statusOf(project, named), ['own.xsd (not in force)']);
    assert.equal(offerFor(named).host, 'example.invalid');
  });

  it('are not offered where a built-in grammar checks', () =>
    assert.equal(
      offerFor(pom('', `xmlns="${POM}" ${XSI} xsi:schemaLocation="${POM} https://example.invalid/p.xsd"`)),
      undefined,
    ));

  it('follow a listed version, and no other', () => {
    const webApp = (version: string) => `<web-app xmlns="https://jakarta.ee/xml/ns/jakartaee" version="${version}"/>`;
    assert.equal(offerFor(webApp('6.0')).uri, 'https://jakarta.ee/xml/ns/jakartaee/web-app_6_0.xsd');
    assert.equal(offerFor(webApp('../x')), undefined);
  });

  it('only warn once they can be had, and are not what --require-schema asks for', () => {
    const schema = xsd('<xs:element name="gpx" type="xs:int"/>', GPX);
    const mapped = mapping('https://www.topografix.com/GPX/1/1/gpx.xsd', 'g.xsd', schema);
    mapped.finds(`<gpx xmlns="${GPX}">«x»</gpx>`, 'warning invalid-value');
    mapped.with(REQUIRED).finds(`<«gpx» xmlns="${GPX}">1</gpx>`, 'no-schema');
  });

  it('may be DTDs', () =>
    mapping('https://mybatis.org/dtd/mybatis-3-mapper.dtd', 'm.dtd', '<!ELEMENT mapper EMPTY>').finds(
      '<mapper «namespace»="a"/>',
      'warning unknown-attribute',
    ));

  it('are each reached by a document with their signs', () => {
    for (const { address, namespaces = '', roots = 'a', versions = '', ...more } of VOCABULARIES.flatMap(
      ({ official = [] }) => official,
    )) {
      if (more.path || more.publicId) continue;
      const [root, version] = [roots, versions].map((words) => words.split(' ')[0]);
      const { uri } = offerFor(`<${root} xmlns="${namespaces}" version="${version}" ${more.attribute ?? 'b'}=""/>`);
      assert.equal(uri, address.replace('{1.0}', version).replace('{1_0}', version.replace('.', '_')));
    }
    const jats =
      '<!DOCTYPE article PUBLIC "-//NLM//DTD JATS (Z39.96) Journal Publishing DTD v1.3 20210610//EN" "j.dtd"><article/>';
    assert.match(offerFor(jats).uri, /publishing\/1\.3/);
  });
});
