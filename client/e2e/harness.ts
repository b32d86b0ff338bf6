// Counting checks, waiting for conditions, and the folders and processes of one run.
import assert from 'node:assert/strict';
import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, mkdirSync, mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';

export const ROOT = join(__dirname, '../..');
export const FIXTURES = join(ROOT, 'test-fixtures/editors');
export const WORK = realpathSync(mkdtempSync(join(tmpdir(), 'xylem-editors-')));

/** Only a failing check waits this long, so it can allow for a very busy machine. */
export const PATIENCE_MS = 60_000;
const POLL_MS = 50;

export const tally = { passed: 0, failed: 0 };

export function record(name: string, failure?: string) {
  tally[failure === undefined ? 'passed' : 'failed']++;
  console.log(failure === undefined ? `ok    ${name}` : `FAIL  ${name}\n${failure.replace(/^/gm, '      ')}`);
}

export const messageOf = (error: unknown) => (error instanceof Error ? error.message : String(error));

/** Repeats an attempt until it no longer throws. */
export async function eventually<T>(attempt: () => T | Promise<T>, patience = PATIENCE_MS): Promise<T> {
  for (const deadline = Date.now() + patience; ; await pause(POLL_MS)) {
    try {
      return await attempt();
    } catch (error) {
      if (Date.now() > deadline) throw error;
    }
  }
}

/** Waits until what is read equals a value, or matches a pattern. */
export function becomes(read: () => unknown, expected: unknown) {
  return eventually(async () => {
    const actual = await read();
    if (expected instanceof RegExp) assert.match(String(actual), expected);
    else assert.deepEqual(actual, expected);
  });
}

/** A fresh copy of the sample files, and an environment with a home of its own and no proxy. */
export function sandbox(name: string) {
  const home = join(WORK, name);
  const folder = join(home, 'garden');
  mkdirSync(home);
  cpSync(FIXTURES, folder, { recursive: true });
  const inherited = Object.entries(process.env).filter(([key]) => !/^(XDG_|VSCODE_|XYLEM_)|_proxy$/i.test(key));
  return { home, folder, env: { ...Object.fromEntries(inherited), HOME: home } as NodeJS.ProcessEnv };
}

const running = new Set<ChildProcess>();

/** Ends a process and all that it started: each leads a process group. */
export function end(child: ChildProcess) {
  if (!running.delete(child) || child.pid === undefined) return;
  try {
    process.kill(-child.pid, 'SIGKILL');
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'ESRCH') throw error;
  }
}

export function start(command: string, args: string[], options = {}) {
  const child = spawn(command, args, { ...options, detached: true, stdio: ['ignore', 'pipe', 'pipe'] });
  running.add(child);
  let output = '';
  for (const stream of [child.stdout, child.stderr]) stream.setEncoding('utf8').on('data', (text) => (output += text));
  return { child, output: () => output };
}

/** Runs a command to its end and gives its output. Throws unless it succeeds. */
export async function run(command: string, args: string[], options = {}) {
  const { child, output } = start(command, args, { timeout: 20 * PATIENCE_MS, killSignal: 'SIGKILL', ...options });
  child.on('exit', () => end(child));
  const [status, signal] = await once(child, 'close').catch((error) => {
    throw new Error(`Cannot start ${command}: ${messageOf(error)}. client/e2e/install.sh installs the editors.`);
  });
  if (status !== 0) throw new Error(`${command} ${args.join(' ')} ended with ${status ?? signal}:\n${output()}`);
  return output();
}

process.on('exit', () => {
  running.forEach(end);
  rmSync(WORK, { recursive: true, force: true, maxRetries: 5 });
});
for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => process.exit(1));
