import assert from 'node:assert/strict';
import { fuzzRules } from './fuzzer';

describe('damaged Schematron', () => {
  it('is checked and run without a fault of the engine', () => {
    const run = Array.from({ length: 300 }, (_, seed) => fuzzRules(seed)).filter(Boolean).length;
    assert.ok(run > 50, `Only ${run} rule sets could be run.`);
  });
});
