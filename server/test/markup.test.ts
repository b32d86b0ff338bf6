import assert from 'node:assert/strict';
import { toMarkup, toPlainText, toSnippet } from '../src/lsp/markup';

const markdown = (...paragraphs) => toMarkup(paragraphs, 'markdown', () => 'file:///a (1).xml#L1').value;

describe('text from a document', () => {
  it('stays text in Markdown', () => {
    assert.equal(markdown(['![x](http://h) <b> *y* $(zap)']), '!\\[x\\](http\\://h) \\<b\\> \\*y\\* \\$(zap)');
    assert.equal(markdown(['# a\n\n    b'], ['1. c']), '\\# a b\n\n1\\. c');
    assert.equal(markdown([{ code: '`a``\n\nb' }]), '``` `a`` b ```');
    assert.equal(markdown({ codeBlock: '```\n[x](y)' }), '````xml\n```\n[x](y)\n````');
    assert.equal(markdown([{ text: 'a]', link: { start: 0, end: 0 } }]), '[a\\]](file:///a%20%281%29.xml#L1)');
  });

  it('stays text in a snippet', () => {
    const parts = [
      '${HOME}\\',
      { stop: 1, placeholder: '}' },
      { stop: 2, choices: ['a,b', 'c|'] },
      { stop: 3 },
      '7',
      { stop: 0 },
    ];
    assert.equal(toSnippet(parts), '\\${HOME\\}\\\\${1:\\}}${2|a\\,b,c\\||}${3}7$0');
    assert.equal(toPlainText(parts), '${HOME}\\}a,b7');
  });
});
