import assert from 'node:assert/strict';
import { project, rule, sheet, stopServers, XSL } from './support/code';
import { assertHas, assertLacks } from './support/project-checks';

const select = (expression, ...rest) => rule(`<xsl:value-of select="${expression}"/>`, ...rest);
const SCH = 'xmlns="http://purl.oclc.org/dsdl/schematron"';
const TWICE = `<!-- Doubles it. -->
<xsl:function name="f:twice" as="xs:integer"><xsl:param name="n" as="map(xs:string, item())"/><xsl:param name="by"/><xsl:sequence select="1"/></xsl:function>`;

/** The problems of expressions, which must stand at the «». */
async function problems(source) {
  const editor = await project(source);
  const found = (await editor.client.diagnostics(editor.uri)).filter(({ code }) => code.endsWith('-xpath'));
  assert.deepEqual(editor.shown(found), editor.marked, JSON.stringify(found));
  return { ...editor, found };
}

async function fixed(source) {
  const { found, ask, client, uri } = await problems(source);
  const [action] = await ask('codeAction', {
    range: found[0].range,
    context: { diagnostics: found, only: ['quickfix'] },
  });
  assert.ok(!action.isPreferred);
  return client.applied(uri, action.edit);
}

const items = async (source, more = {}) => (await (await project(source)).ask('completion', more)).items;
const labels = async (source, more = {}) => (await items(source, more)).map(({ label }) => label);

