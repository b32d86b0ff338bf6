// Mutates documents by random edits, and holds the edited tree to the invariants.
import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { check } from '../../src/check/check';
import { applyChanges } from '../../src/diagnostics/problem';
import { XmlStreamReader } from '../../src/index';
import { parse } from '../../src/syntax/tree';
import { PIECES } from '../support/documents';
import { printNodes, snapshot } from '../support/snapshot';

export function readSeeds(folder) {
  return readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => readFileSync(join(entry.parentPath, entry.name), 'utf8'))
    .filter((text) => text.length < 6000);
}

export function randomBelow(seed) {
  let state = Math.imul(seed, 0x9e3779b1) | 1;
  return (limit) => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return (state >>> 0) % limit;
  };
}

function randomEdit(text, below) {
  const anywhere = () => below(text.length + 1);
  // Half of the edits fall between tags, where they are more likely to leave the document well-formed.
  const place = () => (below(2) ? anywhere() : text.indexOf('>', anywhere()) + 1);
  const start = place();
  const from = place();
  return [
    () => [start, start, PIECES[below(PIECES.length)]],
    () => [start, start + 1 + below(3), ''],
    () => [start, text.indexOf('>', start) + 1 || start, ''],
    () => [start, start + 1, PIECES[below(PIECES.length)]],
    () => [start, start, text.slice(from, text.indexOf('>', from) + 1)],
  ][below(5)]();
}

function readerError(text) {
  const reader = new XmlStreamReader(text);
  while (!reader.atEnd) reader.readNext();
  return reader.hasError ? reader.errorString : undefined;
}

function verify(tree, text) {
  assert.equal(printNodes(tree), text);
  assert.deepEqual(snapshot(tree), snapshot(parse(text)));
  const problems = check(tree);
  for (const { fixes = [], related = [], ...found } of problems) {
    for (const { start, end } of [found, ...related, ...fixes.flatMap(({ changes }) => changes)]) {
      assert.ok(start >= 0 && start <= end && end <= text.length, `${found.code} has the range ${start}-${end}`);
    }
    for (const { changes, title } of fixes) {
      const growth = changes.reduce((sum, change) => sum + change.text.length - (change.end - change.start), 0);
      assert.equal(applyChanges(text, changes).length, text.length + growth, `the changes of "${title}" overlap`);
    }
  }
  const treeError = problems.find(({ severity = 'error' }) => severity === 'error')?.message;
  const strictError = readerError(text);
  assert.equal(
    treeError === undefined,
    strictError === undefined,
    `the tree says ${treeError}, the reader ${strictError}`,
  );
  return treeError === undefined;
}

/** One history of edits, fixed by its number. Gives how many versions it checked, and how many were well-formed. */
export function fuzzCase(seeds, number) {
  const below = randomBelow(number);
  let text = seeds[below(seeds.length)];
  let tree = parse(text, { blockSize: [1, 16, 200, 8192][below(4)] });
  const counts = { versions: 0, wellFormed: 0 };
  for (let edits = 1 + below(4); edits > 0; edits--) {
    const [start, end, insert] = randomEdit(text, below);
    const before = { text, tree };
    text = text.slice(0, start) + insert + text.slice(end);
    try {
      tree = tree.edit(start, end, insert);
      const isWellFormed = verify(tree, text);
      counts.versions++;
      counts.wellFormed += Number(isWellFormed);
      // Often go back, so that later edits too decide the verdict.
      if (!isWellFormed && below(2))
        [text, tree] = [before.text, tree.edit(start, start + insert.length, before.text.slice(start, end))];
    } catch (cause) {
      throw new Error(`Case ${number} fails on ${JSON.stringify(text)}`, { cause });
    }
  }
  return counts;
}
