// Loading is most of a short run, so what a run loads is held here. Its time is for the benchmark.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { cpSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { CLI } from './support/client';
import { folderWith } from './support/files';

const REPORT = `
  process.argv.splice(1, 1);
  const { scripts } = require(process.argv[1]);
  process.on('exit', () => {
    const loaded = [...scripts].map(([stem, script]) => ({ stem, rejected: script.cachedDataRejected }));
    console.log(JSON.stringify({ loaded, modules: process.moduleLoadList }));
  });`;

function checkWith(cli, text = '<a/>', files = {}) {
  const cwd = folderWith({ 'report.cjs': REPORT, 'a.xml': text, ...files });
  return JSON.parse(execFileSync(process.execPath, ['report.cjs', cli, 'check', 'a.xml'], { cwd, stdio: 'pipe' }));
}

describe('checking a file without a schema', () => {
  it('loads no validator, no XPath, no formatter and no server', () => {
    const { loaded, modules } = checkWith(CLI);
    const code = loaded.map(({ stem }) => readFileSync(`${stem}.js`, 'utf8')).join('');
    assert.ok(code.includes('unclosed-element'));
    for (const mark of ['XsdState', 'FormatWalk', 'XPST0003', 'textDocument/hover'])
      assert.ok(!code.includes(mark), mark);
    for (const name of ['child_process', 'crypto', 'stream', 'v8', 'worker_threads'])
      assert.ok(!modules.includes(`NativeModule ${name}`), name);
  });

  it('starts from bytecode, and does without it', () => {
    assert.ok(checkWith(CLI).loaded.every(({ rejected }) => rejected === false));
    const copy = folderWith({});
    cpSync(dirname(CLI), copy, { recursive: true, filter: (path) => !path.endsWith('.bytecode') });
    assert.ok(checkWith(join(copy, 'cli.js')).loaded.every(({ rejected }) => rejected === undefined));
  });
});

describe('checking a file that is worth tuning the engine for', () => {
  it('still starts each later chunk from its bytecode', () => {
    const grammar = '<element name="a" xmlns="http://relaxng.org/ns/structure/1.0"><text/></element>';
    const { loaded, modules } = checkWith(CLI, `<?xml-model href="a.rng"?><a>${'x'.repeat(200_000)}</a>`, {
      'a.rng': grammar,
    });
    assert.ok(modules.includes('NativeModule v8'));
    assert.ok(loaded.length > 4 && loaded.every(({ rejected }) => rejected !== true));
  });
});
