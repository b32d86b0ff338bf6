// The extension in the web worker extension host, as on vscode.dev: no Node, and files only through `workspace.fs`.
import assert from 'node:assert/strict';
import { once } from 'node:events';
import { mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { createServer, type RequestListener } from 'node:http';
import type { AddressInfo } from 'node:net';
import { dirname, join } from 'node:path';
import { becomes } from '../harness';
import type { Workbench } from '../workbench';
import { pomIsChecked } from './guesses';
import { readingChecks } from './reading';

const BARE_ORDER = '<order>\n  <customer>Riverside</customer>\n  <quantity>many</quantity>\n</order>';

function put(code: Workbench, files: Record<string, string>) {
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(code.folder, name)), { recursive: true });
    writeFileSync(join(code.folder, name), text);
  }
}

async function serve(listener: RequestListener) {
  const server = createServer(listener).listen(0, '127.0.0.1');
  await once(server, 'listening');
  const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  return { url, stop: () => server.close().closeAllConnections() };
}

export const webChecks = {
  async 'on the web: syntax errors, with no server process'(code: Workbench) {
    await readingChecks['squiggles under each mistake'](code);
    assert.deepEqual(code.serverProcesses(), []);
  },

  async 'on the web: a schema error from a workspace XSD'(code: Workbench) {
    await code.open('order.xml');
    await code.errorsBecome(['4: quantiy']);
    await code.goTo(4, 6);
    await code.hover(/<quantiy>.*Did you mean <quantity>/);
    await code.screenshot('web');
  },

  'on the web: a built-in grammar': pomIsChecked,
  'on the web: matching': readingChecks['highlights a pair, and no other element of that name'],
  'on the web: namespace hover': readingChecks['namespace hover, and the Problems panel'],
  'on the web: format on save': readingChecks['format on save'],

  async 'on the web: xylem.json, .editorconfig and a catalog'(code: Workbench) {
    const entry = '<uri name="urn:example:order" uri="../order.xsd"/>';
    put(code, {
      'set/.editorconfig': '[*.xml]\nindent_size = 6\n',
      'set/xylem.json': '{ "catalogs": ["catalog.xml"] }',
      'set/catalog.xml': `<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog">${entry}</catalog>`,
    });
    await code.write('set/a.xml', `<?xml-model href="urn:example:order"?>\n${BARE_ORDER}`);
    await code.errorsBecome(['4: many']);
    await code.press('Control+s');
    await becomes(() => code.onDisk('set/a.xml'), /\n {6}<customer>/);
  },

  async 'on the web: an entity comes from the workspace, but not through a link out of it'(code: Workbench) {
    put(code, { 'inside.ent': '<b/>', '../outside/part.ent': '<b/>' });
    symlinkSync(join(code.folder, '../outside'), join(code.folder, 'way-out'));
    const doctype = (path) => `<!DOCTYPE a [<!ELEMENT a (#PCDATA)><!ENTITY e SYSTEM "${path}">]>\n<a>&‸e;</a>`;
    await code.create(doctype('inside.ent'));
    await code.errorsBecome(['2: &e;']);
    await code.create(doctype('way-out/part.ent'));
    await code.hover(/only from files within the workspace/);
  },

  async 'on the web: a download needs permission, follows no redirect, and can be opened'(code: Workbench) {
    const requests: string[] = [];
    const host = await serve(({ url }, response) => {
      requests.push(url);
      response.setHeader('access-control-allow-origin', '*');
      if (url === '/moved.xsd') response.writeHead(302, { location: '/target.xsd' }).end();
      else response.end(code.onDisk('order.xsd'));
    });
    try {
      await code.create(`<?xml-model href="${host.url}/‸remote.xsd"?>\n${BARE_ORDER}`);
      await code.hover(/not allowed/);
      assert.deepEqual(requests, []);
      await code.quickFix(/Allow downloads from 127\.0\.0\.1/);
      await code.errorsBecome(['4: many']);
      await code.goTo(3, 6);
      await code.press('F12');
      await becomes(() => code.shown('.tab.active'), /remote\.xsd/);
      await code.textBecomes(/name="customer"/);

      await code.create(`<?xml-model href="${host.url}/‸moved.xsd"?>\n${BARE_ORDER}`);
      await code.hover(/it redirects/);
      assert.deepEqual(requests, ['/remote.xsd', '/moved.xsd']);
    } finally {
      host.stop();
    }
  },
};
