import assert from 'node:assert/strict';
import { applyChanges } from '@xylem/parser/diagnostics';
import { addingToList } from '../../src/project/settings-edit';

async function added(text, items: unknown[] = [['a', 'b']]) {
  const change = await addingToList(text, 'list', items);
  return change && applyChanges(text, [change]);
}

describe('adding to a list in xylem.json', () => {
  for (const [before, after] of [
    ['', '{\n  "list": [["a", "b"]]\n}\n'],
    ['// none', '// none\n{\n  "list": [["a", "b"]]\n}\n'],
    ['{}', '{"list": [["a", "b"]]}'],
    ['{\n}', '{\n  "list": [["a", "b"]]\n}'],
    ['{ "x": 1 }', '{ "x": 1, "list": [["a", "b"]] }'],
    ['{\r\n\t"x": [1,2] // why, too\r\n}', '{\r\n\t"x": [1,2], // why, too\r\n\t"list": [["a", "b"]]\r\n}'],
    ['{\n    "x": 1,\n}', '{\n    "x": 1,\n    "list": [["a", "b"]],\n}'],
    ['{ "list": [] }', '{ "list": [["a", "b"]] }'],
    ['{ "xylem.list": [1 /* , */] }', '{ "xylem.list": [1, /* , */ ["a", "b"]] }'],
    ['{\n  "list": [\n    1 // one\n  ]\n}', '{\n  "list": [\n    1, // one\n    ["a", "b"]\n  ]\n}'],
  ]) {
    it(`keeps the layout of ${JSON.stringify(before)}`, async () => assert.equal(await added(before), after));
  }

  it('writes objects on one line', async () => {
    assert.equal(await added('{ "list": [] }', [{ a: 'x', b: undefined }, 2]), '{ "list": [{ "a": "x" }, 2] }');
  });

  it('leaves a file alone that it does not understand', async () => {
    for (const text of ['{ "x": ', '[]', '{ "list": 1 }']) assert.equal(await added(text), undefined);
  });
});
