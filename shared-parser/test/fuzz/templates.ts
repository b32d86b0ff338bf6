// Edits templates at random. Their trees hold to the invariants, and formatting leaves every placeholder as it is.
import assert from 'node:assert/strict';
import { check } from '../../src/check/check';
import { formatTree } from '../../src/format/format-tree';
import { resolveStyle } from '../../src/format/options';
import { parse } from '../../src/syntax/tree';
import { finish } from '../../src/task';
import { PIECES } from '../support/documents';
import { printNodes, snapshot } from '../support/snapshot';
import { randomBelow } from './fuzzer';

const placeholders = [
  ['${', '}'],
  ['{{', '}}'],
  ['{%', '%}'],
  ['<%', '%>'],
  ['@', '@'],
  ['__', '__'],
  ['</#', '>'],
] as const;
const WHOLE = ['${a:${b}}', '{{  x["<"]  &y; }}', "{% if a < 'b'\n  %}", '<%=  a > b %>', '@v@', '__n__', '</#if>'];
const INSERTS = [...WHOLE, ...WHOLE, ...placeholders.flat(), '{', '%', '=', ':', ' '];
const style = resolveStyle({ quotes: 'single', attributes: 'one-per-line', emptyElements: 'collapse' });

export function fuzzTemplate(seeds, number) {
  const below = randomBelow(number);
  let text = seeds[below(seeds.length)];
  let tree = parse(text, { placeholders, blockSize: [1, 16, 200, 8192][below(4)] });
  let formatted = 0;
  for (let edits = 2 + below(6); edits > 0; edits--) {
    const anywhere = below(text.length + 1);
    const start = below(2) ? anywhere : Math.max(0, text.indexOf('<>"{ '[below(5)], anywhere) + below(2));
    const end = Math.min(text.length, start + (below(4) ? 0 : below(4)));
    const insert = below(5) ? INSERTS[below(INSERTS.length)] : PIECES[below(PIECES.length)];
    text = text.slice(0, start) + insert + text.slice(end);
    try {
      tree = tree.edit(start, end, insert);
      assert.equal(printNodes(tree), text);
      assert.deepEqual(snapshot(tree), snapshot(parse(text, { placeholders })));
      const problems = check(tree);
      for (const found of problems) assert.ok(found.start <= found.end && found.end <= text.length, found.code);
      if (problems.length > 0) continue;
      const { changes, refusal } = finish(formatTree(tree, { style }));
      assert.equal(refusal, undefined);
      const result = changes.applyTo(text);
      for (const piece of WHOLE) assert.equal(result.split(piece).length, text.split(piece).length, piece);
      assert.equal(finish(formatTree(parse(result, { placeholders }), { style })).changes.size, 0);
      formatted++;
    } catch (cause) {
      throw new Error(`Case ${number} fails on ${JSON.stringify(text)}`, { cause });
    }
  }
  return formatted;
}
