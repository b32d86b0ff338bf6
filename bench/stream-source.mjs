// node bench/stream-source.mjs RECORDS
// Writes a long list of orders to standard output.
import { pipeline } from 'node:stream/promises';

const RECORDS_PER_CHUNK = 250;
const records = Number(process.argv[2]);

// Names and namespaces keep changing, so that a reader which remembered them all would show it.
const record = (n) => `  <order id="o${n}" xmlns:p="urn:price:list-${n}">
    <customer>Customer ${n % 977} &amp; partners, Zürich</customer>
    <p:total currency="EUR">${n % 1000}.50</p:total>
    <!-- checked -->
    <delivery-note-${Math.floor(n / 10)}>Leave it at <em>door ${n % 40}</em>, &when;.</delivery-note-${Math.floor(n / 10)}>
  </order>
`;

function* generate() {
  yield '<!DOCTYPE orders [<!ENTITY when "after six">]>\n<orders xmlns="urn:shop">\n';
  for (let first = 0; first < records; first += RECORDS_PER_CHUNK) {
    yield Array.from({ length: Math.min(RECORDS_PER_CHUNK, records - first) }, (_, i) => record(first + i)).join('');
  }
  yield '</orders>\n';
}

await pipeline(generate, process.stdout);
