import assert from 'node:assert/strict';
import { characterTable, Class, skipPlainText, skipPlainValue } from '../src/scanner/characters';

describe('runs of plain characters', () => {
  for (const [skip, bit] of [
    [skipPlainText, Class.PlainText],
    [skipPlainValue, Class.PlainValue],
  ] as const) {
    it(`${skip.name} stops where the table says, in a short run and in a long one`, () => {
      for (const table of [characterTable('1.0'), characterTable('1.1')]) {
        for (const before of ['', 'x'.repeat(20)]) {
          for (let code = 0; code < 0x10000; code++) {
            const end = before.length + ((table[code] & bit) === 0 ? 0 : 2);
            assert.equal(skip(`${before}${String.fromCharCode(code)}x<`, 0, table), end);
          }
        }
      }
    });
  }
});
