import assert from 'node:assert/strict';
import { parse } from '../../../shared-parser/src/syntax/tree';
import { finish } from '../../../shared-parser/src/task';
import { ValidationHistory } from '../../src/incremental/history';
import { validate } from '../../src/validate';
import { fuzzRevalidation } from './fuzzer';
import { LANGUAGES } from './libraries';

const SHELVES = 400;

const shelf = (n: number) =>
  `<shelf><book id="b${n}" n="${n}"><title>T</title><year>19</year></book><pick n="${n}"/></shelf>\n<loan of="b${SHELVES - n - 1}"/>\n`;

/** Gives a function that replaces a text, and tells the codes and how much was validated for them. */
function editing(name: string) {
  const { doctype, schemaFor } = LANGUAGES[name];
  const shelves = Array.from({ length: SHELVES }, (_, n) => shelf(n)).join('');
  let tree = parse(`${doctype}<library><name>L</name>\n${shelves}</library>`, { blockSize: 256 });
  const history = new ValidationHistory(256);
  const schema = schemaFor(tree)!;
  assert.deepEqual(finish(history.validate(tree, schema)), []);
  return (from: string, to: string) => {
    const at = tree.toString().indexOf(from);
    tree = tree.edit(at, at + from.length, to);
    const found = finish(history.validate(tree, schema));
    assert.deepEqual(found, finish(validate(tree, schema)));
    return { codes: found.map(({ code }) => code), isCheap: history.validated < tree.length / 8 };
  };
}

describe('validation after an edit', () => {
  it('equals a fresh validation, with its related places and fixes', () => {
    const outcomes = Array.from({ length: 64 }, (_, seed) => fuzzRevalidation(seed + 1));
    const codes = new Set(outcomes.flatMap(({ codes }) => [...codes]));
    for (const code of ['duplicate-id', 'duplicate-key', 'unresolved-reference', 'failed-assertion', 'missing-element'])
      assert.ok(codes.has(code), `No document had ${code}.`);
    assert.ok(outcomes.filter(({ validated, length }) => validated < length / 2).length > 16);
  });

  for (const name of Object.keys(LANGUAGES).filter((each) => !each.includes('ancestor'))) {
    it(`costs what changed: ${name}`, () => {
      const replace = editing(name);
      const cheaply = (...codes: string[]) => ({ codes, isCheap: true });
      assert.deepEqual(replace('<name>L', '<name>Longer'), cheaply());
      assert.deepEqual(replace('id="b100"', 'id="c"'), cheaply('unresolved-reference'));
      assert.deepEqual(replace('id="c"', 'id="b100"'), cheaply());
      assert.deepEqual(replace('<pick n="9"/>', '<book id="b350" n="-1"><title/></book>'), cheaply('duplicate-id'));
      assert.deepEqual(replace('id="b350" n="-1"', 'id="d" n="-1"'), cheaply());
      assert.deepEqual(replace('<pick n="150"/>', '<pik n="150"/>'), cheaply('unexpected-element'));
      assert.deepEqual(replace('<pik n="150"/>', ''), cheaply());
      assert.deepEqual(replace('<loan of="b300"/>', '<lone of="b300"/>'), cheaply('unexpected-element'));
      if (name !== 'DTD') assert.ok(replace('<loan of="b250"/>', 'text').isCheap);
      assert.ok(replace('<year>19</year></book><pick n="200"/>', '<year>19</book><pick n="200"/>').isCheap);
    });
  }

  it('reads the whole of an element whose keyref needs the keys of its descendants', () => {
    assert.deepEqual(editing('XSD with keys for an ancestor')('<name>L', '<name>M'), { codes: [], isCheap: false });
  });

  it('lets two validations of different versions take turns', () => {
    const { doctype, schemaFor } = LANGUAGES['RELAX NG'];
    const text = `${doctype}<library><name/>${[1, 2, 1].map(shelf).join('')}</library>`;
    const trees = [parse(text, { blockSize: 16 })];
    trees.push(trees[0].edit(text.indexOf('b1'), text.indexOf('b1'), 'x'));
    const [history, schema] = [new ValidationHistory(1), schemaFor(trees[0])!];
    const tasks = trees.map((tree) => history.validate(tree, schema));
    for (const task of tasks) assert.ok(!task.next().done);
    for (const [i, task] of tasks.entries()) assert.deepEqual(finish(task), finish(validate(trees[i], schema)));
  });
});
