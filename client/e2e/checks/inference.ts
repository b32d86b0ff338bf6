// A schema from examples.
import assert from 'node:assert/strict';
import { becomes } from '../harness';
import type { Workbench } from '../workbench';

export const inferenceChecks = {
  async 'Infer Schema writes a schema, and binds it when asked'(code: Workbench) {
    const name = await code.create('<stock xmlns="urn:stock" xmlns:p="urn:price">\n<p:net>‸12</p:net>\n</stock>');
    await code.command('Xylem: Infer Schema...');
    await code.pick('XML Schema');
    await becomes(() => code.shown('.quick-input-message'), /Where to write/);
    await code.press('Enter');
    const bind = code.page.locator('.notification-toast .monaco-button', { hasText: 'Bind' });
    await bind.waitFor();
    await code.screenshot('inferred schema');
    await bind.click();
    assert.match(code.onDisk(name.replace('.xml', '-p.xsd')), /name="net" type="xs:integer"/);
    await code.page.locator('.editor-group-container').last().locator('.tab .codicon-close').click();
    await code.textBecomes(/xsi:schemaLocation="urn:stock sample-\d+\.xsd"/);
    await code.goTo(2, 8);
    await code.type('x');
    await code.errorsBecome(['2: x12']);
  },
};
