// A UBL invoice, written from nothing with completion and fixes.
import { execFileSync } from 'node:child_process';
import { cpSync, existsSync } from 'node:fs';
import { join } from 'node:path';
import { becomes, ROOT } from '../harness';
import type { Workbench } from '../workbench';

const ARCHIVE = join(ROOT, '../shared/data/corpus.tar.xz');
const UBL = 'corpus/schemas/ubl-2.1-invoice';
const FOCUSED = '.suggest-widget .monaco-list-row.focused';

async function accept(code: Workbench, typed: string, label: RegExp, screenshot?: string) {
  await code.type(typed);
  await becomes(() => code.shown(FOCUSED), label);
  if (screenshot) await code.screenshot(screenshot);
  await code.press('Enter');
}

async function bindSchema(code: Workbench) {
  await accept(code, '<?xml-m', /xml-model/);
  await code.textBecomes('<?xml-model href="schema.xsd"?>');
  await accept(code, 'ubl/m', /^maindoc/, 'invoice 1 folder');
  await accept(code, '/', /^UBL-Invoice/);
  await code.textBecomes('<?xml-model href="ubl/maindoc/UBL-Invoice-2.1.xsd"?>');
  await code.press('Escape', 'End', 'Enter');
}

export const invoiceChecks = {
  async 'an empty schema starts from a skeleton'(code: Workbench) {
    await code.create('', 'xsd');
    await code.summon(['Control+Space'], FOCUSED, /New XML Schema document/);
    await code.press('Enter');
    await code.type('order');
    await code.textBecomes(/^<\?xml.*\n<xs:schema.*\n {2}<xs:element name="order">/);
    await code.screenshot('invoice 0 skeleton');
  },

  ...(existsSync(ARCHIVE) && {
    async 'a UBL invoice is written from nothing'(code: Workbench) {
      execFileSync('tar', ['-xJf', ARCHIVE, '-C', code.userData, `${UBL}/common`, `${UBL}/maindoc`]);
      cpSync(join(code.userData, UBL), join(code.folder, 'ubl'), { recursive: true });
      await code.create('');
      await code.serverIsReady();
      await bindSchema(code);

      await accept(code, '<Inv', /^Invoice/, 'invoice 2 root');
      await code.textBecomes(/<cac:InvoiceLine>/);
      for (const value of ['A-1', '2026-03-01', '', '', 'EUR', '10.00', '1']) {
        await code.type(value);
        await code.press('Tab');
      }
      await accept(code, 'E', /^EUR/);
      await code.press('Tab');
      await code.type('10.00');
      await code.press('Tab');
      await code.textBecomes(/<cbc:LineExtensionAmount currencyID="EUR">10.00</);
      await code.errorsBecome([]);
      await code.screenshot('invoice 3 filled');

      await code.press('Escape', 'Enter');
      await code.type('<Nam');
      await becomes(() => code.shown(FOCUSED), /^cbc:Name/);
      // VS Code remembers that the details are open, and the same keys would close them.
      if (!/Definition/.test(await code.shown('.suggest-details'))) await code.press('Control+Space');
      await becomes(() => code.shown('.suggest-details'), /Definition: A short name/);
      await code.screenshot('invoice 4 documentation');
      await code.press('Control+Space', 'Enter');
      await code.type('Spade');
      await code.textBecomes(/<cac:Item>\n {6}<cbc:Name>Spade<\/cbc:Name>\n {4}<\/cac:Item>/);

      await code.goTo(6, 10);
      await code.hover(/Definition: The date, assigned by the sender/);
      await code.screenshot('invoice 5 hover');
      await code.press('Escape', 'Home', 'Home', 'Shift+ArrowDown', 'Shift+ArrowDown', 'Shift+ArrowDown', 'Delete');
      await code.errorsBecome(['6: cac:LegalMonetaryTotal']);
      await code.goTo(6, 10);
      await code.hover(/needs <cbc:IssueDate>, .* before <cac:LegalMonetaryTotal>/);
      await code.screenshot('invoice 6 missing');
      await code.quickFix(/Add the missing elements/);
      await code.errorsBecome(['6: cbc:IssueDate']);
      await code.goTo(6, 10);
      await code.hover(/is empty/);
      await code.screenshot('invoice 7 fixed');
      await code.goTo(6, 18);
      await code.type('2026-03-01');
      await code.errorsBecome([]);
    },
  }),
};
