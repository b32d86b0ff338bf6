// Writes the settings' definitions into the JSON Schema, the extension's manifest and the manual, and the
// vocabularies into their index and the manifest.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { format, resolveConfig } from 'prettier';
import { jsonSchema, manifestProperties, manualRows } from '../server/src/settings/published';
import { editorExtensions, FOLDER, indexModule } from './generate-vocabularies';

const read = (file) => readFileSync(join(__dirname, '..', file), 'utf8');

async function write(file, text) {
  const filepath = join(__dirname, '..', file);
  writeFileSync(filepath, await format(text, { ...(await resolveConfig(filepath)), filepath }));
}

async function main() {
  await write(`${FOLDER}/index.ts`, indexModule());
  await write('xylem.schema.json', JSON.stringify(jsonSchema()));

  const manifest = JSON.parse(read('client/package.json'));
  manifest.contributes.configuration = { title: 'Xylem', properties: manifestProperties() };
  manifest.contributes.languages.find(({ id }) => id === 'xml').extensions = editorExtensions();
  await write('client/package.json', JSON.stringify(manifest));

  const rows = [['Setting', 'Values', 'Default', 'Meaning'], Array(4).fill('---'), ...manualRows()];
  const table = rows.map((cells) => `| ${cells.join(' | ')} |\n`).join('');
  await write(
    'docs/settings.md',
    read('docs/settings.md').replace(/^\| Setting .*\n(\|.*\n)*/m, () => table),
  );
}

void main();