describe('editing stylesheets and Schematron', () => {
  after(stopServers);

  describe('syntax errors', () => {
    it('stand at their place in every kind of value', async () => {
      await problems(select('a «b»'));
      await problems(select('count(a«[»'));
      await problems(sheet('<xsl:template match="a/«..»"/>'));
      await problems(rule('<p class="x {a +«}» y"/><p class="a«}»"/><xsl:element name="{1 «2»}"/>'));
      await problems(rule('<xsl:variable name="a" as="xs:string «b»"/><xsl:if test=«""»/>'));
      await problems(rule('<p>{a «b»}</p><p xsl:expand-text="no">{a b}</p>', '3.0', ' expand-text="yes"'));
      await problems(`<html xsl:version="1.0" ${XSL}><xsl:value-of select="a «b»"/></html>`);
    });

    it('are placed through references', async () => {
      await problems(select('a &lt; &#x1F600;x &#10;«b»'.replace('&#x1F600;', '&#x10000;')));
      await problems(select('a &lt; «&gt;» b'));
      const doctype = '<!DOCTYPE x [<!ENTITY up "ancestor::&any;"><!ENTITY any "*"><!ENTITY bad "a b">]>';
      await problems(doctype + rule('<xsl:if test="&up;[1] «x»"/><xsl:if test="1 + «&bad;»"/><xsl:if test="&up;"/>'));
    });

    it('are not sought in what is unknown, data, broken or of a later version', async () => {
      await problems(select('$unknown + ext:what(1) + nothing()'));
      await problems(`<!DOCTYPE x SYSTEM "absent.dtd">${select('a &operator; b')}`);
      await problems(sheet('<f:data a="{"><b c="}"/></f:data><xsl:output version="1.0" doctype-system="{"/>'));
      await problems(rule('<f:run code="{ a b }"/>', '1.0', ' extension-element-prefixes="f"'));
      await problems(select('a otherwise b', '4.0'));
      await problems(select('a && b'));
      await problems(rule(`<p a="{{ {'}'} }}">{ a b }</p>`));
      await problems(rule('<p>{a <![CDATA[<]]> b}</p>', '3.0', ' expand-text="yes"'));
    });

    it('follow XPath 1.0 in a stylesheet of that version', async () => {
      await problems(select('a = b = c or 4div 2 or item(1)', '1.0'));
      await problems(select('a = b «=» c', '2.0'));
      const { found } = await problems(select('1 + («if (a) then b else c»)', '1.0'));
      assert.deepEqual([found[0].code, found[0].severity], ['newer-xpath', 2]);
      await problems(rule('<xsl:if version="2.0" test="a eq b"/>', '1.0'));
    });

    it('are reported once in Schematron', () =>
      problems(`<schema ${SCH}><pattern><rule context="a"><assert test="a «b»"/></rule></pattern></schema>`));

    it('have fixes', async () => {
      assertHas(await fixed(select('count(a[«1»')), '"count(a[1])"');
      assertHas(await fixed(select('count(a[1«)»')), '"count(a[1])"');
      assertHas(await fixed(select('a «==» 1')), '"a = 1"');
      assertHas(await fixed(select('a«&amp;&amp;»b')), '"a and b"');
      assertHas(await fixed(select('«{$a}»')), '"$a"');
      assertHas(await fixed(rule('<p a="{@«b»"/>')), '"{@b}"');
      assertHas(await fixed(rule('<p a="p {color«:» red}"/>')), '"p {{color: red}}"');
    });

    it('move with an edit above them, and go with their cause', async () => {
      const { client, uri } = await problems(sheet('<xsl:template name="a"/>\n<xsl:template match="a «b»"/>'));
      const lines = (found) =>
        found.filter(({ code }) => code === 'invalid-xpath').map(({ range }) => range.start.line);
      client.replace(uri, '<xsl:template name="a"/>', '\n\n');
      await client.diagnostics(uri, (found) => lines(found).join() === '4');
      client.replace(uri, 'a b', 'a/b');
      assert.deepEqual(lines(await client.diagnostics(uri, (found) => lines(found).length === 0)), []);
    });
  });

  describe('completion', () => {
    it('offers the variables in scope, the innermost first', async () => {
      const source = sheet(`<xsl:template match="/"><xsl:param name="p"/><b><xsl:variable name="hidden"/></b>
        <xsl:variable name="own" select="for $i in 1 return $‸"/><xsl:variable name="later"/></xsl:template><xsl:param name="g"/>`);
      assert.deepEqual(await labels(source), ['$i', '$p', '$g']);
      assert.deepEqual(await labels(select('for $‸')), []);
    });

    it('offers the functions of the version, with signatures', async () => {
      const first = await labels(select('‸', '1.0'));
      assertHas(first, ['substring', 'key', 'current', 'ancestor::', 'text()']);
      assertLacks(first, ['tokenize', 'xs:date', 'element()']);
      const second = await labels(select('‸', '2.0'));
      assertHas(second, ['tokenize', 'current-group', 'xs:date']);
      assertLacks(second, ['head', 'map:get']);
      const own = (await items(sheet(`${TWICE}<xsl:variable name="v" select="f:t‸"/>`))).find(
        ({ label }) => label === 'f:twice',
      );
      assert.equal(own.detail, 'f:twice($n as map(xs:string, item()), $by) as xs:integer');
      assert.equal(own.textEdit.newText, 'f:twice($0)');
      assert.equal(own.textEdit.range.end.character - own.textEdit.range.start.character, 3);
    });

    it('goes by the place in the expression', async () => {
      assert.deepEqual(await labels(select('a[@id]/@‸')), ['id']);
      assert.deepEqual(await labels(select('a ‸', '1.0')), ['and', 'or', 'div', 'mod']);
      assertHas(await labels(select('title | ancestor::t‸')), 'title');
      assertHas(await labels(select('a instance of ‸')), 'xs:string');
      assertHas(await labels(rule('<xsl:variable name="a" as="‸"/>')), ['xs:string', 'element()']);
      assertHas(await labels(rule('<p a="x{‸}"/>')), 'count');
      assertLacks(await labels(rule('<p a="{a}‸"/>')), 'count');
      assertLacks(await labels(sheet('<xsl:template match="‸"/>')), 'count');
      for (const quiet of [`'a‸'`, `'a'‸`, '1‸', '(: a ‸ :) 1'])
        assert.deepEqual(await labels(select(quiet)), [], quiet);
      assertHas(await labels(select('a &‸')), '&lt;');
    });

    it('offers templates, modes, keys and parameters, also from imports', async () => {
      const lib = sheet(`<xsl:template name="head"><xsl:param name="a"/><xsl:param name="b"/></xsl:template>
        <xsl:template match="x" mode="toc"><xsl:param name="c"/></xsl:template><xsl:key name="k" match="x" use="."/>`);
      const within = (content) =>
        labels({
          'lib.xsl': lib,
          'main.xsl': sheet(`<xsl:import href="lib.xsl"/><xsl:template match="/">${content}</xsl:template>`),
        });
      assert.deepEqual(await within('<xsl:call-template name="‸"/>'), ['head']);
      assert.deepEqual(await within('<xsl:apply-templates mode="t‸"/>'), ['toc', '#default', '#current']);
      assert.deepEqual(await within(`<xsl:if test="key('‸"/>`), ['k']);
      assert.deepEqual(
        await within(
          '<xsl:call-template name="head"><xsl:with-param name="a"/><xsl:with-param name="‸"/></xsl:call-template>',
        ),
        ['b'],
      );
    });

    it("writes an instruction as it usually stands, and offers an element's own attributes first", async () => {
      const written = (await items(rule('<xsl:‸'))).map(({ textEdit }) => textEdit.newText);
      assertHas(written, [
        'xsl:value-of select="$1"/>',
        'xsl:variable name="$1" select="$2"/>',
        'xsl:if test="$1">$0</xsl:if>',
      ]);
      assert.equal((await labels(rule('<xsl:variable name="a" ‸/>')))[0], 'select');
    });

    it('answers even if the next key comes first', async () => {
      const many = Array.from({ length: 3000 }, (_, i) => `<xsl:param name="p${i}"/>`).join('');
      const { client, uri, ask } = await project(sheet(`${many}<xsl:variable name="v" select="$‸"/>`));
      await client.diagnostics(uri);
      const answer = ask('completion');
      client.replace(uri, '"$', '"$p');
      assert.equal((await answer).items.length, 3000);
    });

    it('opens no list on a $ outside code', async () => {
      const typed = { context: { triggerKind: 2, triggerCharacter: '$' } };
      assert.deepEqual(await labels('<a><b c="$1"/><b c="$‸"/></a>', typed), []);
    });

    it('works in Schematron', async () => {
      const rules = (test) =>
        `<schema ${SCH} queryBinding="xslt2"><let name="g" value="1"/><pattern><rule context="b"><let name="other" value="1"/></rule>
        <rule context="a"><let name="l" value="1"/><assert test="${test}"/></rule></pattern></schema>`;
      assert.deepEqual(await labels(rules('$‸')), ['$l', '$g']);
      assertHas(await labels(rules('‸')), ['matches', 'xs:decimal']);
    });
  });

  describe('signature help', () => {
    async function active(source) {
      const help = await (await project(source)).ask('signatureHelp');
      return help && help.signatures[help.activeSignature].parameters[help.activeParameter].label;
    }

    it('marks the argument that is being typed', async () => {
      assert.equal(await active(select(`substring(concat('a,', b), ‸`, '1.0')), '$start as number');
      assert.equal(await active(select('substring(a, 1, (2, ‸', '1.0')), '$length as number');
      assert.equal(await active(select('concat(1, 2, 3, ‸)', '1.0')), '…');
      assert.equal(
        await active(sheet(`${TWICE}<xsl:variable name="v" select="f:twice(if (‸"/>`)),
        '$n as map(xs:string, item())',
      );
      assert.equal(await active(sheet(`${TWICE}<xsl:variable name="v" select="1 => f:twice(‸)"/>`)), '$by');
      assert.equal(await active(select('count(a)‸')), null);
      assert.equal(await active(select('count(f:unknown(‸')), null);
    });
  });

  it('shows a signature or a declaration on hover', async () => {
    const hover = async (source) => (await (await project(source)).ask('hover')).contents.value;
    assertHas(await hover(select('gener‸ate-id()', '1.0')), [
      'generate-id([$nodes as node-set]) as string',
      'differs between nodes',
    ]);
    assertHas(await hover(select('tok‸enize(a)', '1.0')), 'XSLT 2.0');
    assertHas(await hover(sheet(`${TWICE}<xsl:variable name="v" select="f:tw‸ice(1, 2)"/>`)), [
      '$by) as xs:integer',
      'Doubles it.',
    ]);
    assertHas(await hover(rule('<xsl:param name="p" select="7"/><a b="{‸$p}"/>')), [
      '<xsl:param name="p" select="7"/>',
      'parameter',
    ]);
  });

  it('gives semantic tokens, each on one line', async () => {
    const source = rule(
      `<xsl:param name="p"/><a b="x{count(child::i[@n &lt; $p]) (: c\nd :) div 2}" c="{key('k', 's')}"/>`,
    );
    const { client, ask } = await project(source);
    const { tokenTypes } = client.capabilities.semanticTokensProvider.legend;
    const { data } = await ask('semanticTokens/full');
    const tokens = [];
    for (let i = 0, line = 0, column = 0; i < data.length; i += 5) {
      column = (data[i] > 0 ? 0 : column) + data[i + 1];
      line += data[i];
      tokens.push(`${source.split('\n')[line].slice(column, column + data[i + 2])} ${tokenTypes[data[i + 3]]}`);
    }
    assertHas(tokens, ['&lt; operator', ':: operator']);
    assert.deepEqual(
      tokens.filter((token) => !token.endsWith('operator')).join(', '),
      'p parameter, { keyword, count function, child keyword, i class, @ property, n property, $ parameter, p parameter, ' +
        "(: c comment, d :) comment, div keyword, 2 number, } keyword, { keyword, key function, k enumMember, 's' string, } keyword",
    );
    assert.equal(await (await project('<a select="b"/>')).ask('semanticTokens/full'), null);
  });
});
