// What a release offered, and what its users stored, must keep working. Never edit the fixtures of a release.
import assert from 'node:assert/strict';
import { cpSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { Client } from './support/client';
import { folderWith, xylem } from './support/files';
import { publicNames } from './support/public-names';

const RELEASES = join(__dirname, '../../test-fixtures/released');

for (const release of readdirSync(RELEASES)) {
  describe(`the release ${release}`, () => {
    const released = (name) => JSON.parse(readFileSync(join(RELEASES, release, name), 'utf8'));
    let folder, env;
    beforeEach(() => {
      cpSync(join(RELEASES, release), (folder = folderWith({})), { recursive: true });
      env = { XDG_CACHE_HOME: join(folder, 'cache'), XDG_CONFIG_HOME: join(folder, 'config') };
    });

    it('has lost none of its names', async () => {
      const present = await publicNames();
      const lost = Object.entries<string[]>(released('names.json')).flatMap(([kind, names]) =>
        names.filter((name) => !present[kind].includes(name)).map((name) => `${kind}: ${name}`),
      );
      assert.deepEqual(lost, []);
    });

    it('has its xylem.json and its cached downloads read, and its JSON report kept', () => {
      const { status, stdout, stderr } = xylem(join(folder, 'project'), ['check', '--reporter', 'json'], { env });
      // Wording may improve.
      const unworded = (key, value) => (key === 'message' ? typeof value : value);
      assert.deepEqual(JSON.parse(stdout, unworded), JSON.parse(JSON.stringify(released('report.json')), unworded));
      assert.equal(status, 1);
      assert.doesNotMatch(stderr, /xylem\.json/);
    });

    it('has its settings for formatting applied', () => {
      const { stdout } = xylem(join(folder, 'project'), ['format', 'lamp.kit.xml'], { env });
      assert.equal(stdout, readFileSync(join(folder, 'formatted.txt'), 'utf8'));
    });

    it('has its allowed hosts kept, and its requests answered', async () => {
      const hosts = () => readFileSync(join(folder, 'config/xylem/allowed-hosts'), 'utf8');
      const before = hosts();
      const client = await Client.start({}, { env });
      try {
        const allow = (host) =>
          client.request('workspace/executeCommand', { command: 'xylem.allowHost', arguments: [host] });
        await allow('schemas.example.org');
        assert.equal(hosts(), before);
        await allow('other.example.org');
        assert.equal(hosts(), `${before}other.example.org\n`);

        const uri = pathToFileURL(join(folder, 'project/open.kit.xml')).href;
        const { at } = client.open('<k‸it></kit>', uri);
        assert.equal(await client.request('xylem/xpath', at), '/kit');
        assert.equal((await client.request('xylem/matchingTag', at)).line, 0);
        assert.equal(await client.request('xylem/autoInsert', at), null);
        const { schemas } = await client.request('xylem/schemaStatus', at);
        assert.deepEqual(Object.keys(schemas[0]), ['uri', 'kind', 'reason']);
      } finally {
        client.stop();
      }
    });
  });
}
