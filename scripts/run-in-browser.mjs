// Runs a module in Chromium against an installed package, with no bundler: an import map follows its `exports`.
import { execFile } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { promisify } from 'node:util';

function pageFor(installed) {
  const { name, exports } = JSON.parse(readFileSync(join(installed, 'package.json'), 'utf8'));
  const entries = Object.entries(exports).filter(([, { browser }]) => browser);
  const imports = Object.fromEntries(entries.map(([path, { browser }]) => [name + path.slice(1), browser.default]));
  return `<!doctype html><meta charset="utf-8"><output></output>
    <script>
      console.log = (...values) => document.querySelector('output').append(values.join(' '));
      addEventListener('error', (event) => console.log(event.message ?? 'A module was not loaded.'), true);
    </script>
    <script type="importmap">${JSON.stringify({ imports })}</script>
    <script type="module" src="/program.mjs"></script>`;
}

/** Gives what the module has logged, or its error. The browser can reach this machine and no other. */
export async function runInBrowser(installed, source, profile) {
  const given = { '/': pageFor(installed), '/program.mjs': source };
  const server = createServer(async ({ url }, response) => {
    const { pathname } = new URL(url, 'http://127.0.0.1');
    const body = given[pathname] ?? (await readFile(join(installed, pathname)).catch(() => undefined));
    response.writeHead(body ? 200 : 404, { 'content-type': pathname === '/' ? 'text/html' : 'text/javascript' });
    response.end(body);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const flags = [
    '--headless',
    '--no-sandbox',
    '--disable-gpu',
    '--disable-background-networking',
    '--disable-component-update',
    '--no-proxy-server',
    '--host-resolver-rules=MAP * ~NOTFOUND , EXCLUDE 127.0.0.1',
    `--user-data-dir=${profile}`,
    '--dump-dom',
  ];
  try {
    const address = `http://127.0.0.1:${server.address().port}/`;
    const browser = process.env.CHROMIUM ?? 'chromium';
    const { stdout } = await promisify(execFile)(browser, [...flags, address], { timeout: 120_000 });
    return /<output>(.*?)<\/output>/s.exec(stdout)?.[1];
  } catch (error) {
    if (error.code !== 'ENOENT') throw error;
    throw new Error('Cannot find Chromium. Install it, or name it in the variable CHROMIUM.', { cause: error });
  } finally {
    server.close();
  }
}
