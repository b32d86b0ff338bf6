import assert from 'node:assert/strict';
import { headIn } from '../src/stream/head';

describe('the head of a document', () => {
  it('is the prolog and the start tag of the root', () => {
    assert.deepEqual(headIn('<!--c-->\n<r a="1">\n<b', true), {
      prolog: '<!--c-->\n',
      rootName: 'r',
      rootTag: '<r a="1">',
      lineEnd: '\n',
    });
  });

  it('is unfinished wherever the text is cut before the end of that tag', () => {
    const text = '<?xml version="1.0"?>\n<!--c--><?p d?><!DOCTYPE r [<!ENTITY e "v">]>\n<r a="1">';
    for (let length = 0; length < text.length; length++)
      assert.equal(headIn(text.slice(0, length), true), 'unfinished', text.slice(0, length));
  });

  it('is given up at the first mistake, though no root has come', () => {
    for (const piece of ['</', '& <!--c-->', '<!-- a -- b -->'])
      assert.equal(headIn(piece.repeat(20_000), true), undefined, piece);
  });
});
