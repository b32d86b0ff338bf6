import assert from 'node:assert/strict';
import { parseDocument } from '../../shared-parser/src/index';
import { evaluate } from '../src/public';

const record = (n) => `<a><b n="${n}"/><c><b n="deep"/></c>${n % 50 === 0 ? '<a><b n="nested"/></a>' : ''}</a><b/>`;
const document = parseDocument(`<r>${Array.from({ length: 100 }, (_, n) => record(n)).join('')}</r>`);

describe('the named children of many parents', () => {
  for (const [parents, step, count] of [
    ['/r/a', 'b', 100],
    ['/r/a', 'b[@n > 89]', 10],
    ['//a', 'b', 102],
    ['reverse(/r/a)', 'b', 100],
    ['(/r/a, /r/a)', 'b', 100],
    ['//@n', 'b', 0],
  ] as const) {
    it(`are those of each in turn, for ${parents}/${step}`, () => {
      const found = evaluate(`${parents}/${step}`, document);
      const expected = evaluate(`(${parents} ! ${step}) | ()`, document);
      assert.equal(found.length, count);
      assert.ok(found.every((node, i) => node === expected[i]));
    });
  }
});
