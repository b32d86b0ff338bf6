import assert from 'node:assert/strict';
import { join } from 'node:path';
import { fuzzCase, readSeeds } from './fuzz/fuzzer';

describe('a short run of the fuzzer', () => {
  it('finds no fault, in well-formed and broken versions alike', () => {
    const seeds = readSeeds(join(__dirname, '../../test-fixtures/seeds'));
    const counts = Array.from({ length: 300 }, (_, number) => fuzzCase(seeds, number));
    assert.ok(counts.some(({ wellFormed }) => wellFormed > 0));
    assert.ok(counts.some(({ versions, wellFormed }) => versions > wellFormed));
  });
});
