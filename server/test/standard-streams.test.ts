// Output that cannot be written ends the run with status 2.
import assert from 'node:assert/strict';
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, existsSync, openSync } from 'node:fs';
import { text } from 'node:stream/consumers';
import { CLI } from './support/client';
import { folderWith } from './support/files';

describe('the output of the command line', () => {
  const long = `<r>\n${'  <a>é</a>\n'.repeat(60_000)}</r>\n`;
  const format = [CLI, 'format', 'long.xml'];
  let cwd;
  before(() => (cwd = folderWith({ 'long.xml': long })));

  it('arrives whole through a pipe that fills up', async () => {
    assert.equal(await text(spawn(process.execPath, format, { cwd }).stdout), long);
  });

  it('ends without a word when the reader goes', async () => {
    const child = spawn(process.execPath, format, { cwd });
    child.stdout.destroy();
    const [stderr, [status]] = await Promise.all([text(child.stderr), once(child, 'exit')]);
    assert.deepEqual([status, stderr], [2, '']);
  });

  (existsSync('/dev/full') ? it : it.skip)('names the cause when the disk is full', () => {
    const full = openSync('/dev/full', 'w');
    const { status, stderr } = spawnSync(process.execPath, format, { cwd, stdio: ['ignore', full, 'pipe'] });
    closeSync(full);
    assert.equal(status, 2);
    assert.match(String(stderr), /Cannot write the output: No space left/);
  });
});
