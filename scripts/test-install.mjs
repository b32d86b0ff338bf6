// Installs the committed project into empty folders, from a packed file and from git, and uses it as a newcomer would.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';

const root = fileURLToPath(new URL('..', import.meta.url));
const scratch = mkdtempSync(join(tmpdir(), 'xylem-install-'));
const run = (cwd, command, ...args) =>
  execFileSync(command, args, { cwd, encoding: 'utf8', stdio: ['ignore', 'pipe', 'inherit'] });

const USE = `const text = format('<a><b/></a>'); console.log(parseDocument(text).documentElement?.tagName, new XmlStreamReader(text).readNext());`;
const NAMES = '{ format, parseDocument, XmlStreamReader }';
const TYPED = `import ${NAMES} from 'xylem-xml';\n${USE}\n// @ts-expect-error\nformat(1);\n`;
const FILES = {
  'package.json': '{ "private": true }',
  '.editorconfig': '[*]\nindent_size = 3\n',
  'a.xml': Buffer.from('<?xml version="1.0" encoding="windows-1252"?>\n<a><b>\x80</b></a>\n', 'latin1'),
  'use.mjs': `import ${NAMES} from 'xylem-xml';\n${USE}`,
  'use.cjs': `const ${NAMES} = require('xylem-xml');\n${USE}`,
  'typed.mts': TYPED,
  'typed.cts': TYPED,
};

function tryInstalled(name, source) {
  const folder = join(scratch, name);
  mkdirSync(folder);
  for (const [file, content] of Object.entries(FILES)) writeFileSync(join(folder, file), content);
  run(folder, 'npm', 'install', '--no-audit', '--no-fund', source);
  assert.match(run(folder, join(folder, 'node_modules/.bin/xylem'), 'format', 'a.xml'), /<a>\n {3}<b>.<\/b>\n<\/a>\n$/);
  for (const program of ['use.mjs', 'use.cjs'])
    assert.equal(run(folder, process.execPath, program), 'a StartDocument\n');
  const compiler = join(root, 'node_modules/typescript/bin/tsc');
  run(folder, process.execPath, compiler, '--noEmit', '--strict', '--module', 'nodenext', 'typed.mts', 'typed.cts');
  console.log(`Installed from ${name}: the binary, import, require and the types work.`);
}

try {
  run(root, 'npm', 'pack', '--silent', '--pack-destination', scratch);
  const packed = join(scratch, readdirSync(scratch)[0]);
  // It takes the entries from `exports`, and tries each in every way that TypeScript can resolve it.
  const attw = join(root, 'node_modules/@arethetypeswrong/cli/dist/index.js');
  execFileSync(process.execPath, [attw, packed, '--no-definitely-typed', '--format', 'ascii'], { stdio: 'inherit' });
  tryInstalled('pack', packed);
  tryInstalled('git', `git+${pathToFileURL(root).href}`);
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
