// Reads a generated 1 GB stream with the built library, and prints the peak memory of the whole reading process.
import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { XmlStreamReader } from '../dist/index.mjs';

const TARGET_MB = 150;
const RECORDS = 3_560_000;

// In a process of its own, because making the text leaves more garbage than reading it.
const source = spawn(process.execPath, [fileURLToPath(new URL('stream-source.mjs', import.meta.url)), `${RECORDS}`], {
  stdio: ['ignore', 'pipe', 'inherit'],
});

const reader = new XmlStreamReader(source.stdout);
let [orders, characters] = [0, 0];
for await (const type of reader) {
  if (type === 'StartElement' && reader.attribute('id') !== undefined) orders++;
  else if (type === 'Characters') characters += reader.text.length;
}
assert.equal(reader.errorString, '');
assert.equal(orders, RECORDS);

const peak = (process.resourceUsage().maxRSS * 1024) / 1e6;
console.log(
  `Read ${(source.stdout.bytesRead / 1e6).toFixed(0)} MB: ${orders} orders and ${characters} characters of text.`,
);
console.log(`Peak memory ${peak.toFixed(0)} MB, target under ${TARGET_MB} MB${peak < TARGET_MB ? '' : '  MISSED'}`);
