// "Evaluate XPath".
import { becomes } from '../harness';
import type { Workbench } from '../workbench';

const SHOP = `<shop xmlns="urn:shop">${'\n'.repeat(16)}  <item ‸id="a"><price>2.10</price></item>
  <item id="b"><price>40</price></item>
  <item id="c"><price>7.25</price></item>
</shop>`;
const ROWS = '.quick-input-list .monaco-list-row';
const HIGHLIGHTS = '[class*="TextEditorDecorationType"]';

async function evaluate(code: Workbench, expression: string) {
  await code.command('Xylem: Evaluate XPath');
  await becomes(() => code.shown('.quick-input-title'), /^Evaluate XPath/);
  await code.press('Control+a');
  await code.type(expression);
}

const labels = async (code: Workbench) => (await code.shown(`${ROWS} .label-name`)).split('\n');
const highlighted = async (code: Workbench) => [...new Set(await code.decorated(HIGHLIGHTS))];

export const queryChecks = {
  async 'results are listed and highlighted as you type, and Enter goes to one'(code: Workbench) {
    await code.create(SHOP);
    await evaluate(code, '//price');
    await becomes(() => code.shown('.quick-input-title'), 'Evaluate XPath: 3 results');
    await code.type('[. > 5]');
    await becomes(() => labels(code), ['<price>40</price>', '<price>7.25</price>']);
    await becomes(() => highlighted(code), ['18: <price>40</price>', '19: <price>7.25</price>']);
    await code.screenshot('evaluate-xpath');
    await code.press('ArrowDown', 'Enter');
    await becomes(() => code.shown('[id="status.editor.selection"]'), 'Ln 19, Col 16 (19 selected)');
    await becomes(() => highlighted(code), []);
  },

  async 'results keep their order, though one looks like the expression'(code: Workbench) {
    await code.create('<r><b>1</b><b><!--*--></b>‸ </r>');
    await evaluate(code, '*');
    await becomes(() => labels(code), ['<b>1</b>', '<b><!--*--></b>']);
  },

  async 'a value is copied, and a mistake explained'(code: Workbench) {
    await code.create(SHOP);
    await evaluate(code, 'summ(price)');
    await becomes(() => code.shown(ROWS), /There is no function summ\(\).*XPST0017, at "summ"/s);
    await code.press('Control+a');
    await code.type('price * 2');
    await code.press('Enter');
    await becomes(() => code.page.evaluate('navigator.clipboard.readText()'), '4.2');
  },

  async 'a costly query is stopped, and the next one answered'(code: Workbench) {
    await code.create(SHOP);
    await evaluate(code, 'some $a in 1 to 99999, $b in 1 to 99999 satisfies $a + $b < 0');
    await becomes(() => code.shown(ROWS), /stopped after 150 ms.*Press Enter/s);
    await code.screenshot('evaluate-xpath-stopped');
    await code.press('Control+a');
    await code.type('@id');
    await becomes(() => labels(code), ['id="a"']);
  },
};
