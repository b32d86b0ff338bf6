import assert from 'node:assert/strict';
import fc from 'fast-check';
import { applyChanges } from '../../shared-parser/src/diagnostics/problem';
import { needsEscapes, toggling } from '../src/comments';

const toggled = (text) => applyChanges(text, toggling(text));

describe('toggling a comment', () => {
  it('escapes the comments inside', () => {
    assert.equal(toggled('  <!-- a -->\n  <b/>'), '  <!-- <!-\\- a -\\->\n  <b/> -->');
    assert.ok(needsEscapes('<!-- a --><b/><!-- c -->'));
    assert.ok(needsEscapes('<arg>--help</arg>'));
  });

  it('leaves the plain cases to the editor', () => {
    for (const text of ['', '<a-b/>', ' <!-- <a/> -->', '<!-- first line']) assert.ok(!needsEscapes(text), text);
  });

  it('gives one well-formed comment, and then the text again', () => {
    const texts = fc.string({ unit: fc.constantFrom('-', '\\', '<!--', '-->', ' ', '\n', '$&') });
    const property = fc.property(texts, (middle) => {
      const text = `<a>${middle}</a>`;
      assert.match(toggled(text), /^<!--(?:[^-]|-[^-])*-->$/);
      assert.equal(toggled(toggled(text)), text);
    });
    fc.assert(property, { seed: 11 });
  });
});
