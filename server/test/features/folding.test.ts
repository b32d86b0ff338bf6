import assert from 'node:assert/strict';
import { finish } from '../../../shared-parser/src/task';
import { foldingRanges } from '../../src/features/folding';
import { selectionRanges } from '../../src/features/selection-ranges';
import { documentOf, open } from './editing-support';

function folds(text: string, expected: string, limit?: number) {
  const found = finish(foldingRanges(documentOf(text), limit));
  assert.equal(found.map(({ startLine, endLine, kind }) => `${startLine}-${endLine}${kind ?? ''}`).join(' '), expected);
}

describe('folding', () => {
  it('folds elements, and keeps their end tags in sight', () => {
    folds('<r>\n  <a>\n    😀\n  </a>\n  <b/>\n</r>', '0-4 1-2');
    folds('<r>\r\n  <a\r\n    x="1"/>\r\n  <p>one\r\n  two</p>\r\n</r>', '0-4 1-2 3-4');
    folds('<r><a>\n1\n</a><b>\n2\n</b></r>', '0-4 2-3');
    folds('<r>\n</r>', '');
  });

  it('folds comments, CDATA and the internal subset', () => {
    folds('<!DOCTYPE r [\n<!ENTITY e "">\n]>\n<!--\nc\n-->\n<r>\n<![CDATA[\nx\n]]>\n</r>', '0-1 3-5comment 6-9 7-8');
  });

  it('folds regions among siblings', () => {
    folds(
      '<r>\n<!-- #region a -->\n<!--#region-->\n<b/>\n<!-- #endregion -->\n<!-- #endregion -->\n</r>',
      '0-5 1-5region 2-4region',
    );
    folds('<r>\n<!-- #region -->\n<a>\n<!-- #endregion -->\n</a>\n</r>', '0-4 2-3');
  });

  it('folds an unclosed element as far as it is indented', () =>
    folds('<r>\n  <a>\n    <b/>\n  <c/>\n</r>', '0-3 1-2'));

  it('leaves out inner levels first', () => {
    folds('<r>\n<a>\n<x>\n\n</x>\n</a>\n<b>\n\n</b>\n</r>', '0-8 1-4 6-7', 3);
  });
});

describe('selection ranges', () => {
  function expands(source: string, ...expected: string[]) {
    const { document, text, cursor } = open(source);
    assert.deepEqual(
      selectionRanges(document, cursor).map(({ start, end }) => text.slice(start, end)),
      [...expected, text],
    );
  }

  it('grows from a word in a value', () => {
    expands(
      '<r><a k="😀 t‸wo">x</a></r>',
      'two',
      '😀 two',
      '"😀 two"',
      'k="😀 two"',
      '<a k="😀 two">',
      '<a k="😀 two">x</a>',
    );
  });

  it('grows from text, a name and a comment', () => {
    expands('<r> one two‸</r>', 'two', 'one two', ' one two');
    expands('<r><a></‸a> </r>', 'a', '</a>', '<a></a>', '<a></a> ');
    expands('<r><!-- c‸ --></r>', 'c', ' c ', '<!-- c -->');
  });

  it('grows in a broken document', () => expands('<r><a>‸x</r>', 'x', '<a>x'));
});
