// Runs the small projects of test-fixtures/projects through the built server and command line.
import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { URI } from 'vscode-uri';
import { Client } from './support/client';
import { folderWith, xylem } from './support/files';
import { assertHas, assertLacks, CHECKS } from './support/project-checks';

const CASES = join(__dirname, '../../test-fixtures/projects');
/** How long a case that fails may hope for another report. One that passes never waits. */
const PATIENCE = 3000;

function onCommandLine(folder, env, { run, status, prints = [], omits = [], maxLines = Infinity, ...unknown }) {
  assert.deepEqual(unknown, {});
  const result = xylem(folder, run, { env });
  const output = result.stdout + result.stderr;
  assert.equal(result.status, status, output);
  assertHas(output, prints);
  assertLacks(output, omits);
  assert.ok(output.trim().split('\n').length <= maxLines, output);
}

async function inEditor(folder, env, files, { open, init, ...checks }) {
  assert.notDeepEqual(checks, {});
  assertHas(Object.keys(CHECKS), Object.keys(checks));
  const rootUri = URI.file(folder).toString();
  const workspaceFolders = [{ uri: rootUri, name: 'project' }];
  const client = await Client.start({ rootUri, workspaceFolders, initializationOptions: init }, { env });
  try {
    const { uri, at } = client.open(files[open], URI.file(join(folder, open)).toString());
    for (let diagnostics = await client.diagnostics(uri); ;) {
      try {
        for (const [name, expected] of Object.entries(checks))
          await CHECKS[name]({ client, uri, at, diagnostics }, expected);
        return;
      } catch (failure) {
        // What other files add may come in a later report.
        diagnostics = await Promise.race([client.diagnostics(uri), setTimeout(PATIENCE, undefined, { ref: false })]);
        if (diagnostics === undefined) throw failure;
      }
    }
  } finally {
    client.stop();
  }
}

for (const area of readdirSync(CASES).filter((name) => name.endsWith('.json'))) {
  describe(`the projects of ${area}`, () => {
    for (const { id, expect, files, ...asked } of JSON.parse(readFileSync(join(CASES, area), 'utf8'))) {
      delete asked.area;
      it(`${id}: ${expect}`, async () => {
        const unmarked = Object.entries<string>(files).map(([path, text]) => [path, text.replace('‸', '')]);
        const [folder, home] = [folderWith(Object.fromEntries(unmarked)), folderWith({})];
        const env = { XDG_CACHE_HOME: home, XDG_CONFIG_HOME: home };
        await (asked.run ? onCommandLine(folder, env, asked) : inEditor(folder, env, files, asked));
      });
    }
  });
}
