import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

export const CLI = process.env.XYLEM_CLI ?? join(__dirname, '../dist/cli.js');

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

export async function timed(work) {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

/** The best time of each contender. They take turns, so that a busy moment does not fall on one alone. */
export async function race(contenders, rounds) {
  const best = contenders.map(() => Infinity);
  for (let round = 0; round < rounds; round++) {
    for (const [i, work] of contenders.entries()) {
      best[i] = Math.min(best[i], await timed(work));
    }
  }
  return best;
}

const figure = (value) => (value >= 100 ? value.toFixed(0) : value.toPrecision(value >= 1 ? 3 : 2));

export const heading = (title) => console.log(`\n${title}`);
export const note = (label, text) => console.log(`  ${label.padEnd(58)}${text}`);

/** Prints `ours / theirs`, against the most that it should be. */
export function atMost(label, ours, theirs, target, unit = 'ms') {
  const verdict = target === undefined ? '' : `  target ≤ ${target}×${ours / theirs <= target ? '' : '  MISSED'}`;
  note(
    label,
    `${(ours / theirs).toFixed(2).padStart(7)}×  ${`(${figure(ours)} against ${figure(theirs)} ${unit})`.padEnd(30)}${verdict}`,
  );
}

/** Prints how many times faster ours is, against the least that it should be. */
export function faster(label, ours, theirs, target?) {
  const verdict = target === undefined ? '' : `  target ≥ ${target}×${theirs / ours >= target ? '' : '  MISSED'}`;
  note(
    label,
    `${(theirs / ours).toFixed(2).padStart(7)}×  ${`(${figure(ours)} against ${figure(theirs)} ms)`.padEnd(30)}${verdict}`,
  );
}

export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'xylem-bench-'));
  process.on('exit', () => rmSync(folder, { recursive: true, force: true }));
  return folder;
}
