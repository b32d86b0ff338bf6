import assert from 'node:assert/strict';
import { parse } from '../../../shared-parser/src/syntax/tree';
import { finish } from '../../../shared-parser/src/task';
import { unmark } from '../../../shared-parser/test/support/markers';
import { checkRuleDocument } from '../../src/schematron/check';
import { compile, loaderOf, messages, rule, running, SCH, schema } from './support';

const say = (select: string) => `<report test="true()"><value-of select="${select}"/></report>`;
const valueOf = (select: string, declarations = '', document = '<a/>', attributes?: string) =>
  messages(schema(declarations + rule('/', say(select)), attributes), document).join('|');

describe('Schematron rules', () => {
  it('give a node the first rule of each pattern, and every rule of a group', () => {
    const rules = `<rule context="b[@x]">${say(`'x'`)}</rule><rule context="b | a/b">${say(`'any'`)}</rule>`;
    const document = '<a><b x=""/><b/></a>';
    assert.deepEqual(messages(schema(`<pattern>${rules}</pattern>`), document), ['x', 'any']);
    assert.deepEqual(messages(schema(`<group>${rules}</group>`), document), ['x', 'any', 'any']);
  });

  it('name the assertion once, and add its diagnostics', () => {
    const source = schema(
      rule(
        'a',
        '<assert id="A-1" test="b" diagnostics="d">An <emph><name/></emph>\n needs b.</assert><assert id="A-2" test="b">[A-2]-No.</assert><assert test="c"/>',
      ) + '<diagnostics><diagnostic id="d">It has <value-of select="count(*)"/>.</diagnostic></diagnostics>',
    );
    assert.deepEqual(messages(source, '<a/>'), ['[A-1] An a needs b. It has 0.', '[A-2]-No.', 'This must hold: c']);
  });

  it('take the severity from flag and role, of the assertion before the rule', () => {
    const marks = ['', 'flag="fatal" role="warning"', 'role="WARN"', 'flag="information"', 'flag="other"'];
    const reports = marks.map((mark) => `<report test="1" ${mark}/>`).join('');
    const severities = (source: string) =>
      finish(running(source, '<a/>'))
        .findings.map(({ severity }) => severity[0])
        .join('');
    assert.equal(severities(schema(rule('a', reports))), 'eewie');
    assert.equal(severities(schema(rule('a" role="info', reports))), 'iewii');
  });

  it('follow XPath 1.0 unless a later binding is named', () => {
    const document = '<a><b>1</b><b>2</b></a>';
    assert.equal(valueOf('//b', '', document, ''), '1');
    assert.equal(valueOf('//b + 1', '', document, 'queryBinding="xpath"'), '2');
    assert.equal(valueOf('//b', '', document, 'queryBinding="xpath31"'), '1 2');
  });

  it('see the variables of every pattern, and shadow them in a rule', () => {
    const source = schema(
      rule('a', `<let name="n" value="$n + 1"/>${say('$n')}`) + '<pattern><let name="n" value="count(a)"/></pattern>',
    );
    assert.deepEqual(messages(source, '<a/>'), ['2']);
    assert.match(valueOf('$a', '<let name="a" value="$b"/><let name="b" value="$a"/>'), /\$a depends on itself/);
    assert.equal(valueOf('$v/*/@n', '<let name="v"><x xmlns="" n="{1 + 1}{{"/></let>'), '2{');
  });

  it('replace parameters longest name first, once, and keep the variables of each use apart', () => {
    const use = (short: string) =>
      `<pattern is-a="p"><param name="x" value="${short}"/><param name="x-y " value="'$x'"/></pattern>`;
    const model = `<pattern abstract="true" id="p"><let name="v" value="$x"/><rule context="a">${say('$x-y, $v')}</rule></pattern>`;
    assert.deepEqual(messages(schema(model + use('1') + use('2')), '<a/>'), ['$x 1', '$x 2']);
  });

  it('run the phase that is asked for, or the default one', () => {
    const phases =
      '<phase id="one"><let name="v" value="1"/><active pattern="p"/></phase><phase id="two"><let name="v" value="2"/><active pattern="p"/></phase>';
    const source = schema(
      `${phases}<pattern id="p"><rule context="a">${say('$v')}</rule></pattern>${rule('a', say('0'))}`,
      'defaultPhase="two"',
    );
    assert.deepEqual(messages(source, '<a/>'), ['2']);
    assert.deepEqual(messages(source, '<a/>', {}, 'one'), ['1']);
    assert.equal(messages(source, '<a/>', {}, '#ALL').at(-1), '0');
  });

  it('include and extend, relative to the file that says so', () => {
    const files = {
      'sub/p.sch': `<schema ${SCH}><pattern id="p"><rule abstract="true" id="r"><extends href="r.sch"/></rule><rule context="a"><extends rule="r"/></rule></pattern></schema>`,
      'sub/r.sch': `<rule ${SCH}>${say(`document('codes.xml')/*/name()`)}</rule>`,
      'sub/codes.xml': '<codes/>',
    };
    assert.deepEqual(messages(schema('<include href="sub/p.sch#p"/>'), '<a/>', files), ['codes']);
  });

  it('have current() and key()', () => {
    const key = '<xsl:key name="k" match="b" use="@id"/>';
    const source = schema(key + rule('r', say(`key('k', @to), //b[@id = current()/@to]`)));
    assert.deepEqual(messages(source, '<a><b id="1">x</b><b id="2">y</b><r to="2"/></a>'), ['y y']);
  });

  it('call functions, which may recurse, and cast their results', () => {
    const factorial = `<xsl:function name="f:f" as="xs:integer"><xsl:param name="n" as="xs:integer"/>
      <xsl:variable name="less" select="$n - 1"/>
      <xsl:choose><xsl:when test="$n = 0">1</xsl:when><xsl:otherwise><xsl:value-of select="$n * f:f($less)"/></xsl:otherwise></xsl:choose>
    </xsl:function>`;
    assert.equal(valueOf('f:f(/a) + 1', factorial, '<a>25</a>'), '15511210043330985984000001');
    assert.match(valueOf('f:f(-1)', factorial), /lacks its values/);
    const odd =
      '<xsl:function name="f:odd"><xsl:for-each select="1 to 5"><xsl:variable name="n" select="."/><xsl:if test="$n mod 2"><xsl:sequence select="$n"/></xsl:if></xsl:for-each></xsl:function>';
    assert.equal(valueOf('f:odd()', odd), '1 3 5');
  });

  it('tell once of a value that stops several rules, and go on with the others', () => {
    const source = schema(
      rule('a', `<assert id="X" test="xs:decimal(.) > 0"/><assert test="xs:decimal(.) &lt; 9"/>${say('1')}`),
    );
    const [first, ...others] = messages(source, '<a>many</a>');
    assert.match(first, /^The rule X cannot be checked here: .*many/);
    assert.deepEqual(others, ['1']);
  });

  it('give up an assertion that passes a limit, and stop at too many failures', () => {
    const endless = '<xsl:function name="f:f"><xsl:sequence select="f:f()"/></xsl:function>';
    assert.equal(messages(schema(endless + rule('b', '<assert test="f:f()"/>')), '<a><b/><b/></a>').length, 1);
    const slow = 'some $i in 1 to 9999, $j in 1 to 9999 satisfies $i + $j = count(*)';
    assert.match(
      messages(schema(rule('b', `<assert test="${slow}"/>`)), '<a><b/><b/></a>').join('|'),
      /^[^|]*steps\.$/,
    );
    assert.equal(messages(schema(rule('b', '<assert test="c"/>')), `<a>${'<b/>'.repeat(5000)}</a>`).length, 1001);
  });

  it('refuse parts that use each other without bound', () => {
    const doubling = Array.from(
      { length: 40 },
      (_, i) => `<rule abstract="true" id="r${i + 1}">${`<extends rule="r${i}"/>`.repeat(2)}</rule>`,
    );
    const source = schema(
      `<pattern><rule abstract="true" id="r0"/>${doubling.join('')}<rule context="a"><extends rule="r40"/></rule></pattern>`,
    );
    assert.match(compile(source).errors[0].message, /more than 500000 elements/);
  });
});

describe('a Schematron file', () => {
  function finds(source: string, codes: string[], files = {}) {
    const { text, ranges } = unmark(source);
    const problems = finish(checkRuleDocument({ uri: 'file:///r.sch', tree: parse(text) }, loaderOf(files)));
    assert.deepEqual(
      problems.map(({ code, start, end }) => [code, start, text.slice(start, end)]),
      ranges.map(({ start, end }, i) => [codes[i], start, text.slice(start, end)]),
    );
  }

  it('has the mistakes in its expressions at their place', () => {
    finds(schema(rule('a', '<assert test="1 &lt; 2 and $«x»"/><report test="«cuont»(b)"/>')), [
      'unknown-component',
      'unknown-component',
    ]);
    finds(schema(rule('«..»', '<assert test="1"><value-of select="1 +«"»/></assert>')), [
      'invalid-xpath',
      'invalid-xpath',
    ]);
    finds(
      schema(
        '<pattern abstract="true" id="p"><rule context="$c"/></pattern><pattern is-a="p"><param name="c" value="a[$«x»]"/></pattern>',
      ),
      ['unknown-component'],
    );
  });

  it('has those of its structure', () => {
    finds(schema(rule('a', '<«asert» test="1"/><«assert»/><extends rule="«r»"/>')), [
      'invalid-schema',
      'invalid-schema',
      'unknown-component',
    ]);
    finds(schema('<let name="a" value="1"/><pattern><let name="«a»" value="1"/></pattern>'), ['duplicate-declaration']);
    finds(schema('<include href="«r.sch»"/>'), ['circular-definition'], { 'r.sch': '' });
  });

  it('has those of an included file on the address, and none that follow from a missing one', () => {
    finds(schema('<include href="«p.sch»"/>'), ['invalid-xpath'], {
      'p.sch': `<pattern ${SCH}><rule context="a["/></pattern>`,
    });
    finds(schema(`<include href="«p.sch»"/>${rule('a', '<assert test="$x"/>')}`), ['schema-not-loaded']);
  });

  it('gets one message for what Xylem lacks', () => {
    finds(schema(`<«xsl:include» href="f.xsl"/>${rule('a', '<assert test="f:f()"/>')}`), ['unsupported-schema']);
    finds(schema('<xsl:function name="f:f"><«xsl:number»/></xsl:function>' + rule('a', '<assert test="f:f()"/>')), [
      'unsupported-schema',
    ]);
    finds(schema('', 'queryBinding="«stx»"'), ['unsupported-schema']);
  });

  it('is checked for syntax alone when it is a part', () => {
    finds(`<pattern ${SCH}><rule context="p:a[$x]"><assert test="a «b»"/></rule></pattern>`, ['invalid-xpath']);
  });
});
