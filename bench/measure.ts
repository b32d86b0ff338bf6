import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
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

export const isInstalled = (program) => spawnSync(program, ['--version']).error === undefined;

/** A contender that runs a command, which must succeed, and gives its output. */
export const runningIn =
  (cwd, command, ...args) =>
  () => {
    // Node reads the certificates that this names at every start.
    const env = { ...process.env, NODE_EXTRA_CA_CERTS: undefined };
    const { status, stdout, stderr } = spawnSync(command, args, { cwd, encoding: 'utf8', env });
    assert.equal(status, 0, `${command} ${args.slice(0, 9).join(' ')}: ${`${stdout}${stderr}`.slice(0, 500)}`);
    return stdout;
  };

export const running = (command, ...args) => runningIn(undefined, command, ...args);
export const checking = (...args) => running(process.execPath, CLI, 'check', ...args);
