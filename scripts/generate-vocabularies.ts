// What is made from the files in shared-parser/src/vocabularies.
import { readdirSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { wordsOf } from '../shared-parser/src/vocabularies/vocabulary';

export const FOLDER = 'shared-parser/src/vocabularies';

const folder = join(__dirname, '..', FOLDER);
const files = readdirSync(folder)
  .map((file) => file.replace(/\.ts$/, ''))
  .filter((file) => file !== 'index' && file !== 'vocabulary')
  .sort();
const nameOf = (file) => file.replace(/-(.)/g, (_, letter) => letter.toUpperCase());

export const indexModule = () => `// Written by \`npm run generate\`.
${files.map((file) => `import ${nameOf(file)} from './${file}';`).join('\n')}
import { type Vocabulary, type Words, wordsOf } from './vocabulary';

export const VOCABULARIES: readonly Vocabulary[] = [${files.map(nameOf).join(', ')}];

/** One list of every vocabulary, joined. */
export const wordsOfAll = (listOf: (vocabulary: Vocabulary) => Words | undefined): string[] =>
  VOCABULARIES.flatMap((vocabulary) => wordsOf(listOf(vocabulary)));
`;

export const editorExtensions = () =>
  files
    .flatMap((file) => wordsOf(createRequire(__filename)(join(folder, file)).default.extensions))
    .map((extension) => `.${extension}`);
