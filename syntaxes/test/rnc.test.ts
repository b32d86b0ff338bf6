import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';

describe('the TextMate grammar of the compact syntax', () => {
  it('gives the scopes that rnc-cases/ asserts', () => {
    const runner = require.resolve('vscode-tmgrammar-test/dist/unit.js');
    const grammar = join(__dirname, '../rnc.tmLanguage.json');
    const { status, stdout, stderr } = spawnSync(process.execPath, [runner, '--grammar', grammar, '*.txt'], {
      cwd: join(__dirname, 'rnc-cases'),
      encoding: 'utf8',
    });
    assert.equal(status, 0, stdout + stderr);
    assert.match(stdout, /run successfuly/);
  });
});
