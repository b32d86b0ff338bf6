// Neovim and Emacs, set up with the code in docs/editors.md. A script in each editor acts, and reports what it saw.
import assert from 'node:assert/strict';
import { mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { FIXTURES, messageOf, record, ROOT, run, sandbox } from './harness';

const fixture = (name: string) => readFileSync(join(FIXTURES, name), 'utf8');

const EXPECTATIONS = {
  diagnostics: (lines) => assert.deepEqual(lines.toSorted(), [4, 5, 6]),
  hover: (text) => assert.ok(text.includes('http://purl.org/dc/elements/1.1/'), text),
  rename: (text) => assert.equal(text, fixture('broken.xml').replace(/plant( id="oak"[^]*<\/)plant/, 'tree$1tree')),
  'format on save': (text) => assert.equal(text, fixture('untidy.formatted.xml')),
  'schema error': (message) => assert.match(message, /<quantiy>.*Did you mean <quantity>/),
};

async function testEditor(name: string, language: string, commandLine: (setUp: string) => string[]) {
  const { home, folder, env } = sandbox(name);
  await run(process.execPath, [join(ROOT, 'scripts/build.mjs'), join(home, 'dist')]);
  mkdirSync(join(home, 'bin'));
  symlinkSync(join(home, 'dist/cli.js'), join(home, 'bin/xylem'));

  const manual = readFileSync(join(ROOT, 'docs/editors.md'), 'utf8');
  const setUp = join(home, `init.${language}`);
  writeFileSync(setUp, manual.split(`\`\`\`${language}\n`)[1].split('```')[0]);

  const report = join(home, 'report.json');
  const [command, ...args] = commandLine(setUp);
  const PATH = join(home, 'bin') + delimiter + env.PATH;
  await run(command, args, { cwd: folder, env: { ...env, PATH, REPORT: report, LC_ALL: 'C.UTF-8' } });

  const seen = JSON.parse(readFileSync(report, 'utf8'));
  for (const [step, expect] of Object.entries(EXPECTATIONS)) {
    try {
      assert.ifError(seen[step].error);
      expect(seen[step].value);
      record(`${name}: ${step}`);
    } catch (error) {
      record(`${name}: ${step}`, messageOf(error));
    }
  }
}

export function testNeovim() {
  const script = join(__dirname, 'neovim.lua');
  return testEditor('Neovim', 'lua', (setUp) => ['nvim', '--headless', '-n', '-u', setUp, '-S', script, '-c', 'qall!']);
}

export function testEmacs() {
  const script = join(__dirname, 'emacs.el');
  return testEditor('Emacs', 'elisp', (setUp) => [
    'emacs',
    '--batch',
    '-f',
    'package-initialize',
    '-l',
    setUp,
    '-l',
    script,
  ]);
}
