// Invoices by the rules of EN 16931, as whole runs of the command line.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { atMost, CLI, heading, note, race, scratchFolder } from './measure';

const checking = (schema, file) => () => {
  const { status, stdout } = spawnSync(process.execPath, [CLI, 'check', '--schema', schema, file], {
    encoding: 'utf8',
  });
  assert.equal(status, 0, stdout);
};

/** The one-line invoice with its line repeated, and its totals to match, so that every rule holds. */
function withLines(invoice, count) {
  const [start, end] = [invoice.indexOf('<cac:InvoiceLine>'), invoice.lastIndexOf('</Invoice>')];
  const head = invoice
    .slice(0, start)
    .replace(/(?<=Amount currencyID="\w+">)[\d.]+/g, (amount) => ((Math.round(amount * 100) * count) / 100).toFixed(2));
  return head + invoice.slice(start, end).repeat(count) + invoice.slice(end);
}

export async function benchSchematron(real, schemas) {
  heading('Schematron: invoices by EN 16931, whole runs');
  if (real === undefined) return note('all', 'skipped: give --languages');
  const rules = join(real, 'en16931-ubl/EN16931-UBL-validation.sch');
  const invoice = (number) => join(real, `en16931-ubl/instances/ubl-tc434-example${number}.xml`);
  if (schemas === undefined) note('against the UBL schema', 'skipped: give --corpus');
  else {
    const xsd = join(schemas, 'ubl-2.1-invoice/maindoc/UBL-Invoice-2.1.xsd');
    const times = await race([checking(rules, invoice(1)), checking(xsd, invoice(1))], 5);
    atMost('one invoice, against one by the UBL schema', ...times, 2);
  }
  const folder = scratchFolder();
  const runs = [1, 2500, 10_000].map((count) => {
    const file = join(folder, `${count}.xml`);
    writeFileSync(file, withLines(readFileSync(invoice(9), 'utf8'), count));
    return checking(rules, file);
  });
  const [one, some, many] = await race(runs, 2);
  atMost('a line among 10,000, against one among 2,500', (many - one) / 10, (some - one) / 2.5, 1.25, 'µs');
}
