// npm run fuzz -- [SECONDS] [--seed N] [--seeds FOLDER]
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { fuzzCode } from '../../../server/test/code-fuzzer';
import { fuzzProse } from '../../../server/test/features/prose-fuzzer';
import { fuzzRevalidation } from '../../../shared-schema/test/incremental/fuzzer';
import { fuzzGrammar } from '../../../shared-schema/test/relaxng/fuzzer';
import { fuzzRules } from '../../../shared-schema/test/schematron/fuzzer';
import { fuzzSkeleton } from '../../../shared-schema/test/schematron/skeleton-fuzzer';
import { fuzzRestriction } from '../../../shared-schema/test/xsd/fuzzer';
import { fuzzIncludes } from '../../../shared-schema/test/xinclude/fuzzer';
import { fuzzXPath } from '../../../shared-xpath/test/fuzzer';
import { fuzzCase, readSeeds } from './fuzzer';
import { fuzzTemplate } from './templates';

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { seed: { type: 'string' }, seeds: { type: 'string' } },
});
const seconds = Number(positionals[0] ?? 60);
const first = Number(values.seed ?? Date.now() % 1e9);
if (!(seconds > 0) || !Number.isInteger(first))
  throw new Error('Usage: npm run fuzz -- [SECONDS] [--seed N] [--seeds FOLDER]');
const seeds = [join(__dirname, '../../../test-fixtures/seeds'), values.seeds].filter(Boolean).flatMap(readSeeds);

const documents = { versions: 0, wellFormed: 0 };

/** Each runs the case of a number, and throws at a fault. */
const FUZZERS: Record<string, (number: number) => unknown> = {
  documents(number) {
    const { versions, wellFormed } = fuzzCase(seeds, number);
    documents.versions += versions;
    documents.wellFormed += wellFormed;
  },
  templates: (number) => fuzzTemplate(seeds, number),
  XPath: fuzzXPath,
  'RELAX NG': fuzzGrammar,
  Schematron: fuzzRules,
  'rules on a skeleton': fuzzSkeleton,
  XSLT: fuzzCode,
  XInclude: fuzzIncludes,
  'validation after edits': fuzzRevalidation,
  documentation: fuzzProse,
  'XSD 1.1': fuzzRestriction,
};

console.log(`Fuzzing for ${seconds} s, with ${seeds.length} documents, from --seed ${first}.`);
for (const [name, fuzz] of Object.entries(FUZZERS)) {
  const deadline = Date.now() + (seconds * 1000) / Object.keys(FUZZERS).length;
  let cases = 0;
  while (Date.now() < deadline) fuzz(first + cases++);
  console.log(`${name}: no fault in ${cases} cases.`);
}
console.log(`The documents had ${documents.versions} versions, ${documents.wellFormed} of them well-formed.`);
