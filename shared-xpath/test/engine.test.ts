import assert from 'node:assert/strict';
import { parseDocument } from '../../shared-parser/src';
import { parse } from '../../shared-parser/src/syntax/tree';
import { compileExpression, compilePattern, compileSequenceType } from '../src/engine';
import { LIBRARY } from '../src/functions/library';
import { cast } from '../src/model/cast';
import { Session } from '../src/model/context';
import { DATE } from '../src/model/types';
import { fromSyntaxTree, nodeAt } from '../src/nodes/syntax-tree';
import { compileXPath, evaluate } from '../src/public';
import { parseEmbedded, parseXPath } from '../src/syntax/parser';

const XML = '<r xmlns:p="urn:p"><a n="1">x<![CDATA[y]]><b/></a><!--c--><a n="2"><b/><b/></a><p:c/><?t d?></r>';
const tree = (text = XML) => fromSyntaxTree(parse(text));
const run = (source, item?, statics?, evaluation?) => compileExpression(source, statics).evaluate(item, evaluation);

describe('XPath: values', () => {
  for (const [source, expected] of [
    ['0.1 + 0.2 = 0.3, 1.005 * 100, round(2.5), round(-2.5)', [true, 100.5, 3, -2]],
    ['9007199254740991 + 2, 3214282912345698765432161182 mod 97', [9007199254740993n, 1]],
    ['string(xs:date("2024-01-31") + xs:yearMonthDuration("P1M"))', ['2024-02-29']],
    ['replace("abcabc", "(a)(b*?)c", "$2$1"), tokenize("a, b", ",\\s*")', ['baba', 'a', 'b']],
    ['for $a in 1 to 2 return ($a, $a)', [1, 1, 2, 2]],
    ['map { 1: "a" }(1.0), [1, (2, 3)], sort((3, 1), (), function($x) { $x })', ['a', [1, [2, 3]], 1, 3]],
    ['format-number(1234.5, "#,##0.00"), format-integer(21, "w;o")', ['1,234.50', 'twenty-first']],
  ] as const)
    it(source, () => assert.deepEqual(evaluate(source), expected));

  it('loses no digit, out or back in', () => {
    const [long] = evaluate('0.12345678901234567890123');
    assert.equal(String(long), '0.12345678901234567890123');
    assert.deepEqual(evaluate('$v - 0.1234567890123456789012', null, { variables: { v: long } }), [3e-23]);
  });

  it('gives errors a code and a range', () => {
    assert.throws(() => evaluate('1 + nope(2)'), { code: 'XPST0017', span: { start: 4, end: 8 } });
    assert.throws(() => evaluate('2 + 1 div 0'), { code: 'FOAR0001', span: { start: 4, end: 11 } });
  });

  it('follows XPath 1.0 when asked', () => {
    assert.deepEqual(run('string(//@n + "1"), "2" < "10", name(//*), //b = true()', tree(), { isCompatible: true }), [
      '2',
      true,
      'r',
      true,
    ]);
  });

  it('has a valid type everywhere in its signatures', () => {
    for (const { parameters, result } of LIBRARY.values())
      for (const type of [result, ...parameters.map((each) => each.type)])
        assert.equal(compileSequenceType(type).text, type);
  });
});

describe('XPath: nodes', () => {
  it('sees the same in the DOM and in the syntax tree', () => {
    const source = '(//node() | //@*) ! (path(), string())';
    for (const text of [
      XML,
      '<!DOCTYPE r [<!ENTITY e "1<b>&#38;lt;</b>"><!ATTLIST b d CDATA "v">]><r>a&e;&amp;\r\n</r>',
    ])
      assert.deepEqual(run(source, tree(text)), evaluate(source, parseDocument(text)));
  });

  it('gives the nodes of the DOM, and follows its changes', () => {
    const document = parseDocument('<r a="1">x</r>');
    const [root, query] = [document.documentElement, compileXPath('string(/r) || /r/@a')];
    assert.equal(evaluate('@a', root)[0], root.getAttributeNode('a'));
    assert.deepEqual(query.evaluate(document), ['x1']);
    root.firstChild.nodeValue = 'y';
    assert.deepEqual(query.evaluate(document), ['y1']);
    root.setAttribute('a', '2');
    assert.deepEqual(query.evaluate(document), ['y2']);
  });

  it('writes any node back as XML', () => {
    assert.deepEqual(run('serialize(/)', tree('<a b="&quot;&#9;">&lt;&#1;é<c>')), [
      '<a b="&quot;&#9;">&lt;&#1;é<c/></a>',
    ]);
  });

  it('knows where each node is', () => {
    const root = tree();
    const nodes = run('//a[1]/text(), //a[2]/@n, //a[2]', root);
    assert.deepEqual(
      nodes.map(({ start, end }) => XML.slice(start, end)),
      ['x<![CDATA[y]]>', 'n="2"', '<a n="2"><b/><b/></a>'],
    );
    assert.equal(nodeAt(root, XML.indexOf('n="2"')), nodes[1]);
  });

  it('finds the same with the indexes as without', () => {
    const root = tree(`<r>${'<a><b/><a><b/></a></a><b/>'.repeat(150)}</r>`);
    for (const axis of ['child', 'descendant', 'following', 'preceding', 'following-sibling', 'preceding-sibling']) {
      const [indexed, scanned] = ['a', '*[name() = "a"]'].map((test) =>
        run(`(/r, /r/a[75]) ! (${axis}::${test}, ${axis}::${test}[2]) ! generate-id()`, root),
      );
      assert.ok(indexed.length > 0);
      assert.deepEqual(indexed, scanned);
    }
  });

  it('matches a pattern where its path selects', () => {
    const root = tree();
    for (const source of [
      'b',
      'a/b[2]',
      '/r//b | @n',
      'a[@n = 2]',
      '*[@n]',
      '*[b and @n != "1"]',
      '*[@none or b]',
      '*[not(@n)]',
      '/*',
      'r/(a | comment())',
      '(//b)[1]',
      'text()',
      '/',
      'descendant::b',
    ]) {
      const expected = run(`//(${source})`, root);
      assert.ok(expected.length > 0);
      assert.deepEqual(
        compilePattern(source)
          .select(root)
          .map((node) => expected.indexOf(node)),
        [...expected.keys()],
        source,
      );
    }
    assert.throws(() => compilePattern('a + 1'), { code: 'XTSE0340' });
  });
});

