import assert from 'node:assert/strict';
import { execFile } from 'node:child_process';
import { existsSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathOf } from '../src/cli/vendor/layout';
import { loopback, redirect, withoutProxy, xsd, XSI } from './project/binding-support';
import { CLI } from './support/client';
import { folderWith } from './support/files';

/** With an empty cache each time. It must not block, since the server is in this process. */
function xylem(cwd: string, ...args: string[]): Promise<{ status: number; output: string }> {
  const home = folderWith({});
  const env = { ...process.env, ...withoutProxy(), XDG_CACHE_HOME: home, XDG_CONFIG_HOME: home };
  return new Promise((resolve) =>
    execFile(process.execPath, [CLI, ...args], { cwd, env }, (error, stdout, stderr) =>
      resolve({ status: Number(error?.code ?? 0), output: stdout + stderr }),
    ),
  );
}

async function passes(cwd: string, ...args: string[]) {
  const { status, output } = await xylem(cwd, ...args);
  assert.equal(status, 0, output);
  return output;
}

const NUMBER = xsd('<xs:element name="n" type="xs:int"/>');
const hinted = (location: string, value = '1') => `<n ${XSI} xsi:noNamespaceSchemaLocation="${location}">${value}</n>`;
const including = (...locations: string[]) =>
  locations.map((each) => `<xs:include schemaLocation="${each}"/>`).join('');
const type = (name: string) => xsd(`<xs:simpleType name="${name}"><xs:restriction base="xs:int"/></xs:simpleType>`);
const read = (...path: string[]) => readFileSync(join(...path), 'utf8');

describe('xylem vendor', () => {
  const serve = loopback();

  it('lets check --require-schema pass with the server stopped and an empty cache, wherever the project lies', async () => {
    const { url, host, stop } = await serve({
      '/latest': redirect('/v2/n.xsd'),
      '/v2/n.xsd': xsd(
        including('../a.xsd', 'moved.xsd', '/root/c.xsd', 'service?xsd=1&amp;v=2') +
          '<xs:element name="n"><xs:simpleType><xs:union memberTypes="a b c d"/></xs:simpleType></xs:element>',
      ),
      '/a.xsd': type('a'),
      '/v2/moved.xsd': redirect('/elsewhere/b.xsd'),
      '/elsewhere/b.xsd': type('b'),
      '/root/c.xsd': type('c'),
      '/v2/service?xsd=1&v=2': type('d'),
      '/d.dtd': '<!ENTITY % m SYSTEM "parts/m.mod">%m;',
      '/parts/m.mod': '<!ELEMENT d EMPTY>',
      '/r.rnc': 'include "s.rnc"',
      '/s.rnc': 'start = element r { empty }',
    });
    const parent = folderWith({
      'p/n.xml': hinted(`${url}/latest`),
      'p/d.xml': `<!DOCTYPE d SYSTEM "${url}/d.dtd"><d/>`,
      'p/sub/r.xml': `<?xml-model href="${url}/r.rnc"?><r/>`,
      'p/sub/xylem.json': '{\n  // Ours.\n  "namespaces": true\n}\n',
    });
    assert.match(await passes(join(parent, 'p'), 'vendor', '--allow-host', host), /Copied 9 files/);
    stop();
    const folder = join(parent, 'moved');
    renameSync(join(parent, 'p'), folder);
    assert.match(await passes(folder, 'check', '--require-schema'), /Checked 3 files: no errors\. 3 validated\./);
    assert.match(read(folder, 'sub/xylem.json'), /Ours.*"catalogs": \["\.\.\/schemas\/vendor\/catalog\.xml"\]/s);
    writeFileSync(join(folder, 'n.xml'), hinted(`${url}/latest`, 'x'));
    assert.equal((await xylem(folder, 'check')).status, 1);

    const written = () => [read(folder, 'xylem.json'), read(folder, 'schemas/vendor/catalog.xml')];
    const before = written();
    assert.match(await passes(folder, 'vendor'), /^Copied 0 files/);
    assert.deepEqual(written(), before);
  });

  it('contacts no host that is not allowed, and says what is missing', async () => {
    const { url, host, requests } = await serve({ '/n.xsd': NUMBER });
    const folder = folderWith({ 'n.xml': hinted(`${url}/n.xsd`) });
    const { status, output } = await xylem(folder, 'vendor');
    assert.deepEqual([status, requests, existsSync(join(folder, 'xylem.json'))], [1, [], false]);
    assert.ok(output.includes(`--allow-host ${host}`), output);
  });

  it('adds what a later run finds, and keeps a copy that was changed', async () => {
    const { url, host, routes } = await serve({ '/n.xsd': NUMBER });
    const folder = folderWith({ 'n.xml': hinted(`${url}/n.xsd`), 'm.xml': hinted(`${url}/m.xsd`) });
    const args = ['vendor', '--into', 'v', '--allow-host', host];
    const { status, output } = await xylem(folder, ...args);
    assert.deepEqual([status, /m\.xsd is not copied.*404/.test(output)], [1, true], output);
    const copy = join(folder, 'v', pathOf(`${url}/n.xsd`));
    writeFileSync(copy, `${NUMBER}<!-- mended -->`);
    routes['/m.xsd'] = NUMBER;
    await passes(folder, ...args);
    assert.match(read(copy), /mended/);
    await passes(folder, 'check', '--require-schema');
  });

  it("does not replace the user's own catalog", async () => {
    const folder = folderWith({ 'v/catalog.xml': '<catalog/>' });
    const { status, output } = await xylem(folder, 'vendor', '--into', 'v');
    assert.deepEqual(
      [status, /not written by vendor/.test(output), read(folder, 'v/catalog.xml')],
      [2, true, '<catalog/>'],
    );
  });

  it('keeps every copy within the folder, under a name of its own', () => {
    const paths = [
      'a/%2e%2e%2f%2e%2e%2fx.xsd',
      'a%5c..%5cx.xsd',
      '.git/config',
      'con.xsd',
      'a',
      'a/',
      'a?1',
      'a?2',
    ].map((path) => pathOf(`https://example.invalid:8/${path}`));
    for (const path of paths) assert.match(path, /^example\.invalid_8(\/[\w-][\w.-]*)+$/);
    assert.equal(new Set(paths).size, paths.length);
  });
});
