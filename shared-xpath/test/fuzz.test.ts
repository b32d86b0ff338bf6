import assert from 'node:assert/strict';
import { fuzzXPath } from './fuzzer';

describe('random XPath', () => {
  it('selects what a plain walk selects, on both trees, and fails only with its own errors', () => {
    let results = 0;
    for (let seed = 1; seed <= 1000; seed++) results += fuzzXPath(seed);
    assert.ok(results > 500, `Only ${results} had a result.`);
  });
});
