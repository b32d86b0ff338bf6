// Variables and spellings in the paths and globs of settings.
import assert from 'node:assert/strict';
import { readLayer, readRedHatLayer } from '../src/settings/layer';
import { resolveSettings } from '../src/settings/resolve';

const BASE = 'file:///w/p%20%5B1%5D';
const DOCUMENT = `${BASE}/src/a.b.xml`;
const surroundings = {
  folders: [{ name: 'lib', uri: 'vscode-vfs://github/o/r' }],
  environment: { variables: { SCHEMAS: '/opt/x', SERVER: 'https://example.org' }, home: '/w' },
};
const resolved = (layer) => resolveSettings([layer], DOCUMENT, surroundings);

describe('paths in settings', () => {
  const PATHS = {
    '${workspaceFolder}/s.xsd': `${BASE}/s.xsd`,
    'file://${workspaceFolder}/s.xsd': `${BASE}/s.xsd`,
    '${workspaceFolder:lib}\\x\\s.xsd': 'vscode-vfs://github/o/r/x/s.xsd',
    '${workspaceFolder:w}/s.xsd': 'file:///w/s.xsd',
    '${fileDirname}/../${fileBasenameNoExtension}.xsd': `${BASE}/a.b.xsd`,
    '.\\x\\s.xsd': `${BASE}/x/s.xsd`,
    '~/s.xsd': 'file:///w/s.xsd',
    '${env:SCHEMAS}/s.xsd': 'file:///opt/x/s.xsd',
    '${env:SERVER}/s.xsd': 'https://example.org/s.xsd',
    '${env:UNSET}/s.xsd': `${BASE}/%24%7Benv%3AUNSET%7D/s.xsd`,
  };
  for (const [path, uri] of Object.entries(PATHS)) {
    it(path, () => {
      const { catalogs, schemas } = resolved(readLayer({ catalogs: [path], schemas: [{ schema: path }] }, BASE, true));
      assert.deepEqual([catalogs[0], schemas[0].schema], [uri, uri]);
    });
  }

  const GLOBS = {
    '${workspaceFolder}/src/*.xml': true,
    '${workspaceFolder}/*.xml': false,
    '${workspaceFolder:lib}/**': false,
    '${fileDirname}/${fileBasenameNoExtension}.xml': true,
    './src/*.xml': true,
    './*.xml': false,
    '.\\src\\*.xml': true,
    'src\\**\\*.xml': true,
    '../*/src/*.xml': true,
    '~/p \\[1\\]/**': true,
  };
  for (const [glob, matches] of Object.entries(GLOBS)) {
    it(`${glob} ${matches ? 'matches' : 'does not match'}`, () => {
      const layers = [
        readLayer({ schemas: [{ files: glob, schema: 's.xsd' }] }, BASE, true),
        readRedHatLayer({ fileAssociations: [{ pattern: glob, systemId: 's.xsd' }] }, BASE),
      ];
      for (const layer of layers) assert.equal(resolved(layer).schemas.length, Number(matches));
      assert.equal(resolved(readLayer({ exclude: [glob] }, BASE, true)).exclude.length, Number(matches));
    });
  }

  it("lets only the user's own settings read the environment", () => {
    for (const schema of ['https://example.org/${env:SCHEMAS}', '~/s.xsd']) {
      const schemas = [{ schema }];
      const layers = [
        readLayer({ schemas }, BASE, false),
        readLayer({ overrides: [{ files: '*', schemas }] }, BASE, false),
        readLayer({ schemas, fromWorkspace: ['schemas'] }, BASE, true),
        readLayer({ overrides: [{ files: '*', schemas }], fromWorkspace: ['overrides'] }, BASE, true),
        readRedHatLayer(
          { fileAssociations: [{ pattern: '*', systemId: schema }], fromWorkspace: ['fileAssociations'] },
          BASE,
        ),
      ];
      for (const layer of layers) {
        assert.match(layer.mistakes.join(), /only in your own editor settings/);
        assert.deepEqual(resolved(layer).schemas, []);
      }
    }
  });

  it('names a variable that there is not', () => {
    assert.match(
      readLayer({ catalogs: ['${root}/c.xml'] }, BASE, true).mistakes[0],
      /\$\{root\}, which is not a variable/,
    );
  });

  it('does not exclude by the folders above the settings', () => {
    assert.deepEqual(resolved(readLayer({ exclude: ['w', '**/w/**'] }, BASE, false)).exclude, []);
    assert.equal(resolved(readLayer({ exclude: ['src/'] }, BASE, false)).format.enable, false);
  });
});
