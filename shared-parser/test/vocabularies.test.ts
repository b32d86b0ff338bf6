import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import manifest from '../../client/package.json';
import { editorExtensions, FOLDER, indexModule } from '../../scripts/generate-vocabularies';
import { VOCABULARIES, wordsOfAll } from '../src/vocabularies';

const repeated = (list) => list.filter((item, i) => list.indexOf(item) < i);

describe('the vocabularies', () => {
  it('are all in the index and in the manifest: run `npm run generate`', () => {
    const imports = (text) => text.match(/^import .*/gm);
    assert.deepEqual(
      imports(readFileSync(join(__dirname, '../..', FOLDER, 'index.ts'), 'utf8')),
      imports(indexModule()),
    );
    assert.deepEqual(manifest.contributes.languages[0].extensions, editorExtensions());
  });

  it('share no namespace and no extension', () => {
    assert.deepEqual(repeated(VOCABULARIES.flatMap(({ namespaces = [] }) => namespaces.map(({ uri }) => uri))), []);
    assert.deepEqual(repeated(wordsOfAll((each) => `${each.extensions ?? ''} ${each.searchedExtensions ?? ''}`)), []);
  });
});
