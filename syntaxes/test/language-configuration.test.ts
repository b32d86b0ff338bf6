import assert from 'node:assert/strict';
import xml from '../xml.language-configuration.json';

/** What Enter does at the `‸`, by the first rule that matches. */
function onEnter(line) {
  const [before, after] = line.split('‸');
  const matches = (rule) => new RegExp(rule.beforeText).test(before) && new RegExp(rule.afterText ?? '').test(after);
  return xml.onEnterRules.find(matches)?.action.indent;
}

describe('XML language configuration', () => {
  it('opens an indented line between a pair of tags', () => {
    for (const line of [
      '<a>‸</a>',
      '<x:a b="1 > 0" c=\'"\'>‸</x:a>',
      '<a href="b/">‸ </a>',
      '  b="c">‸</a>',
      '<!--‸-->',
    ]) {
      assert.equal(onEnter(line), 'indentOutdent', line);
    }
  });

  it('indents after a start tag', () => {
    for (const line of ['<a>‸', '<a><b>‸text', '<größe> ‸']) assert.equal(onEnter(line), 'indent', line);
  });

  it('keeps the indentation after other markup', () => {
    for (const line of [
      '<a/>‸',
      '<a b="c" />‸</d>',
      '<a>b</a>‸',
      '<!-- a -->‸',
      '<?a b?>‸',
      '<!DOCTYPE a>‸',
      '<a>b >‸',
      '<a>b‸</a>',
    ]) {
      assert.equal(onEnter(line), 'none', line);
    }
  });

  it('takes a qualified name for one word', () => {
    const word = new RegExp(xml.wordPattern.pattern, `g${xml.wordPattern.flags}`);
    assert.deepEqual('<xsl:for-each a.b="größe"/>'.match(word), ['xsl:for-each', 'a.b', 'größe']);
  });
});
