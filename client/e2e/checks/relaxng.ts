// RELAX NG: editing by a grammar, and editing a compact one.
import { copyFileSync, existsSync } from 'node:fs';
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { becomes, ROOT } from '../harness';
import type { Workbench } from '../workbench';

const ARCHIVE = join(ROOT, '../shared/data/languages.tar.xz');
const TEI_ALL = 'languages/real/tei-all-4.7/tei_all.rng';

const SMALL_GRAMMAR = `default namespace = "http://www.tei-c.org/ns/1.0"
start = element TEI { element teiHeader { any }, element text { element body { element p { phrase }+ } } }
any = (text | element * { any })*
phrase = (text | persName)*
persName =
  ## What somebody is called.
  element persName { text }
`;

const tei = (grammar: string) => `<?xml-model href="${grammar}"?>
<TEI xmlns="http://www.tei-c.org/ns/1.0">
  <teiHeader><fileDesc>
    <titleStmt><title>Letters</title></titleStmt>
    <publicationStmt><p/></publicationStmt><sourceDesc><p/></sourceDesc>
  </fileDesc></teiHeader>
  <text><body>
    <p>Dear ‸</p>
    <pp/>
  </body></text>
</TEI>`;

async function completesIn(code: Workbench, grammar: string, documentation: RegExp) {
  await code.create(tei(grammar));
  await code.errorsBecome(['9: pp']);
  await code.goTo(8, 13);
  await code.type('<persNam');
  await becomes(() => code.shown('.suggest-widget .monaco-list-row.focused'), /^persName/);
  // VS Code remembers that the details are open, and the same keys would close them.
  if (!documentation.test(await code.shown('.suggest-details'))) await code.press('Control+Space');
  await becomes(() => code.shown('.suggest-details'), documentation);
  await code.screenshot(`completion by ${grammar}`);
  await code.press('Control+Space', 'Enter');
  await code.textBecomes(/Dear <persName><\/persName><\/p>/);
  await code.goTo(8, 16);
  await code.hover(documentation);
}

export const relaxNgChecks = {
  async 'a grammar completes an element, and shows its documentation'(code: Workbench) {
    await code.write('letters.rnc', SMALL_GRAMMAR);
    await completesIn(code, 'letters.rnc', /What somebody is called/);
  },

  ...(existsSync(ARCHIVE) && {
    async "so does TEI's own"(code: Workbench) {
      execFileSync('tar', ['-xJf', ARCHIVE, '-C', code.userData, TEI_ALL]);
      copyFileSync(join(code.userData, TEI_ALL), join(code.folder, 'tei_all.rng'));
      await completesIn(code, 'tei_all.rng', /personal name/);
    },
  }),

  async 'a compact grammar has its own language, and is checked'(code: Workbench) {
    await code.create('# a < b\nstart = element a { itme* }\nitem = element b { text }\n', 'rnc');
    await becomes(() => code.shown('[id="status.editor.mode"]'), /RELAX NG Compact/);
    await code.errorsBecome(['2: itme']);
    await code.screenshot('compact grammar');
  },
};
