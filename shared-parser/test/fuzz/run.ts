// npm run fuzz -- [SECONDS] [--seed N] [--seeds FOLDER]
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { fuzzCase, readSeeds } from './fuzzer';

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { seed: { type: 'string' }, seeds: { type: 'string' } },
});
const seconds = Number(positionals[0] ?? 60);
const first = Number(values.seed ?? Date.now() % 1e9);
if (!(seconds > 0) || !Number.isInteger(first))
  throw new Error('Usage: npm run fuzz -- [SECONDS] [--seed N] [--seeds FOLDER]');
const seeds = [join(__dirname, '../../../test-fixtures/seeds'), values.seeds].filter(Boolean).flatMap(readSeeds);

console.log(`Fuzzing ${seeds.length} documents for ${seconds} s, from --seed ${first}.`);
const total = { cases: 0, versions: 0, wellFormed: 0 };
for (const deadline = Date.now() + seconds * 1000; Date.now() < deadline; total.cases++) {
  const { versions, wellFormed } = fuzzCase(seeds, first + total.cases);
  total.versions += versions;
  total.wellFormed += wellFormed;
}
console.log(
  `No fault in ${total.cases} histories: ${total.versions} versions, ${total.wellFormed} of them well-formed.`,
);
