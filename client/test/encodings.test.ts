import assert from 'node:assert/strict';
import { declaredEncoding, isMismatch } from '../src/encodings';

const differs = (declared, inEditor, text = 'Köln') => isMismatch(declared, inEditor, () => text);

describe("the editor's encoding", () => {
  it('is compared with the one in the declaration', () => {
    assert.deepEqual(declaredEncoding(`<?xml version="1.0" encoding='latin1'?>`), { name: 'latin1', start: 30 });
    assert.equal(declaredEncoding('<?xml version="1.0"?><a encoding="latin1"/>'), undefined);
  });

  it('differs when saving would write other bytes', () => {
    assert.ok(differs('ISO-8859-1', 'utf8'));
    assert.ok(differs('UTF-8', 'windows1252'));
    assert.ok(differs('UTF-16', 'utf8', 'plain'));
    assert.ok(differs('ISO-8859-1', 'windows1252', '€'));
  });

  it('does not differ by spelling, nor where the bytes are the same', () => {
    assert.ok(!differs('utf-8', 'utf8bom'));
    assert.ok(!differs('UTF-16', 'utf16be'));
    assert.ok(!differs('Shift_JIS', 'shiftjis'));
    assert.ok(!differs('latin1', 'windows1252'));
    assert.ok(!differs('ISO-8859-1', 'utf8', 'plain'));
  });
});
