import assert from 'node:assert/strict';
import { check } from '../src/check/check';
import { Skimmer, UNSURE } from '../src/stream/skimmer';
import { parse } from '../src/syntax/tree';
import { randomBelow } from './fuzz/fuzzer';

/** The tags of a small document, which now and then has an unbound prefix, a wrong end tag or a repeated attribute. */
function tagsFrom(below) {
  const pick = (items) => items[below(items.length)];
  const element = (depth, bound) => {
    const declared = below(3) === 0 ? [pick(['p', 'q'])] : [];
    const inScope = [...bound, ...declared];
    const prefixed = (local) => {
      const prefix = below(25) === 0 ? pick(['p', 'q']) : pick(['', ...inScope]);
      return prefix ? `${prefix}:${local}` : local;
    };
    const name = prefixed(pick(['a', 'b']));
    const attributes = [
      ...declared.map((prefix) => ` xmlns:${prefix}="${pick(['u', 'v'])}"`),
      ...Array.from({ length: pick([0, 0, 0, 0, 1, 1, 1, 2]) }, () => ` ${prefixed(pick(['x', 'y', 'z']))}=""`),
    ].join('');
    if (depth > 1 && (depth > 5 || below(3) === 0)) return [`<${name}${attributes}/>`];
    const children = Array.from({ length: 1 + below(2) }, () => element(depth + 1, inScope));
    return [`<${name}${attributes}>`, ...children.flat(), `</${below(40) === 0 ? 'c' : name}>`];
  };
  return element(0, []);
}

describe('Skimmer', () => {
  it('proves just what the tree finds well-formed, whichever stretches it steps over', () => {
    let [proved, skipped] = [0, 0];
    for (let seed = 1; seed <= 3000; seed++) {
      const below = randomBelow(seed);
      const tags = tagsFrom(below);
      const options = { namespaces: true, maxDepth: 5 + below(8), unsureAttributes: [], unsureWords: [] };
      const isClean = check(parse(tags.join('')), options).length === 0;
      const skimmer = new Skimmer(options, false);
      let isSure = true;
      for (const rest = [...tags]; isSure && rest.length > 0;) {
        const text = rest.splice(0, 1 + below(5)).join('');
        const helper = new Skimmer(options, true);
        if (helper.read(text, text.length, 0, true) !== UNSURE && skimmer.skip(helper.toStretch())) skipped++;
        else isSure = skimmer.read(text, text.length, 0, true) !== UNSURE;
      }
      assert.equal(isSure && skimmer.isComplete, isClean, `seed ${seed}: ${tags.join('')}`);
      if (isClean) proved++;
    }
    assert.ok(proved > 500 && proved < 2500 && skipped > 2000, `${proved} proved, ${skipped} skipped`);
  });
});
