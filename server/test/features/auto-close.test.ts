import assert from 'node:assert/strict';
import { autoInsert } from '../../src/features/typing/auto-close';
import { inserted, open } from './editing-support';

function closes(source: string, expected: string | undefined, settings = {}) {
  const { document, text, cursor } = open(source, settings);
  const insertion = autoInsert(document, cursor);
  assert.equal(insertion && inserted(text, insertion), expected, source);
}
const leaves = (source: string, settings = {}) => closes(source, undefined, settings);

describe('auto-close', () => {
  it('adds the end tag after >', () => {
    closes('<𐐀 x="😀">‸', '<𐐀 x="😀">‸</𐐀>');
    closes('<r><a>‸text</r>', '<r><a>‸</a>text</r>');
    closes('<r>\n  <open>\n  <a>‸\n</r>', '<r>\n  <open>\n  <a>‸</a>\n</r>');
  });

  it('closes a tag inside or beside its namesake', () => {
    closes('<a><a>‸</a>', '<a><a>‸</a></a>');
    closes('<a>\n  <a>‸\n</a>', '<a>\n  <a>‸</a>\n</a>');
    closes('<a>\n<a>‸\n</a>', '<a>\n<a>‸</a>\n</a>');
    closes('<r>\n  <a>‸\n  <a>1</a>\n</r>', '<r>\n  <a>‸</a>\n  <a>1</a>\n</r>');
    closes('<r><a>‸<a>1</a></r>', '<r><a>‸</a><a>1</a></r>');
    closes('<r>\n  <a>\n    <b/>\n  <a>‸</a>\n</r>', '<r>\n  <a>\n    <b/>\n  <a>‸</a></a>\n</r>');
    closes('<r>\n  <a>‸<a>\n    <b/>\n  </a>\n</r>', '<r>\n  <a>‸</a><a>\n    <b/>\n  </a>\n</r>');
    closes('<r>\n  <a>‸\n  <a>\n</r>', '<r>\n  <a>‸</a>\n  <a>\n</r>');
    closes('<r>\n  <a>\n  <a>‸\n</r>', '<r>\n  <a>\n  <a>‸</a>\n</r>');
    closes('<items><item>‸</items>', '<items><item>‸</item></items>');
  });

  it('never doubles an end tag', () => {
    leaves('<r><a>‸text</a></r>');
    leaves('<r>\n  <a>\n  <a>‸1</a>\n</r>');
    leaves('<r><b>‸text</c></r>');
    leaves('<r><a/>‸</r>');
    leaves('<r><a></a>‸');
    leaves('<r>1 >‸');
    leaves('<r><!-- <a>‸ --></r>');
    leaves('<r><a test="x >‸"/></r>');
    leaves('<r><a test="x >‸\n</r>');
  });

  it('finishes the end tag that is due after </', () => {
    closes('<r><𐐀>😀</‸</r>', '<r><𐐀>😀</𐐀></r>');
    closes('<r><a><b></‸', '<r><a><b></b>');
    closes('<r><a></‸></r>', '<r><a></a></r>');
    closes('<p><b>bold</‸and more</p>', '<p><b>bold</b>and more</p>');
    closes('<a>\n  <a>\n  </‸\n</a>', '<a>\n  <a>\n  </a>\n</a>');
    closes('<a><a></‸</a>', '<a><a></a></a>');
    leaves('<r><a></‸</a></r>');
    leaves('<r><a></‸a></r>');
  });

  it('finishes an empty tag after /', () => {
    closes('<r><a x="1"/‸</r>', '<r><a x="1"/></r>');
    leaves('<r><a/‸></r>');
    leaves('<r><a href="http:/‸</r>');
  });

  it('adds quotes after =, of the kind that the tag uses', () => {
    closes('<a b=‸>', '<a b="‸">');
    closes("<a c='😀' b=‸ d='1'/>", "<a c='😀' b='‸' d='1'/>");
    closes('<r><a b=‸\n  words</r>', '<r><a b="‸"\n  words</r>');
    closes('<r><a b=‸word</r>', '<r><a b="‸"word</r>');
    closes('<r><a b=‸', '<r><a b="‸"');
    leaves('<a b=‸"1"/>');
    leaves('<a b=‸ "1"/>');
    leaves('<a b=‸1/>');
    leaves('<a b="x=‸"/>');
    leaves('<a>x=‸</a>');
  });

  it('can be turned off', () => {
    leaves('<a>‸', { autoClose: { tags: false, quotes: true } });
    leaves('<a b=‸>', { autoClose: { tags: true, quotes: false } });
  });
});
