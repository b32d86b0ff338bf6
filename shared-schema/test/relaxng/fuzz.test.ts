import assert from 'node:assert/strict';
import { fuzzGrammar } from './fuzzer';

describe('random RELAX NG grammars', () => {
  it('agree with a matcher that tries every split, and may be damaged anywhere', () => {
    let valid = 0;
    for (let seed = 1; seed <= 200; seed++) valid += fuzzGrammar(seed);
    assert.ok(valid > 150, `Only ${valid} documents were valid.`);
  });
});
