// npm run conformance -- DIR. DIR holds the suites xmlconf, xsdtests and corpus, unpacked or as .tar.xz archives; or
// it is one of them.
import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, mkdtempSync, realpathSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { runCommandLineSuite } from './command-line';
import { runValiditySuite } from './validity';
import { runXmlSuite } from './xml';
import { runXsdSuite } from './xsd';

/** Each suite, with a file or folder by which it is known. */
const SUITES = { xmlconf: 'xmltest', xsdtests: 'msData', corpus: 'schemas' };
const MOST_SHOWN = 30;

/** Puts the suites side by side in a temporary folder, which also keeps any xylem.json above them out of play. */
function gather(source) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'xylem-suites-')));
  process.on('exit', () => rmSync(folder, { recursive: true, force: true }));
  const unpack = (archive) => execFileSync('tar', ['-xJf', archive, '-C', folder]);
  if (statSync(source).isFile()) unpack(source);
  for (const [name, mark] of statSync(source).isFile() ? [] : Object.entries(SUITES)) {
    const unpacked = [source, join(source, name)].find((place) => existsSync(join(place, mark)));
    if (unpacked) cpSync(unpacked, join(folder, name), { recursive: true });
    else if (existsSync(join(source, `${name}.tar.xz`))) unpack(join(source, `${name}.tar.xz`));
  }
  return folder;
}

const source = process.argv[2];
if (source === undefined || !existsSync(source)) {
  console.error('Usage: npm run conformance -- DIR. See docs/conformance.md for what DIR holds.');
  process.exit(2);
}
const folder = gather(resolve(source));
const over = (name, run) => (existsSync(join(folder, name)) ? run(join(folder, name)) : []);
const results = [
  ...over('xmlconf', runXmlSuite),
  ...over('xmlconf', runCommandLineSuite),
  ...runValiditySuite(folder),
  ...over('xsdtests', runXsdSuite),
];

for (const { name, passed, total, failures } of results) {
  console.log(`${name.padEnd(46)}${`${passed} of ${total}`.padStart(15)}  ${((100 * passed) / total).toFixed(2)}%`);
  for (const failure of failures.slice(0, MOST_SHOWN)) console.log(`  ${failure}`);
}
const regressions = results.reduce((sum, { failures }) => sum + failures.length, 0);
console.log(
  results.length === 0 ? `No suite was found in ${source}.` : `${regressions} departures from the expected results.`,
);
process.exitCode = results.length === 0 ? 2 : Number(regressions > 0);
