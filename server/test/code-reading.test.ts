import assert from 'node:assert/strict';
import { finish, parse } from '@xylem/parser/syntax';
import { moduleOf } from '../src/semantics/code/module';
import { fuzzCode } from './code-fuzzer';
import { rule, sheet } from './support/code';

const readingsOf = (tree) => finish(moduleOf({ uri: 'file:///a.xsl', tree })).units.map(({ reading }) => reading);

describe('reading the code of a stylesheet', () => {
  it('reads again only the top-level element that was edited', () => {
    const text = sheet(['a', 'b', 'c'].map((name) => `<xsl:template match="${name}"/>`).join('\n'));
    const tree = parse(text);
    const before = readingsOf(tree);
    const at = text.indexOf('"b"') + 1;
    assert.deepEqual(
      readingsOf(tree.edit(at, at, 'x/'))
        .slice(1)
        .map((reading) => before.includes(reading)),
      [true, false, true],
    );
  });

  it('takes any depth, and any length of path', () => {
    const deep = `${'<a>'.repeat(12_000)}<b c="{${'d/'.repeat(20_000)}e}"/>${'</a>'.repeat(12_000)}`;
    const [, { mentions, problems }] = readingsOf(parse(rule(deep, '1.0')));
    assert.deepEqual([mentions.length, problems], [20_001, []]);
  });

  it('passes over a value that is too long, or whose entities are', () => {
    const entities = Array.from({ length: 12 }, (_, i) => `<!ENTITY e${i + 1} "${`&e${i};`.repeat(10)}">`).join('');
    const content = `<xsl:if test="&e12; a b"/><xsl:if test="${'a '.repeat(100_001)}"/>`;
    const [, { unread, problems }] = readingsOf(parse(`<!DOCTYPE x [<!ENTITY e0 "a">${entities}]>${rule(content)}`));
    assert.deepEqual([unread.length, problems], [2, []]);
  });

  it('withstands random edits', () => {
    for (let number = 0; number < 12; number++) fuzzCode(number);
  });
});
