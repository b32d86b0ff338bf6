import assert from 'node:assert/strict';
import { fuzzRules } from './fuzzer';

describe('damaged Schematron', () => {
  it('is checked and run without a fault of the engine', () => {
    const run = Array.from({ length: 100 }, (_, seed) => fuzzRules(seed)).filter(Boolean).length;
    assert.ok(run > 15, `Only ${run} rule sets could be run.`);
  });
});
