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
    it('refuses a variable that a diagnostic may use', () =>
      refuses(
        `<schema ${SCH}><pattern><rule context="a"><let name="v‸" value="1"/></rule></pattern>
        <diagnostics><diagnostic id="d"><value-of select="$v"/></diagnostic></diagnostics></schema>`,
        /any rule/,
      ));
  });

  describe('rename in an XSD', () => {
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
