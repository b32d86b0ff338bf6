import assert from 'node:assert/strict';
import { join } from 'node:path';
import { URI } from 'vscode-uri';
import { editorconfigOf } from '../../src/host/editorconfig';
import { folderOf } from '../../src/host/host';
import { diskFiles } from '../../src/host/node/disk-files';
import { folderWith } from '../support/files';

const PATHS = ['a.xml', '.a.xml', 'a b.xsd', 'f3.xml', 'f12.xml', 'lib/a.xml', 'lib/deep/er/b.xml', 'src/lib/a.xml'];
const GLOBS = [
  ...['*', '**', '*.xml', '*.{xml,xsd}', '{a.xml,f3.xml}', '?.xml', '[af]*.xml', '[!a]*.xml', 'f{1..11}.xml', 'a b.*'],
  ...['lib/*.xml', '/lib/**', 'lib/**.xml', '**.xml', '**/lib/*', 'lib/**/b.xml', '/a.xml', '!a.xml', '{lib,src}/**'],
];

async function both(folder: string, path: string) {
  const uri = URI.file(join(folder, path)).toString();
  const found = [await editorconfigOf(diskFiles, uri), await diskFiles.editorconfigOf(uri, {})];
  return found.map(({ indent_size, insert_final_newline }) => ({ indent_size, insert_final_newline }));
}

describe('EditorConfig without a disk', () => {
  for (const glob of GLOBS) {
    it(`matches [${glob}] as the editorconfig package does`, async () => {
      const folder = folderWith({ '.editorconfig': `root = true\n[${glob}]\nindent_size = 3\n` });
      for (const path of PATHS) {
        const [own, reference] = await both(folder, path);
        assert.deepEqual(own, reference, path);
      }
    });
  }

  it('lets later sections and nearer files win, and stops at a root', async () => {
    const folder = folderWith({
      '.editorconfig': '[*]\ninsert_final_newline = false',
      'a/.editorconfig': 'ROOT = True\r\n[*]\r\nindent_size = 2\r\n; indent_size = 9\r\n[*.xml]\r\nIndent_Size=4\r\n',
      'a/b/.editorconfig': '[near.xml]\nindent_size = 8\ninsert_final_newline = true',
    });
    const far = { indent_size: 4, insert_final_newline: undefined };
    const near = { indent_size: 8, insert_final_newline: true };
    assert.deepEqual(await both(folder, 'a/b/far.xml'), [far, far]);
    assert.deepEqual(await both(folder, 'a/b/near.xml'), [near, near]);
  });

  it('climbs to the root of any file system, and no further', () => {
    const above = (uri) => (folderOf(uri) === undefined ? [] : [folderOf(uri), ...above(folderOf(uri))]);
    assert.deepEqual(above('file:///a/b.xml'), ['file:///a', 'file://']);
    assert.deepEqual(above('vscode-vfs://github/a/b.xml'), ['vscode-vfs://github/a', 'vscode-vfs://github']);
    assert.deepEqual(above('memfs:/a/b.xml'), ['memfs:/a', 'memfs:']);
    assert.deepEqual(['untitled:Untitled-1', 'git:/a/b.xml?ref/x'].flatMap(above), []);
  });
});
