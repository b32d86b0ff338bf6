import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';

const CASES = join(__dirname, 'cases');
const GRAMMARS = ['xml', 'xsl', 'dtd'].flatMap((name) => ['--grammar', join(__dirname, `../${name}.tmLanguage.json`)]);

describe('TextMate grammars', () => {
  it('give the scopes that each file in cases/ asserts', () => {
    const runner = require.resolve('vscode-tmgrammar-test/dist/unit.js');
    const { status, stdout, stderr } = spawnSync(process.execPath, [runner, ...GRAMMARS, '*.txt'], {
      cwd: CASES,
      encoding: 'utf8',
    });
    assert.equal(status, 0, stdout + stderr);
    assert.equal(stdout.match(/run successfuly/g)?.length, readdirSync(CASES).length, stdout);
  });
});
