import assert from 'node:assert/strict';
import { parse } from '../../shared-parser/src/syntax/tree';
import { compileExpression } from '../src/engine';
import { Session } from '../src/model/context';
import { fromSyntaxTree, nodesOf } from '../src/nodes/syntax-tree';

const run = (source, limits, item?) => compileExpression(source).evaluate(item, { session: new Session({ limits }) });
const GIVEN = `let $text := string-join((1 to 2000) ! 'abcdefghij'), $array := array { 1 to 2000 },
  $map := map:merge((1 to 500) ! map:entry(., .)) return `;

describe('XPath: memory', () => {
  const limits = { maxBytes: 2_000_000 };
  for (const made of [
    '$text || $i',
    'upper-case($text || $i)',
    'array:append($array, $i)',
    'map:put($map, $i, 0)',
    'map:remove($map, $i)',
    '[$i to 3000]',
    '($i to 3000) ! xs:double(.)',
    'let $own := $text || $i return function() { $own }',
    'parse-xml("<a>" || substring($text, $i, 500) || "</a>")/a',
  ]) {
    it(`counts the copies of ${made} that are kept, and no others`, () => {
      assert.throws(() => run(`${GIVEN} count(for $i in 1 to 300 return ${made})`, limits), /more than 2 MB of memory/);
      assert.deepEqual(run(`${GIVEN} count(for $i in 1 to 300 return count(${made}))`, limits), [300]);
      assert.deepEqual(run(`${GIVEN} every $i in 1 to 300 satisfies exists(${made})`, limits), [true]);
    });
  }

  it('counts what the calls in progress keep', () => {
    const recursion = 'function($f, $i) { let $own := $text || $i return if ($i) then $f($f, $i - 1) else 0 }';
    assert.throws(() => run(`${GIVEN} let $f := ${recursion} return $f($f, 300)`, limits), /MB of memory/);
  });

  it('lets go of the earlier results of a fold', () => {
    const fold = 'fold-left(1 to 1000, map {}, function($sum, $i) { map:put($sum, $i, $i) })';
    assert.deepEqual(run(`map:size(${fold})`, limits), [1000]);
  });

  it('stops at a shared value that is written out again and again', () => {
    const doubled = 'fold-left(1 to 60, [], function($a, $i) { [$a, $a] })';
    for (const method of ['json', 'adaptive', 'xml'])
      assert.throws(() => run(`serialize(${doubled}, map { "method": "${method}" })`, { maxSteps: 100_000 }), {
        code: 'XPDY0130',
      });
  });
});

describe('XPath: large documents', () => {
  const wide = () => parse(`<r>${'<a b="c"/>'.repeat(10_000)}</r>`);

  it('makes nodes in slices', () => {
    assert.ok([...nodesOf(wide())].length >= 5);
  });

  it('limits the nodes, attributes among them', () => {
    const session = new Session({ limits: { maxItems: 15_000 } });
    assert.throws(() => fromSyntaxTree(wide(), undefined, session), /more than 15000 nodes/);
  });

  it('pays for the nodes that a string value is sought in', () => {
    for (const source of ['//a[string(..)]', '//a/(.. ! string-length())'])
      assert.throws(() => run(source, { maxSteps: 1_000_000 }, fromSyntaxTree(wide())), { code: 'XPDY0130' });
  });
});
