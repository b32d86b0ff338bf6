import assert from 'node:assert/strict';
import { evaluate } from '../src/public';

describe('XPath: serialize', () => {
  const written = (xml, parameters) =>
    evaluate(`serialize(parse-xml($xml), map { ${parameters} })`, null, { variables: { xml } })[0];
  const INDENT = '"indent": true()';

  it('indents only where white space means nothing', () => {
    assert.equal(
      written('<!--c--><a> <b><c/></b><p>x<i><j/></i></p><s xml:space="preserve"><t/></s><u> </u></a>', INDENT),
      '<!--c-->\n<a>\n  <b>\n    <c/>\n  </b>\n  <p>x<i><j/></i></p>\n  <s xml:space="preserve"><t/></s>\n  <u> </u>\n</a>',
    );
    assert.equal(written('<a><b/></a>', `${INDENT}, "suppress-indentation": QName("", "a")`), '<a><b/></a>');
  });

  it('writes HTML', () => {
    assert.equal(
      written(
        '<html><body><p><b>a</b><br/></p><div/></body><script>1 &lt; 2</script></html>',
        `"method": "html", ${INDENT}`,
      ),
      '<!DOCTYPE html>\n<html>\n  <body>\n    <p><b>a</b><br></p>\n    <div></div>\n  </body>\n  <script>1 < 2</script>\n</html>',
    );
  });

  it('takes declarations, CDATA sections and character maps', () => {
    const parameters = `"omit-xml-declaration": false(), "standalone": true(), "doctype-system": "a.dtd",
      "cdata-section-elements": QName("", "b"), "use-character-maps": map { "~": "&nbsp;" }`;
    assert.equal(
      written('<a>~&amp;<b>]]&gt;</b></a>', parameters),
      '<?xml version="1.0" encoding="UTF-8" standalone="yes"?><!DOCTYPE a SYSTEM "a.dtd"><a>&nbsp;&amp;<b><![CDATA[]]]]><![CDATA[>]]></b></a>',
    );
  });

  it('writes any item adaptively, and JSON with indentation', () => {
    const items = `1, 1e0, 'a"b', true(), xs:date("2024-01-02"), [(), (1, 2)], map { "k": abs#1 }`;
    assert.deepEqual(evaluate(`serialize((${items}), map { "method": "adaptive", "item-separator": " " })`), [
      '1 1.0e0 "a""b" true() xs:date("2024-01-02") [(),(1,2)] map{"k":fn:abs#1}',
    ]);
    assert.deepEqual(evaluate(`serialize(map { "a": [1, []] }, map { "method": "json", ${INDENT} })`), [
      JSON.stringify({ a: [1, []] }, null, 2),
    ]);
  });
});

describe('XPath: functions and operators', () => {
  const uca = (settings) => `"http://www.w3.org/2013/collation/UCA?${settings}"`;
  const [PRIMARY, BLANKED] = [uca('strength=primary'), uca('alternate=blanked;strength=primary')];
  for (const [source, expected] of [
    [`contains("Die Straße", "STRASSE", ${PRIMARY}), contains("Köln", "ol", ${uca('strength=2')})`, [true, false]],
    [
      `starts-with("Éa", "e", ${PRIMARY}), starts-with("aÉ", "e", ${PRIMARY}), ends-with("eaÉ", "e", ${PRIMARY})`,
      [true, false, true],
    ],
    [`substring-before("a-b--c-d", "-C", ${BLANKED}), substring-after("a-b--c-d", "bc-", ${BLANKED})`, ['a-b--', '-d']],
    [
      `ends-with("ab--", "b", ${BLANKED}), contains("", "--", ${BLANKED}), contains("ach", "CH", ${uca('lang=cs;strength=1')})`,
      [true, true, true],
    ],
    ['substring("a😀b😀c", 2, 3), string-length("😀a"), translate("a😀b", "😀aa", "x😀")', ['😀b😀', 2, '😀xb']],
    [
      'matches("aaa", "a{3000000000}"), matches("aaa", "^a{2,3000000000}$"), matches("a", "^(a|b{5000})$")',
      [false, true, true],
    ],
    ['(0, 5e9) = 1 to 10000000000, 2.5 = (1 to 10000000000), 7 > 7 to 10000000000', [true, false, false]],
    ['function-arity(concat#200000), xs:error#1 instance of function(xs:int) as empty-sequence()', [200000, true]],
  ] as const)
    it(source, () => assert.deepEqual(evaluate(source), expected));

  it('names what cannot be done', () => {
    assert.throws(() => evaluate(`contains("a1", "1", ${uca('numeric=yes')})`), { code: 'FOCH0004' });
    assert.throws(() => evaluate('Q{http://www.w3.org/2000/xmlns/}a'), { code: 'XQST0070' });
    assert.throws(() => evaluate('concat#99999999999999999999'), { code: 'FOAR0002' });
  });
});
