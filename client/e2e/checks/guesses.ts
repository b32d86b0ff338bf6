// What works with no set-up: the built-in grammars, and the offer to allow a host.
import assert from 'node:assert/strict';
import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { becomes } from '../harness';
import type { Workbench } from '../workbench';

const POM = `<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <artifactId>a</artifactId>
  <versoin>1</versoin>
</project>`;
const TOASTS = '.notifications-toasts';

export async function pomIsChecked(code: Workbench) {
  await code.write('misspelt/pom.xml', POM);
  await becomes(() => code.decorated('.squiggly-warning'), ['4: versoin']);
  await code.goTo(4, 6);
  await code.hover(/Did you mean <version>/);
  await code.goTo(3, 6);
  await code.hover(/name within its group/);
  await code.screenshot('built-in pom');
  await code.languageStatus(/maven-pom\.rnc.*built in/s);
  await code.press('Escape');
  await code.goTo(3, 6);
  await code.press('F12');
  await code.textBecomes(/element artifactId \{ Text \}/);
}

/** An earlier check may have done it. */
async function ensureTrust(code: Workbench) {
  await code.command('Workspaces: Manage Workspace Trust');
  await becomes(() => code.shown('.workspace-trust-title'), /trust this folder|Restricted Mode/);
  if (/You trust this folder/.test(await code.shown('.workspace-trust-title'))) return;
  const trust = code.page.locator('.workspace-trust-editor').getByRole('button', { name: /^Trust(?! Parent)/ });
  await trust.first().click();
  await becomes(() => code.shown('.workspace-trust-title'), /You trust this folder/);
}

async function serveOrders(code: Workbench) {
  const requests: string[] = [];
  const server = createServer((request, response) => {
    requests.push(request.url);
    response.end(code.onDisk('order.xsd'));
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  const host = `127.0.0.1:${(server.address() as AddressInfo).port}`;
  const order = `<?xml-model href="http://${host}/remote.xsd"?>\n<order>\n  <customer>A</customer>\n  <quantity>many</quantity>\n</order>`;
  const offer = code.page.locator(`${TOASTS} .notification-list-item`, { hasText: `${host}?` });
  return { requests, order, offer, stop: () => server.close().closeAllConnections() };
}

export const guessChecks = {
  async 'a new pom completes'(code: Workbench) {
    await code.write('new/pom.xml', '');
    await code.type('<proj');
    // As the first check in a window, it may type before the server has started.
    await code.summon(['Control+Space'], '.suggest-widget', /^project/m);
    await code.page.locator('.suggest-widget .monaco-list-row', { hasText: /^project/ }).click();
    await code.textBecomes(/<project xmlns="http:\/\/maven\.apache\.org\/POM\/4\.0\.0">.*<modelVersion>/s);
    await code.press('Escape');
    await code.goTo(1, 1);
    await code.press('End');
    await code.press('Enter');
    await code.type('<dependenc');
    await becomes(() => code.shown('.suggest-widget .monaco-list-row.focused'), /^dependenc/);
  },

  'a pom is documented and checked, with no download': pomIsChecked,

  async 'a host is offered once, and nothing is fetched before "Allow"'(code: Workbench) {
    const [refused, allowed] = [await serveOrders(code), await serveOrders(code)];
    try {
      await ensureTrust(code);
      await code.create(refused.order);
      await refused.offer.getByRole('button', { name: 'Never' }).click();
      await Promise.all([code.page.waitForEvent('load'), code.command('Developer: Reload Window')]);
      await code.page.locator('.explorer-item').first().waitFor();
      await code.create(refused.order);
      await code.languageStatus(/not allowed/);

      await code.create(allowed.order);
      await allowed.offer.waitFor();
      await code.screenshot('offer to allow a host');
      assert.deepEqual([await refused.offer.count(), refused.requests, allowed.requests], [0, [], []]);
      await allowed.offer.getByRole('button', { name: 'Allow', exact: true }).click();
      await code.errorsBecome(['4: many']);
      await code.goTo(3, 6);
      await code.press('F12');
      await becomes(() => code.shown('.tab.active'), /^remote\.xsd/);
      assert.deepEqual([refused.requests, allowed.requests], [[], ['/remote.xsd']]);
    } finally {
      refused.stop();
      allowed.stop();
    }
  },
};
