// npm run conformance -- DIR [SUITE…]. DIR holds xmlconf, xsdtests, corpus and languages, unpacked or as .tar.xz
// archives; or it is one of them. Without names, every suite whose data is there is run.
import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, mkdtempSync, realpathSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { runBuiltInSuite } from './built-in';
import { runCommandLineSuite } from './command-line';
import { runInferenceSuite } from './inference';
import { runRelaxNgSuite } from './relaxng';
import { runSchematronSuite } from './schematron';
import { runValiditySuite, type SuiteResult } from './validity';
import { runXIncludeSuite } from './xinclude';
import { runXmlSuite } from './xml';
import { runXPathSuite } from './xpath';
import { runXsd11Suite, runXsdSuite } from './xsd';

/** Each archive, with a file or folder by which it is known. */
const ARCHIVES = { xmlconf: 'xmltest', xsdtests: 'msData', corpus: 'schemas', languages: 'relaxng' };
type Archive = keyof typeof ARCHIVES;

interface Suite {
  /** It runs when one of them is there. */
  readonly archives: readonly Archive[];
  /** Gets the folder of its archive or, if it has several, the one that holds them. */
  readonly run: (dir: string) => SuiteResult[];
}

const SUITES: Record<string, Suite> = {
  xml: { archives: ['xmlconf'], run: runXmlSuite },
  'command-line': { archives: ['xmlconf'], run: runCommandLineSuite },
  validity: { archives: ['xmlconf', 'corpus'], run: runValiditySuite },
  'built-in': { archives: ['corpus'], run: runBuiltInSuite },
  xsd: { archives: ['xsdtests'], run: runXsdSuite },
  xsd11: { archives: ['languages'], run: runXsd11Suite },
  relaxng: { archives: ['languages'], run: runRelaxNgSuite },
  schematron: { archives: ['languages'], run: runSchematronSuite },
  xpath: { archives: ['languages'], run: runXPathSuite },
  xinclude: { archives: ['languages'], run: runXIncludeSuite },
  inference: { archives: ['corpus'], run: runInferenceSuite },
};
const MOST_SHOWN = 30;

/** Puts the archives side by side in a temporary folder, which also keeps any xylem.json above them out of play. */
function gather(source: string, wanted: ReadonlySet<Archive>): string {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'xylem-suites-')));
  process.on('exit', () => rmSync(folder, { recursive: true, force: true }));
  const unpack = (archive) => execFileSync('tar', ['-xJf', archive, '-C', folder]);
  if (statSync(source).isFile()) unpack(source);
  for (const name of statSync(source).isFile() ? [] : wanted) {
    const unpacked = [source, join(source, name)].find((place) => existsSync(join(place, ARCHIVES[name])));
    if (unpacked) cpSync(unpacked, join(folder, name), { recursive: true });
    else if (existsSync(join(source, `${name}.tar.xz`))) unpack(join(source, `${name}.tar.xz`));
  }
  return folder;
}

const [source, ...names] = process.argv.slice(2);
if (source === undefined || !existsSync(source) || names.some((name) => !Object.hasOwn(SUITES, name))) {
  console.error(`Usage: npm run conformance -- DIR [${Object.keys(SUITES).join('|')}]…`);
  console.error('See docs/conformance.md for what DIR holds.');
  process.exit(2);
}
const chosen = names.length > 0 ? names.map((name) => SUITES[name]) : Object.values(SUITES);
const folder = gather(resolve(source), new Set(chosen.flatMap(({ archives }) => archives)));
const results = chosen
  .filter(({ archives }) => archives.some((name) => existsSync(join(folder, name))))
  .flatMap(({ archives, run }) => run(archives.length === 1 ? join(folder, archives[0]) : folder));

for (const { name, passed, total, failures } of results) {
  console.log(`${name.padEnd(46)}${`${passed} of ${total}`.padStart(15)}  ${((100 * passed) / total).toFixed(2)}%`);
  for (const failure of failures.slice(0, MOST_SHOWN)) console.log(`  ${failure}`);
}
const regressions = results.reduce((sum, { failures }) => sum + failures.length, 0);
console.log(
  results.length === 0 ? `No suite was found in ${source}.` : `${regressions} departures from the expected results.`,
);
process.exitCode = results.length === 0 ? 2 : Number(regressions > 0);
