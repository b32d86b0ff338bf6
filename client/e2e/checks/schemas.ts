// Validation, and the way from a remote schema to a download.
import assert from 'node:assert/strict';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { becomes } from '../harness';
import type { Workbench } from '../workbench';

const BARE_ORDER = '<order>\n  <customer>Riverside</customer>\n  <quantity>many</quantity>\n</order>';

async function trustWorkspace(code: Workbench) {
  await code.command('Workspaces: Manage Workspace Trust');
  await code.page
    .locator('.workspace-trust-editor')
    .getByRole('button', { name: /^Trust(?! Parent)/ })
    .first()
    .click();
  await becomes(() => code.shown('.workspace-trust-title'), /You trust this folder/);
}

export const schemaChecks = {
  async 'schema error, and the schema in the status bar'(code: Workbench) {
    await code.open('order.xml');
    await code.errorsBecome(['4: quantiy']);
    await code.goTo(4, 6);
    await code.hover(/<quantiy>.*Did you mean <quantity>/);
    await code.screenshot('schema error');
    await code.languageStatus(/order\.xsd.*noNamespaceSchemaLocation/s);
    await code.screenshot('schema status');
  },

  async 'schema completion, with its documentation'(code: Workbench) {
    await code.create(code.onDisk('order.xml').replace('<quantiy>12</quantiy>', '<quantity>12</quantity>\n  ‸'));
    await code.type('<');
    await becomes(() => code.shown('.suggest-widget .monaco-list-row.focused'), /^delivery/);
    await code.press('Control+Space');
    await becomes(() => code.shown('.suggest-details'), /The day on which the plants should arrive/);
    await code.screenshot('schema completion');
    await code.press('Enter');
    await code.textBecomes(/<\/quantity>\n {2}<delivery><\/delivery>\n/);
  },

  async 'Bind Schema, then Show Schema'(code: Workbench) {
    await code.create(BARE_ORDER);
    await code.languageStatus(/No schema/);
    await code.command('Xylem: Bind Schema...');
    await code.pick('order.xsd');
    await code.textBecomes(/"order\.xsd"/);
    await code.errorsBecome(/^\d: many$/);
    await code.command('Xylem: Show Schema');
    await code.textBecomes(/^<xs:schema/);
  },

  async 'a remote schema needs trust and permission, and Refresh Schemas downloads it again'(code: Workbench) {
    let schema = code.onDisk('order.xsd');
    let downloads = 0;
    const host = createServer((_, response) => response.end(schema, () => downloads++)).listen(0, '127.0.0.1');
    await once(host, 'listening');
    try {
      const address = `http://127.0.0.1:${(host.address() as AddressInfo).port}/remote.xsd`;
      const name = await code.create(`<?xml-model href="${address}"?>\n${BARE_ORDER}`);
      await code.languageStatus(/remote\.xsd.*trust/s);
      await trustWorkspace(code);
      await code.open(name);
      await code.goTo(1, 25);
      assert.equal(downloads, 0);

      await code.quickFix(/Allow downloads from 127\.0\.0\.1/);
      await code.errorsBecome(['4: many']);
      // With a remote host, as here, VS Code keeps the user's machine settings there.
      assert.match(
        readFileSync(join(code.userData, 'Machine/settings.json'), 'utf8'),
        /allowedHosts[^\]]*127\.0\.0\.1/,
      );

      schema = schema.replace('xs:positiveInteger', 'xs:string');
      await code.command('Xylem: Refresh Schemas');
      await code.errorsBecome([]);
    } finally {
      host.close().closeAllConnections();
    }
  },

  async "a change of Red Hat's file associations applies at once"(code: Workbench) {
    const name = await code.create(BARE_ORDER);
    await code.languageStatus(/No schema/);
    const associations = [{ pattern: name, systemId: 'order.xsd' }];
    await code.write('.vscode/settings.json', JSON.stringify({ 'xml.fileAssociations': associations }));
    await code.open(name);
    await code.errorsBecome(['3: many']);
  },
};
