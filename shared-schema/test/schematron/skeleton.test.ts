import assert from 'node:assert/strict';
import { isQuietOn } from '../../src/schematron/screen';
import { fuzzSkeleton, skeletonOf } from './skeleton-fuzzer';
import { compile, rule, schema } from './support';

const isQuiet = (body: string, text: string) => isQuietOn(compile(schema(body)).rules, skeletonOf(text));

describe('rules on a skeleton', () => {
  it('agree with the engine wherever they decide, and mostly do', () => {
    const cases = Array.from({ length: 2000 }, (_, seed) => fuzzSkeleton(seed + 1));
    for (const [kind, share] of Object.entries({ conditions: 0.7, patterns: 0.7, quiet: 0.3 }))
      assert.ok(cases.filter((counts) => counts[kind]).length > share * cases.length, kind);
  });

  it('need the nodes only for a question about text that is reached', () => {
    const nested = rule('l', '<report test="ancestor::l[not(.//note//l[. = current()])]"/>');
    assert.ok(isQuiet(nested, '<r><l>a</l><l>b</l></r>'));
    assert.ok(!isQuiet(nested, '<r><l><note><l>a</l></note></l></r>'));
  });

  it('keep the values of keywords, and of nothing that varies', () => {
    const rules = rule('a', `<report test="@k = 'no'"/>`);
    const document = (kinds) => `<r>${Array.from({ length: 500 }, (_, i) => `<a k="${i % kinds}"/>`).join('')}</r>`;
    assert.ok(isQuiet(rules, document(5)));
    assert.ok(!isQuiet(rules, document(500)));
  });

  it('leave a mistake in a rule, and too many steps, to the engine', () => {
    assert.ok(!isQuiet(rule('a[', ''), '<r/>'));
    assert.ok(!isQuiet(rule('r', '<assert test="true() or $none"/>'), '<r/>'));
    const quadratic = rule('a', '<assert test="count(../a) > 1"/>');
    assert.ok(isQuiet(quadratic, `<r>${'<a/>'.repeat(100)}</r>`));
    assert.ok(!isQuiet(quadratic, `<r>${'<a/>'.repeat(5000)}</r>`));
  });

  it('are not tried on a pattern for other documents, or on a rule that visits other items', () => {
    assert.ok(!isQuiet(`<pattern documents="'o.xml'"><rule context="a"/></pattern>`, '<r/>'));
    assert.ok(!isQuiet('<pattern><rule context="r" visit-each="1"><assert test="true()"/></rule></pattern>', '<r/>'));
  });
});
