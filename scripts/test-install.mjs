// Installs the committed project into empty folders, from a packed file and from git, and uses it as a newcomer would.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { runInBrowser } from './run-in-browser.mjs';

const root = fileURLToPath(new URL('..', import.meta.url));
const scratch = mkdtempSync(join(tmpdir(), 'xylem-install-'));
const run = (cwd, command, ...args) =>
  execFileSync(command, args, { cwd, encoding: 'utf8', stdio: ['ignore', 'pipe', 'inherit'] });

const ENTRIES = {
  'xylem-xml': '{ Element, format, parseDocument, XmlStreamReader }',
  'xylem-xml/schema': '{ compileSchema, SchemaError }',
  'xylem-xml/xpath': '{ evaluate }',
};
const lines = (line) => Object.entries(ENTRIES).map(line).join('\n');
const IMPORTS = lines(([entry, names]) => `import ${names} from '${entry}';`);
const REQUIRES = lines(([entry, names]) => `const ${names} = require('${entry}');`);
/** JavaScript that is also strict TypeScript. */
const USE = `
const text = format('<a><b>x</b></a>');
const parsed = parseDocument(text);
const seen = [parsed.documentElement?.tagName, new XmlStreamReader(text).readNext()].join(' ');
const xsd = (content = '') => '<schema xmlns="http://www.w3.org/2001/XMLSchema">' + content + '</schema>';
const part = xsd('<element name="a"><complexType><all><element name="b" type="int"/></all></complexType></element>');
const schemas = [xsd('<include schemaLocation="part.xsd"/>'), '<!ELEMENT a (b)><!ELEMENT b EMPTY>', 'element a { element b { xsd:int } }'];
const verdicts = schemas.map((source) => {
  const schema = compileSchema(source, { resolver: () => new Uint8Array([...part].map((c) => c.charCodeAt(0))) });
  return schema.validate(text).map(({ line, severity }) => severity + '@' + line).join();
});
try {
  compileSchema(xsd('<element/>'));
} catch (error) {
  if (error instanceof SchemaError) verdicts.push('broken@' + error.problems[0].line);
}
const [node, sum] = evaluate('//b, $n + 0.2', parsed, { variables: { n: evaluate('1')[0] } });
console.log(seen, verdicts.join(' '), node instanceof Element && node.tagName, sum);`;
const EXPECTED = 'a StartDocument error@2 error@2 error@2 broken@1 b 1.2';
const MISUSES = ['format(1)', "compileSchema('').validate('')[0].line.length", "evaluate('.', 'no node')"];
const TYPED = `${IMPORTS}${USE}\n${MISUSES.map((misuse) => `// @ts-expect-error\n${misuse};\n`).join('')}`;
const FILES = {
  'package.json': '{ "private": true }',
  '.editorconfig': '[*]\nindent_size = 3\n',
  'a.xml': Buffer.from('<?xml version="1.0" encoding="windows-1252"?>\n<a><b>\x80</b></a>\n', 'latin1'),
  'use.mjs': IMPORTS + USE,
  'use.cjs': REQUIRES + USE,
  'typed.mts': TYPED,
  'typed.cts': TYPED,
};

function tryInstalled(name, source) {
  const folder = join(scratch, name);
  mkdirSync(folder);
  for (const [file, content] of Object.entries(FILES)) writeFileSync(join(folder, file), content);
  run(folder, 'npm', 'install', '--no-audit', '--no-fund', source);
  assert.match(run(folder, join(folder, 'node_modules/.bin/xylem'), 'format', 'a.xml'), /<a>\n {3}<b>.<\/b>\n<\/a>\n$/);
  for (const program of ['use.mjs', 'use.cjs']) assert.equal(run(folder, process.execPath, program), `${EXPECTED}\n`);
  const compiler = join(root, 'node_modules/typescript/bin/tsc');
  run(folder, process.execPath, compiler, '--noEmit', '--strict', '--module', 'nodenext', 'typed.mts', 'typed.cts');
  console.log(`Installed from ${name}: the binary, import, require and the types work.`);
  return join(folder, 'node_modules/xylem-xml');
}

try {
  run(root, 'npm', 'pack', '--silent', '--pack-destination', scratch);
  const packed = join(scratch, readdirSync(scratch)[0]);
  // It takes the entries from `exports`, and tries each in every way that TypeScript can resolve it.
  const attw = join(root, 'node_modules/@arethetypeswrong/cli/dist/index.js');
  execFileSync(process.execPath, [attw, packed, '--no-definitely-typed', '--format', 'ascii'], { stdio: 'inherit' });
  const installed = tryInstalled('pack', packed);
  assert.equal(await runInBrowser(installed, IMPORTS + USE, join(scratch, 'profile')), EXPECTED);
  console.log('In Chromium: reading, validation and XPath work.');
  tryInstalled('git', `git+${pathToFileURL(root).href}`);
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
