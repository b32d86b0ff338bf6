// The command line on one large file, and how the cost of validation grows with the input.
import { writeFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { orders, proseOrders } from './documents';
import { atMost, checking, CLI, faster, heading, isInstalled, note, race, running, scratchFolder } from './measure';

const ROUNDS = 3;
const MOST_MEGABYTES = 150;
const XSD = join(__dirname, 'orders.xsd');

const DTD = `<!ELEMENT orders (order*)><!ATTLIST orders xmlns CDATA #REQUIRED xmlns:p CDATA #REQUIRED>
<!ELEMENT order (customer, item+, p:total, note?)><!ATTLIST order id ID #REQUIRED state (open|sent) #REQUIRED>
<!ELEMENT customer (#PCDATA)><!ELEMENT item EMPTY><!ATTLIST item sku NMTOKEN #REQUIRED count CDATA "1">
<!ELEMENT p:total (#PCDATA)><!ATTLIST p:total currency CDATA #REQUIRED>
<!ELEMENT note (#PCDATA|em)*><!ELEMENT em (#PCDATA)>`;

const RNC = `default namespace = "urn:shop"
namespace p = "urn:price"
element orders {
  element order {
    attribute id { xsd:ID }, attribute state { "open" | "sent" },
    element customer { xsd:string { maxLength = "200" } },
    element item { attribute sku { xsd:string { pattern = "S-\\d{1,5}" } }, attribute count { xsd:unsignedInt }? }+,
    element p:total { attribute currency { text }, xsd:decimal },
    element note { mixed { element em { text }* } }?
  }*
}`;

/** On Linux, the peak of `resourceUsage` starts at that of the parent. */
const PEAK_PRINTER = `if (require('node:worker_threads').isMainThread) process.on('exit', () => {
  const { existsSync, readFileSync } = require('node:fs');
  const status = existsSync('/proc/self/status') ? readFileSync('/proc/self/status', 'utf8') : '';
  console.log(/VmHWM:\\s*(\\d+)/.exec(status)?.[1] ?? process.resourceUsage().maxRSS);
});`;

function writtenTo(folder, name, text) {
  writeFileSync(join(folder, name), text);
  return join(folder, name);
}

export async function benchLargeFile(megabytes) {
  heading(`The command line, one file of ${megabytes} MB`);
  const folder = scratchFolder();
  const printer = writtenTo(folder, 'peak.cjs', PEAK_PRINTER);
  const file = writtenTo(folder, 'orders.xml', orders(megabytes));
  const runs = {
    check: [file],
    'check --schema': ['--schema', XSD, file],
    'check of non-Latin prose': [writtenTo(folder, 'prose.xml', proseOrders(megabytes))],
  };
  for (const [label, args] of Object.entries(runs)) {
    if (isInstalled('xmllint')) {
      const modes = ['--stream', '--sax'].map((mode) => running('xmllint', '--noout', mode, ...args));
      const [ours, stream, sax] = await race([checking(...args), ...modes], ROUNDS);
      atMost(`${label}, against xmllint --stream`, ours, stream, 1.5);
      atMost('… against xmllint --sax, which makes no nodes', ours, sax);
    } else note(`${label}, against xmllint`, 'skipped: xmllint is not installed');
    const peak = (Number(running(process.execPath, '-r', printer, CLI, 'check', ...args)()) * 1024) / 1e6;
    const verdict = `target ≤ ${MOST_MEGABYTES} MB${peak <= MOST_MEGABYTES ? '' : '  MISSED'}`;
    note('… peak memory', `${peak.toFixed(0).padStart(7)} MB  ${verdict}`);
  }
  if (!isInstalled('taskset')) return;
  const onOneCore = running('taskset', '-c', '0', process.execPath, CLI, 'check', file);
  faster(`check, ${availableParallelism()} cores against one`, ...(await race([checking(file), onOneCore], ROUNDS)));
}

/** The run on one record is taken off both, since starting and compiling would flatter the ratio. */
export async function benchValidationScaling() {
  heading('The cost of validating ten times the input: check of 100 MB against 10 MB, less the start');
  const folder = scratchFolder();
  const files = [100, 10, 1e-6].map((megabytes) => writtenTo(folder, `${megabytes}.xml`, orders(megabytes)));
  const schemas = {
    DTD: writtenTo(folder, 'orders.dtd', DTD),
    XSD,
    'RELAX NG': writtenTo(folder, 'orders.rnc', RNC),
  };
  for (const [language, schema] of Object.entries(schemas)) {
    const [large, small, start] = await race(
      files.map((file) => checking('--require-schema', '--schema', schema, file)),
      ROUNDS,
    );
    atMost(language, large - start, small - start, 12);
  }
}
