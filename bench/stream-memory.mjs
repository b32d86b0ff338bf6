// node bench/stream-memory.mjs [MEGABYTES]
// Reads a generated stream with the built library, and prints the peak memory of the whole process.
import assert from 'node:assert/strict';
import { Readable } from 'node:stream';
import { XmlStreamReader } from '../dist/index.mjs';

const TARGET_MB = 150;
const size = Number(process.argv[2] ?? 1000) * 1e6;

// Names and namespaces keep changing, so that a reader which remembered them all would show it.
const record = (n) => `  <order id="o${n}" xmlns:p="urn:price:list-${n}">
    <customer>Customer ${n % 977} &amp; partners, Zürich</customer>
    <p:total currency="EUR">${n % 1000}.50</p:total>
    <!-- checked -->
    <delivery-note-${Math.floor(n / 10)}>Leave it at <em>door ${n % 40}</em>, &when;.</delivery-note-${Math.floor(n / 10)}>
  </order>
`;

let [written, bytes] = [0, 0];
function* generate() {
  yield Buffer.from('<!DOCTYPE orders [<!ENTITY when "after six">]>\n<orders xmlns="urn:shop">\n');
  while (bytes < size) {
    const chunk = Buffer.from(Array.from({ length: 256 }, () => record(written++)).join(''));
    bytes += chunk.length;
    yield chunk;
  }
  yield Buffer.from('</orders>\n');
}

const reader = new XmlStreamReader(Readable.from(generate(), { objectMode: false }));
let [orders, characters] = [0, 0];
for await (const type of reader) {
  if (type === 'StartElement' && reader.attribute('id') !== undefined) orders++;
  else if (type === 'Characters') characters += reader.text.length;
}
assert.equal(reader.errorString, '');
assert.equal(orders, written);

const peak = (process.resourceUsage().maxRSS * 1024) / 1e6;
console.log(`Read ${(bytes / 1e6).toFixed(0)} MB: ${orders} orders and ${characters} characters of text.`);
console.log(`Peak memory ${peak.toFixed(0)} MB, target under ${TARGET_MB} MB${peak < TARGET_MB ? '' : '  MISSED'}`);
