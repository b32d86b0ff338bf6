// Writing a stylesheet, and the names of a schema.
import { becomes } from '../harness';
import type { Workbench } from '../workbench';

const SUGGESTED = '.suggest-widget .monaco-list-row.focused';

/** Types, and takes the suggestion that is then the first. */
async function accept(code: Workbench, typed: string, expected: RegExp, screenshot?: string) {
  await code.type(typed);
  await becomes(() => code.shown(SUGGESTED), expected);
  if (screenshot) await code.screenshot(screenshot);
  await code.press('Tab');
}

const SCHEMA = `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema">
  <xs:complexType name="Pet"/>
  <xs:element name="cat" type="Pet"/>
</xs:schema>
`;

export const codeChecks = {
  async 'stylesheet from nothing, by completion and a fix'(code: Workbench) {
    await code.create('', 'xsl');
    await code.summon(['Control+Space'], SUGGESTED, /XSLT/);
    await code.screenshot('stylesheet 1 empty');
    await code.press('Tab');
    await code.textBecomes(/<xsl:template/);
    await code.press('Tab', 'Tab');
    const line = (await code.text()).split('\n').findIndex((text) => text.includes('</xsl:template>'));
    await accept(code, '<xsl:varia', /xsl:variable/, 'stylesheet 2 instructions');
    await code.type('books');
    await code.press('Tab');
    await code.textBecomes(/name="books" select=""/);
    await code.type('//book[@year');
    await code.errorsBecome([`${line}: r`]);
    await code.screenshot('stylesheet 3 error');
    await code.quickFix(/Add \]/);
    await code.textBecomes(/select="\/\/book\[@year\]"/);
    await code.press('Escape', 'End', 'Enter');
    await accept(code, '<xsl:value-o', /xsl:value-of/);
    await code.screenshot('stylesheet 4 value-of');
    await code.textBecomes(/<xsl:value-of select=""/);
    await accept(code, 'substr', /^substring\b(?!-)/, 'stylesheet 5 functions');
    await becomes(() => code.shown('.parameter-hints-widget .parameter.active'), /^\$value/);
    await accept(code, '$b', /\$books/, 'stylesheet 6 variables');
    await code.type(', 2');
    await becomes(() => code.shown('.parameter-hints-widget .parameter.active'), /^\$start/);
    await code.screenshot('stylesheet 7 signature');
    await code.textBecomes(/select="substring\(\$books, 2\)"/);
    await code.errorsBecome([]);
    await code.press('Escape', 'Escape', ...Array(5).fill('ArrowLeft'));
    await code.hover(/The variable is declared on line/);
    await code.screenshot('stylesheet 8 hover');
    await code.summon(['F2'], '.rename-box', /Rename/);
    await code.page.locator('.rename-box input:focus').waitFor();
    await code.type('dated');
    await code.press('Enter');
    await code.textBecomes(/name="dated".*substring\(\$dated, 2\)/s);
  },

  async 'count of references above a type, which opens them'(code: Workbench) {
    await code.write('counted/xylem.json', '{ "codeLens": { "references": true } }');
    await code.write('counted/pets.xsd', SCHEMA);
    // The page holds the lenses in the order in which they were drawn.
    const fromTheTop = () =>
      code.page.locator('.codelens-decoration').evaluateAll((lenses) =>
        lenses
          .sort((a, b) => a.getBoundingClientRect().top - b.getBoundingClientRect().top)
          .map((lens) => lens.innerText)
          .join('\n'),
      );
    await becomes(fromTheTop, /1\sreference\b.*0\sreferences/s);
    await code.page.locator('.codelens-decoration a', { hasText: /1\sreference/ }).click();
    await becomes(() => code.shown('.peekview-widget .ref-tree'), /type="Pet"/);
    await code.screenshot('counted references');
  },
};