describe('XPath: syntax', () => {
  it('gives a tree for every beginning of an expression', () => {
    const source = 'for $a in //x[@y = "z"] return map { 1: f($a, ?) }?1 instance of element(b)+';
    for (let end = 0; end <= source.length; end++) assert.ok(parseXPath(source.slice(0, end)).expr.end <= end);
    assert.deepEqual(
      parseXPath('a[b =').problems.map(({ start }) => start),
      [5],
    );
  });

  it('reads an embedded expression to its own brace', () => {
    const { end, problems } = parseEmbedded('a{map{1:"}"}} it\'s', 2);
    assert.deepEqual([end, problems], [12, []]);
  });
});

describe('XPath: hosts and limits', () => {
  const limited = (limits) => ({ session: new Session({ limits }) });

  it('converts for host functions, and reads a variable only when it is needed', () => {
    const twice = { parameters: [compileSequenceType('xs:integer')], call: ([[value]]) => [value * 2] };
    const statics = { hasVariable: () => true, functionOf: ({ local }) => (local === 'twice' ? twice : undefined) };
    const variable = ({ local }) => (local === 'value' ? [cast('2024-05-06', DATE)] : assert.fail());
    assert.deepEqual(
      run('twice(//a[2]/@n), if (1) then day-from-date($value) else $no', tree(), statics, { variable }),
      [4, 6],
    );
  });

  it('reaches documents only through the resolver', () => {
    assert.throws(() => evaluate('doc("b.xml")'), { code: 'FODC0002' });
    const session = new Session({ resolveDocument: (uri) => tree(`<r>${uri}</r>`) });
    assert.deepEqual(run('string(doc("../b.xml"))', undefined, { baseUri: 'file:///x/y/a.xml' }, { session }), [
      'file:///x/b.xml',
    ]);
  });

  it('stops at each limit', () => {
    for (const [source, limits] of [
      ['some $a in 1 to 1000, $b in 1 to 1000 satisfies $a < 0', { maxSteps: 100_000 }],
      ['let $f := function($f) { $f($f) } return $f($f)', {}],
      ['1 to 1000000000000', {}],
      ['fold-left(1 to 99, "x", function($a, $b) { $a || $a })', { maxStringLength: 1000 }],
      [`matches("${'a'.repeat(60)}", "(a*)*\\1b")`, { maxSteps: 100_000 }],
      ['('.repeat(5000), {}],
    ] as const)
      assert.throws(() => run(source, undefined, {}, limited(limits)), { code: 'XPDY0130' });
  });

  it('can be cancelled', () => {
    const session = new Session({ checkCancelled: () => assert.fail('cancelled') });
    assert.throws(() => run('sum(1 to 1000000)', undefined, {}, { session }), /cancelled/);
  });

  it('takes linear steps for nested repetition, and for what every line asks of the whole', () => {
    assert.deepEqual(run(`matches("${'a'.repeat(5000)}", "(a+)+b")`, undefined, {}, limited({ maxSteps: 200_000 })), [
      false,
    ]);
    const root = tree(`<r>${'<l>1</l>'.repeat(3000)}</r>`);
    assert.deepEqual(
      run('count(//l[. < sum(//l) and count(../l[. = 1]) > 1])', root, {}, limited({ maxSteps: 200_000 })),
      [3000],
    );
  });
});
