import assert from 'node:assert/strict';
import { project, rule, sheet, stopServers } from './support/code';

const SCH = 'xmlns="http://purl.oclc.org/dsdl/schematron"';
const xsd = (content, more = '') =>
  `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema"${more}>\n${content}\n</xs:schema>`;
const inNamespace = (name, prefix = name) => ` targetNamespace="urn:${name}" xmlns:${prefix}="urn:${name}"`;

async function answers(method, files) {
  const { ask, shown, marked } = await project(files);
  assert.deepEqual(shown(await ask(method, { context: { includeDeclaration: true } })), marked);
}

/** Exactly the «» change. */
async function renames(files, newName = 'fresh') {
  const { ask, shown, marked } = await project(files);
  const { changes } = await ask('rename', { newName });
  const edits = Object.entries(changes).flatMap(([uri, inFile]) => inFile.map((edit) => ({ uri, ...edit })));
  assert.deepEqual(shown(edits), marked);
  assert.deepEqual(new Set(edits.map(({ newText }) => newText)), new Set(['fresh']));
}

const refuses = async (files, reason, newName = 'fresh') =>
  assert.rejects((await project(files)).ask('rename', { newName }), reason);

describe('the names of stylesheets, Schematron and schemas', () => {
  after(stopServers);

  describe('definition', () => {
    it('takes the nearest variable, which its own value cannot see', async () => {
      await answers('definition', rule('<xsl:param name="«a»"/><xsl:variable name="a" select="$‸a"/>'));
      await answers('definition', rule('<xsl:param name="a"/><p b="{some $«a» in $a satisfies $a‸}"/>'));
      await answers(
        'definition',
        sheet(
          '<xsl:template match="/"><b><xsl:variable name="a"/></b><c d="{$a‸}"/></xsl:template><xsl:param name="«a»"/>',
        ),
      );
    });

    it('goes by namespace, arity and import precedence', async () => {
      await answers('definition', {
        'main.xsl': sheet(
          '<xsl:import href="a.xsl"/><xsl:import href="b.xsl"/><xsl:variable name="v" select="f:g‸o(1)"/>',
        ),
        'a.xsl': sheet('<xsl:function name="f:go"><xsl:param name="x"/></xsl:function>'),
        'b.xsl': sheet('<xsl:include href="c.xsl"/><xsl:import href="main.xsl"/><xsl:function name="f:go"/>'),
        'c.xsl': sheet('<xsl:function name="«g:go»" xmlns:g="urn:f"><xsl:param name="x"/></xsl:function>'),
      });
    });

    it('leads from a mode to its templates, and from an argument to its parameter', async () => {
      await answers(
        'definition',
        sheet(
          '<xsl:template match="a" mode="«m» n"><xsl:apply-templates mode="m‸"/></xsl:template><xsl:template match="b" mode="«m»"/>',
        ),
      );
      await answers(
        'definition',
        sheet(`<xsl:template name="t"><xsl:param name="«p»"/></xsl:template><xsl:template name="u"><xsl:param name="p"/>
        <xsl:call-template name="t"><xsl:with-param name="p‸"/></xsl:call-template></xsl:template>`),
      );
    });
  });

  it('finds references and highlights', async () => {
    const source = sheet(`<xsl:key name="«k‸»" match="k" use="$k"/><xsl:template match="key('«k»', 'k')" name="k"/>`);
    await answers('references', source);
    await answers('documentHighlight', source);
  });

  describe('rename in a stylesheet', () => {
    it('leaves namesakes alone', async () => {
      await renames(
        sheet(
          `<xsl:param name="«a‸»"/><xsl:template name="a"><p q="$a {1 &lt; $«a»}"/><xsl:variable name="a" select="$«a»"/><p q="{$a}"/></xsl:template>`,
        ),
        '$fresh',
      );
      await renames(rule('<p q="{for $«i» in $i return $«i‸» + (let $i := $«i» return $i)}"/>'));
    });

    it('ties parameters to the arguments that reach them', async () => {
      await renames(
        sheet(`<xsl:template match="a" mode="m" name="t"><xsl:param name="«p‸»"/><b c="{$«p»}"/></xsl:template>
        <xsl:template match="b" mode="m"><xsl:param name="«p»"/></xsl:template>
        <xsl:template match="c"><xsl:param name="p"/>
          <xsl:call-template name="t"><xsl:with-param name="«p»" select="$p"/></xsl:call-template>
          <xsl:apply-templates mode="m"><xsl:with-param name="«p»"/><xsl:with-param name="p" tunnel="yes"/></xsl:apply-templates>
          <xsl:next-match><xsl:with-param name="p"/></xsl:next-match>
        </xsl:template>`),
      );
      await renames(
        rule(
          `<xsl:iterate select="a"><xsl:param name="«n»"/><xsl:next-iteration><xsl:with-param name="«n‸»" select="$«n»"/></xsl:next-iteration></xsl:iterate>`,
        ),
      );
    });

    it('keeps the prefix that each file has', () =>
      renames(
        {
          'main.xsl': sheet('<xsl:include href="lib.xsl"/><xsl:variable name="v" select="f:«g‸o»(), f:«go»#0, go()"/>'),
          'lib.xsl': sheet('<xsl:function name="g:«go»" xmlns:g="urn:f"/>'),
        },
        'f:fresh',
      ));

    it('reaches the closed stylesheets that share a library, and no others', () =>
      renames({
        'lib/common.xsl': sheet('<xsl:template name="«head»"/>'),
        'html.xsl': sheet(
          '<xsl:import href="lib/common.xsl"/><xsl:template match="/"><xsl:call-template name="«he‸ad»"/></xsl:template>',
        ),
        'pdf.xsl': sheet('<xsl:import href="lib/common.xsl"/><xsl:include href="pages.xsl"/>'),
        'pages.xsl': rule('<xsl:call-template name="«head»"/>'),
        'other.xsl': sheet('<xsl:template name="head"/>'),
      }));

    it('says why it refuses', async () => {
      await refuses(
        rule('<xsl:param name="a‸"/><xsl:variable name="b"/><p q="{$a}"/>'),
        /taken by the variable on line 2/,
        'b',
      );
      await refuses(rule('<xsl:param name="a‸"/><p q="{$b}"/>'), /taken/, 'b');
      await refuses(sheet('<xsl:template name="a‸"/><xsl:template name="b"/>'), /taken by the template/, 'b');
      await refuses(sheet('<xsl:template name="a‸"/>'), /not a valid name/, '1 b');
      await refuses(rule('<p q="{co‸unt(a)}"/>'), /not declared/);
      await refuses(
        sheet('<xsl:import href="absent.xsl"/><xsl:param name="a‸"/>'),
        /line 2 of main.xsl: absent.xsl is not read/,
      );
      await refuses(`<!DOCTYPE x [<!ENTITY e "$a">]>${rule('<xsl:param name="a‸"/><p q="{&e;}"/>')}`, /text of &e;/);
      await refuses(rule('<xsl:param name="a‸"/><p q="{$a}>'), /Uses could be missed/);
    });

    it('still renames a prefix', () => renames(sheet('<xsl:variable name="v" xmlns:«g»="urn:g" select="‸«g»:go()"/>')));
  });

  describe('rename in Schematron', () => {
    it('follows includes, and functions by their ns', async () => {
      await renames({
        'main.sch': `<schema ${SCH}><let name="«rate»" value="1"/><include href="part.sch"/></schema>`,
        'part.sch': `<pattern ${SCH}><rule context="a[$«ra‸te»]"><assert test="1"><value-of select="$«rate»"/></assert></rule></pattern>`,
      });
      await renames(`<schema ${SCH} queryBinding="xslt2"><ns prefix="u" uri="urn:f"/>
        <function xmlns="http://www.w3.org/1999/XSL/Transform" xmlns:f="urn:f" name="f:«go»"/>
        <pattern><rule context="a"><assert test="u:«g‸o»()"/></rule></pattern></schema>`);
    });

    it('refuses a variable that a diagnostic may use', () =>
      refuses(
        `<schema ${SCH}><pattern><rule context="a"><let name="v‸" value="1"/></rule></pattern>
        <diagnostics><diagnostic id="d"><value-of select="$v"/></diagnostic></diagnostics></schema>`,
        /any rule/,
      ));
  });

  describe('rename in an XSD', () => {
    it('changes one symbol space of one namespace, in every file', () =>
      renames({
        'a.xsd': xsd(
          '<xs:include schemaLocation="part.xsd"/><xs:simpleType name="«T‸»"/><xs:element name="T" type="a:«T»"/>',
          inNamespace('a'),
        ),
        'part.xsd': xsd('<xs:simpleType name="U"><xs:union memberTypes="xs:int «T»"/></xs:simpleType>'),
        'b.xsd': xsd(
          '<xs:import namespace="urn:a" schemaLocation="a.xsd"/><xs:simpleType name="T"/><xs:element name="e" type="x:«T»" xmlns:x="urn:a"/><xs:element name="f" type="b:T"/>',
          inNamespace('b'),
        ),
      }));

    it('follows a file without a namespace into each that includes it', () =>
      renames({
        'a.xsd': xsd(
          '<xs:include schemaLocation="part.xsd"/><xs:group name="g"><xs:all><xs:element ref="a:«e‸»"/></xs:all></xs:group>',
          inNamespace('a'),
        ),
        'b.xsd': xsd(
          '<xs:include schemaLocation="part.xsd"/><xs:element name="f" substitutionGroup="b:«e»"/>',
          inNamespace('b'),
        ),
        'part.xsd': xsd('<xs:element name="«e»"/>'),
      }));

    const keyed = (more) =>
      xsd(
        `<xs:element name="«it‸em»"/><xs:element name="r">${more}<xs:key name="k"><xs:selector xpath=".//«item»"/><xs:field xpath="@item"/></xs:key></xs:element>`,
      );

    it('changes the paths of keys', () => renames(keyed('')));

    it('says why it refuses', async () => {
      await refuses(
        keyed('<xs:complexType><xs:all><xs:element name="item"/></xs:all></xs:complexType>'),
        /may mean a local element/,
      );
      await refuses(xsd('<xs:group name="a‸"/><xs:group name="b"/>'), /taken, on line 2/, 'b');
      await refuses(xsd('<xs:element name="a" type="xs:str‸ing"/>'), /not declared/);
      await refuses(xsd('<xs:include schemaLocation="absent.xsd"/><xs:group name="a‸"/>'), /Uses could be missed/);
    });
  });

  describe('code lenses', () => {
    const schema = xsd('<xs:simpleType name="T‸"/>\n<xs:element name="e" type="T"/>');
    const settings = { 'xylem.json': '{ "codeLens": { "references": true } }' };

    async function titles(files) {
      const { ask, client } = await project(files);
      const lenses = await Promise.all((await ask('codeLens')).map((lens) => client.request('codeLens/resolve', lens)));
      return lenses.map(({ range, command }) => `${range.start.line}: ${command.title}`);
    }

    it('are off by default', async () => assert.deepEqual(await titles(schema), []));

    it('count references', async () => {
      assert.deepEqual(await titles({ ...settings, 'a.xsd': schema }), ['1: 1 reference', '2: 0 references']);
      const stylesheet = sheet(
        '<xsl:param name="p‸"/>\n<xsl:template match="a[$p]" mode="m"><b c="{$p}"/></xsl:template>',
      );
      assert.deepEqual(await titles({ ...settings, 'a.xsl': stylesheet }), ['1: 2 references']);
    });
  });
});
