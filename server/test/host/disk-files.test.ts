import assert from 'node:assert/strict';
import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { URI } from 'vscode-uri';
import { diskFiles } from '../../src/host/node/disk-files';
import { folderWith } from '../support/files';

describe('listing a folder on disk', () => {
  it('gives files, folders and links that lead somewhere', async () => {
    const folder = folderWith({ 'a.xml': '', 'sub/b.xml': '' });
    symlinkSync(join(folder, 'sub'), join(folder, 'link'), 'junction');
    symlinkSync(join(folder, 'gone'), join(folder, 'broken'), 'junction');
    const entries = await diskFiles.list(URI.file(folder).toString());
    assert.deepEqual(
      entries.sort((a, b) => a.name.localeCompare(b.name)),
      [
        { name: 'a.xml', kind: 'file', isLink: false },
        { name: 'link', kind: 'folder', isLink: true },
        { name: 'sub', kind: 'folder', isLink: false },
      ],
    );
    assert.deepEqual(await diskFiles.list(URI.file(join(folder, 'gone')).toString()), []);
  });
});
